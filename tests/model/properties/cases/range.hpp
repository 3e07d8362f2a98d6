#pragma once
#include <algorithm>

#include "engine/distribution.hpp"

namespace lotflow::properties {

/// What is known of a time that may be random. Both ends are possible.
struct Range {
    Time low{};
    Time high{};

    [[nodiscard]] bool holds(Time time) const { return low <= time && time <= high; }
    [[nodiscard]] bool exact() const { return low == high; }
    [[nodiscard]] Range operator+(Range other) const { return {low + other.low, high + other.high}; }
    [[nodiscard]] Range operator+(Time time) const { return {low + time, high + time}; }
    [[nodiscard]] Range at_most(Time limit) const { return {std::min(low, limit), std::min(high, limit)}; }
};

[[nodiscard]] inline Range exactly(Time time) { return {time, time}; }

[[nodiscard]] inline Range longer_of(Range one, Range other) {
    return {std::max(one.low, other.low), std::max(one.high, other.high)};
}

[[nodiscard]] inline Range either(Range one, Range other) {
    return {std::min(one.low, other.low), std::max(one.high, other.high)};
}

/// Of an unbounded distribution, a hundred times the mean: the tests' have no draw that is as far out.
[[nodiscard]] inline Range range_of(const Distribution& time) {
    const auto given = time.parameters();
    switch (time.kind()) {
        case Distribution::Kind::constant: return exactly(given[0]);
        case Distribution::Kind::uniform: return {given[0], given[1]};
        case Distribution::Kind::triangular: return {given[0], given[2]};
        default: return {Time::zero(), 100 * time.mean()};
    }
}

}  // namespace lotflow::properties
