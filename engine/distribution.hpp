#pragma once
#include <array>
#include <cstdint>
#include <span>

#include "engine/random.hpp"
#include "engine/time.hpp"

namespace lotflow {

/// A duration that may be random. Draws are never negative, and the same with every standard library.
class Distribution {
public:
    enum class Kind : std::uint8_t { constant, exponential, uniform, triangular, normal, lognormal, gamma };

    constexpr Distribution() = default;

    /// A fixed duration converts by itself, so that `step.time = 2h` reads naturally.
    template <class Rep, class Period>
    constexpr Distribution(std::chrono::duration<Rep, Period> fixed) : parameters_{Time{fixed}} {}

    static constexpr Distribution exponential(Time mean) { return {Kind::exponential, {mean}}; }
    static constexpr Distribution uniform(Time low, Time high) { return {Kind::uniform, {low, high}}; }
    static constexpr Distribution triangular(Time low, Time mode, Time high) {
        return {Kind::triangular, {low, mode, high}};
    }
    /// A negative draw counts as 0.
    static constexpr Distribution normal(Time mean, Time sd) { return {Kind::normal, {mean, sd}}; }
    /// `mean` and `sd` are those of the duration itself, not of its logarithm.
    static constexpr Distribution lognormal(Time mean, Time sd) { return {Kind::lognormal, {mean, sd}}; }
    static constexpr Distribution gamma(Time mean, Time sd) { return {Kind::gamma, {mean, sd}}; }

    [[nodiscard]] constexpr Kind kind() const { return kind_; }
    /// The arguments of the function that made it, in their order. Zeros fill them up to three.
    [[nodiscard]] constexpr std::span<const Time> parameters() const { return parameters_; }
    [[nodiscard]] constexpr bool is_random() const { return kind_ != Kind::constant; }

    /// The mean of the draws.
    [[nodiscard]] Time mean() const;
    [[nodiscard]] Time draw(RandomStream& stream) const { return is_random() ? draw_random(stream) : parameters_[0]; }

    bool operator==(const Distribution&) const = default;

private:
    constexpr Distribution(Kind kind, std::array<Time, 3> parameters) : parameters_(parameters), kind_(kind) {}
    [[nodiscard]] Time draw_random(RandomStream& stream) const;

    std::array<Time, 3> parameters_{};
    Kind kind_ = Kind::constant;
};

}  // namespace lotflow
