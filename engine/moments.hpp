#pragma once
#include <cstdint>

#include "engine/time.hpp"

namespace lotflow {

/// The mean and variance of non-negative times. The sums are integers, so the order of the values changes no bit.
class Moments {
public:
    void add(Time time) {
        const auto value = static_cast<std::uint64_t>(time.count());
        const __uint128_t square = static_cast<__uint128_t>(value) * value;
        ++count_;
        sum_ += value;
        squares_ += square;
        carries_ += static_cast<std::uint64_t>(squares_ < square);
    }

    [[nodiscard]] std::uint64_t count() const { return count_; }
    /// 0 with no values.
    [[nodiscard]] double mean(TimeUnit unit) const;
    /// With the divisor n - 1; 0 with fewer than two values.
    [[nodiscard]] double variance(TimeUnit unit) const;

private:
    __uint128_t sum_ = 0;
    __uint128_t squares_ = 0;
    /// How often `squares_` wrapped around.
    std::uint64_t carries_ = 0;
    std::uint64_t count_ = 0;
};

}  // namespace lotflow
