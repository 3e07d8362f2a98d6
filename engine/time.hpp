#pragma once
#include <chrono>
#include <cstdint>

namespace lotflow {

/// A duration, or an instant counted from the start of a run. Whole microseconds make sums exact.
using Time = std::chrono::duration<std::int64_t, std::micro>;

/// Later than every instant: the due date of a job that has none, or the next event of an empty calendar.
inline constexpr Time kNever = Time::max();

/// The largest duration or instant, about 36,000 years. Several of them add up without overflow.
inline constexpr Time kMaxTime{std::int64_t{1} << 60};

enum class TimeUnit : std::uint8_t { seconds, minutes, hours, days };

[[nodiscard]] constexpr Time length_of(TimeUnit unit) {
    switch (unit) {
        case TimeUnit::seconds: return std::chrono::seconds{1};
        case TimeUnit::minutes: return std::chrono::minutes{1};
        case TimeUnit::hours: return std::chrono::hours{1};
        case TimeUnit::days: break;
    }
    return std::chrono::days{1};
}

/// "s", "min", "h" or "d".
[[nodiscard]] constexpr const char* symbol_of(TimeUnit unit) {
    switch (unit) {
        case TimeUnit::seconds: return "s";
        case TimeUnit::minutes: return "min";
        case TimeUnit::hours: return "h";
        case TimeUnit::days: break;
    }
    return "d";
}

[[nodiscard]] constexpr double in_microseconds(Time time) { return static_cast<double>(time.count()); }

[[nodiscard]] constexpr double in_units(Time time, TimeUnit unit) {
    return in_microseconds(time) / in_microseconds(length_of(unit));
}

/// The nearest time from 0 to kMaxTime.
[[nodiscard]] constexpr Time nearest_time(double microseconds) {
    if (!(microseconds > 0)) return Time::zero();
    if (microseconds >= in_microseconds(kMaxTime)) return kMaxTime;
    const auto whole = static_cast<std::int64_t>(microseconds);
    return Time{whole + static_cast<std::int64_t>(microseconds - static_cast<double>(whole) >= 0.5)};
}

}  // namespace lotflow
