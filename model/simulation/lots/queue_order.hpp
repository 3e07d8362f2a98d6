#pragma once
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace lotflow {

/// The lowest goes first. From the top: the rule's score, the instant of arrival, the rank in the sequence.
using QueueOrder = __uint128_t;
/// Ranks fill the low bits, and instants count above them.
inline constexpr std::uint32_t kRanks = std::uint32_t{1} << 28;
inline constexpr QueueOrder kLastInQueue = ~QueueOrder{0};

[[nodiscard]] inline double number_or_last(double score) {
    return std::isnan(score) ? std::numeric_limits<double>::infinity() : score;
}

/// The part of a queue order that the machine's arrival score decides.
[[nodiscard]] inline QueueOrder score_order(double score) {
    // Adding 0 turns -0 into 0. Flipping the bits so makes doubles compare as unsigned integers.
    const auto bits = std::bit_cast<std::uint64_t>(number_or_last(score) + 0.0);
    constexpr std::uint64_t kSign = std::uint64_t{1} << 63;
    return QueueOrder{(bits & kSign) != 0 ? ~bits : bits | kSign} << 64;
}

/// That part again, for comparing.
[[nodiscard]] constexpr std::uint64_t arrival_score_of(QueueOrder order) {
    return static_cast<std::uint64_t>(order >> 64);
}

}  // namespace lotflow
