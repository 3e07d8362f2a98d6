#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "model/scenario/date.hpp"

namespace lotflow {

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };
/// In the order of the enumeration.
inline constexpr auto kDateOrderNames = std::to_array<std::string_view>({"dmy", "mdy", "ymd"});

/// A date as it stands in a file, where it may not yet be known which number is the day.
struct WrittenDate {
    /// From left to right. A month's name counts as its number.
    std::array<int, 3> numbers{};
    /// Set where the form leaves no choice: a long year comes first, or the month is a name.
    std::optional<DateOrder> order{};
    bool has_short_year = false;
    /// As in 04.03.2026.
    bool is_dotted = false;
    std::optional<std::chrono::weekday> weekday{};
    Time time_of_day{};
    /// From UTC.
    std::optional<Time> offset{};

    /// Nothing if the calendar has no such day. A short year is the one nearest to `near_year`.
    [[nodiscard]] std::optional<Date> in_order(DateOrder chosen, int near_year) const;
};

/// Nothing if the text does not begin with a day, a month and a year. Throws ValueError if it does, but goes on with
/// something other than a time of day and an offset.
[[nodiscard]] std::optional<WrittenDate> scan_date(std::string_view text);

/// "20:00", "6:30:15" or "8 pm", up to "24:00". Nothing for any other text.
[[nodiscard]] std::optional<Time> scan_time_of_day(std::string_view text);

/// Whether a text has the marks of a date. No duration does.
[[nodiscard]] bool resembles_date(std::string_view text);

}  // namespace lotflow
