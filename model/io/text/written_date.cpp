#include "model/io/text/written_date.hpp"

#include <span>

#include <fmt/core.h>

#include "model/io/text/scalars.hpp"
#include "model/io/text/scanning.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

using namespace scanning;
using namespace std::chrono_literals;

constexpr auto kMonthNames =
    std::to_array<std::string_view>({"january", "february", "march", "april", "may", "june", "july", "august",
                                     "september", "october", "november", "december"});
constexpr auto kWeekdayNames =
    std::to_array<std::string_view>({"sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"});
/// The characters that follow the year, the month and the day in Chinese and Japanese, and in Korean.
constexpr auto kDateCounters = std::to_array<std::string_view>({"年", "月", "日", "년", "월", "일"});

bool is_date_separator(char letter) { return std::string_view("-/., ").find(letter) != std::string_view::npos; }

/// Of at most nine digits.
int value_of_digits(std::string_view digits) {
    int value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return value;
}

/// The index of a name that is written in full, or cut to three letters or more.
std::optional<int> take_name(std::string_view& rest, std::span<const std::string_view> names) {
    std::string_view after = rest;
    const std::string_view word = take_while(after, is_letter);
    if (word.size() < 3) return std::nullopt;
    const auto found =
        std::find_if(names.begin(), names.end(), [&](std::string_view name) { return name.starts_with(word); });
    if (found == names.end()) return std::nullopt;
    rest = after;
    return static_cast<int>(found - names.begin());
}

struct DatePart {
    int number = 0;
    /// 0 for the name of a month.
    std::size_t digits = 0;
};

std::optional<DatePart> take_date_part(std::string_view& rest) {
    if (const std::optional<int> month = take_name(rest, kMonthNames)) return DatePart{*month + 1, 0};
    const std::string_view digits = take_while(rest, is_digit);
    if (digits.empty() || digits.size() == 3 || digits.size() > 4) return std::nullopt;
    for (const std::string_view ending : {"st", "nd", "rd", "th"}) take(rest, ending);
    for (const std::string_view counter : kDateCounters) take(rest, counter);
    return DatePart{value_of_digits(digits), digits.size()};
}

/// As in 20260314T1430, 20260314_143000 or 20260314143000. The time of day is left in `rest`.
std::optional<WrittenDate> take_compact_day(std::string_view& rest) {
    std::string_view after = rest;
    const std::string_view digits = take_while(after, is_digit);
    const bool runs_on = digits.size() == 12 || digits.size() == 14;
    const bool goes_on = after.size() > 4 && (after[0] == '_' || after[0] == ' ') && is_digit(after[1]);
    if (!runs_on && (digits.size() != 8 || !(after.empty() || after.starts_with('t') || goes_on))) return std::nullopt;
    const int value = value_of_digits(digits.substr(0, 8));
    const auto day = std::chrono::year(value / 10'000) / (value / 100 % 100) / (value % 100);
    if (runs_on && (!day.ok() || (value / 1'000'000 != 19 && value / 1'000'000 != 20 && value != 99'991'231)))
        return std::nullopt;
    rest.remove_prefix(8);
    return WrittenDate{.numbers = {value / 10'000, value / 100 % 100, value % 100}, .order = DateOrder::ymd};
}

std::optional<WrittenDate> take_day(std::string_view& rest) {
    if (std::optional<WrittenDate> compact = take_compact_day(rest)) return compact;
    WrittenDate date;
    if (const std::optional<int> weekday = take_name(rest, kWeekdayNames)) {
        date.weekday = std::chrono::weekday(static_cast<unsigned>(*weekday));
        take_while(rest, is_date_separator);
    }
    std::array<std::size_t, 3> digits{};
    std::array<std::string_view, 3> marks;
    for (std::size_t index = 0; index < digits.size(); ++index) {
        if (index > 0) marks[index] = trim(take_while(rest, is_date_separator));
        const std::optional<DatePart> part = take_date_part(rest);
        if (!part) return std::nullopt;
        date.numbers[index] = part->number;
        digits[index] = part->digits;
    }
    const auto [first, second, third] = digits;
    const bool has_name = first == 0 || second == 0;
    // Different marks show a date without its year, as in "14/03 08:00".
    if (second == 4 || third == 0 || first + second == 0 || (!has_name && marks[1] != marks[2])) return std::nullopt;
    if (first == 4 ? third == 4 : third == 1 || rest.starts_with(':')) return std::nullopt;
    if (first == 4) {
        date.order = DateOrder::ymd;
    } else if (has_name) {
        date.order = first == 0 ? DateOrder::mdy : DateOrder::dmy;
    }
    date.has_short_year = first != 4 && third != 4;
    date.is_dotted = marks[1] == ".";
    if (date.is_dotted && (rest == "." || rest.starts_with(". "))) rest.remove_prefix(1);
    return date;
}

/// Exactly two digits, below 60.
std::optional<int> take_sixtieths(std::string_view& rest) {
    if (rest.size() < 2 || !is_digit(rest[0]) || !is_digit(rest[1]) || rest[0] > '5') return std::nullopt;
    const int value = value_of_digits(rest.substr(0, 2));
    rest.remove_prefix(2);
    return value;
}

/// HH:MM:SS.FFF or a leading part of it, with `mark` between the numbers.
std::optional<Time> take_clock(std::string_view& rest, std::string_view mark) {
    std::string_view after = rest;
    const std::string_view hours = take_while(after, is_digit).substr(0, 2);
    if (hours.empty()) return std::nullopt;
    rest.remove_prefix(hours.size());
    Time time = value_of_digits(hours) * 1h;
    for (const Time unit : {Time(1min), Time(1s)}) {
        if (mark.empty() ? rest.empty() || !is_digit(rest.front()) : !take(rest, mark)) return time;
        const std::optional<int> number = take_sixtieths(rest);
        if (!number) return std::nullopt;
        time += *number * unit;
    }
    if (!take(rest, ".") && !take(rest, ",")) return time;
    std::string fraction(take_while(rest, is_digit));
    fraction.resize(7, '0');
    return time + Time{(value_of_digits(fraction) + 5) / 10};
}

std::optional<Time> take_time_of_day(std::string_view& rest, bool is_dotted) {
    std::string_view after_hours = rest;
    const std::size_t digits = take_while(after_hours, is_digit).size();
    // Without seconds or a dotted date, "14.50" might be hours with decimals.
    const bool has_dots = after_hours.starts_with('.') && (is_dotted || after_hours.find('.', 1) == 3);
    const std::optional<Time> time = take_clock(rest, digits > 2 ? "" : has_dots ? "." : ":");
    if (!time || *time > 24h) return std::nullopt;
    rest = trim(rest);
    const bool is_morning = take(rest, "am") || take(rest, "a.m.");
    if (!is_morning && !take(rest, "pm") && !take(rest, "p.m.")) return time;
    if (*time >= 13h) return std::nullopt;
    return *time % 12h + (is_morning ? 0h : 12h);
}

/// "Z", "UTC", "+01:00", "-0500" or "GMT+1". It takes nothing if there is no such thing.
std::optional<Time> take_offset(std::string_view& rest) {
    if (take(rest, "z")) return Time::zero();
    std::string_view after = rest;
    const bool is_named = take(after, "utc") || take(after, "gmt");
    const bool is_behind = take(after, "-") || take(after, "\u2212");
    std::optional<Time> offset = is_named ? std::optional(Time::zero()) : std::nullopt;
    if (is_behind || take(after, "+")) offset = take_clock(after, after.find(':') < 3 ? ":" : "");
    if (!offset || *offset > 14h) return std::nullopt;
    rest = after;
    return is_behind ? -*offset : *offset;
}

}  // namespace

std::optional<Date> WrittenDate::in_order(DateOrder chosen, int near_year) const {
    using namespace std::chrono;
    int full_year = numbers[chosen == DateOrder::ymd ? 0 : 2];
    if (has_short_year) full_year += (near_year - full_year + 50) / 100 * 100;
    const int month_number = numbers[chosen == DateOrder::mdy ? 0 : 1];
    const int day_number = numbers[chosen == DateOrder::dmy ? 0 : chosen == DateOrder::mdy ? 1 : 2];
    if (day_number > 31) return std::nullopt;
    const year_month_day date = year(full_year) / month_number / day_number;
    if (!date.ok()) return std::nullopt;
    return local_days(date) + time_of_day;
}

std::optional<WrittenDate> scan_date(std::string_view text) {
    const std::string lower = lower_case(trim(text));
    std::string_view rest = lower;
    std::optional<WrittenDate> date = take_day(rest);
    if (!date || rest.empty()) return date;
    const bool is_apart = take(rest, "t") || take(rest, " at ") || take(rest, ",") || take(rest, " ") ||
                          take(rest, "_") || is_digit(rest.front());
    rest = trim(rest);
    const std::optional<Time> time = is_apart ? take_time_of_day(rest, date->is_dotted) : std::nullopt;
    if (!time) {
        throw ValueError(fmt::format("{} has no valid time of day; write it as 14:30 or 2:30 PM", in_quotes(text)));
    }
    date->time_of_day = *time;
    rest = trim(rest);
    date->offset = take_offset(rest);
    if (rest.empty()) return date;
    throw ValueError(fmt::format("{} has text after its time of day; write a time zone as an offset, such as +01:00",
                                 in_quotes(text)));
}

std::optional<Time> scan_time_of_day(std::string_view text) {
    const std::string lower = lower_case(trim(text));
    std::string_view rest = lower;
    const bool has_half = rest.ends_with("am") || rest.ends_with("pm") || rest.ends_with(".m.");
    if (!has_half && rest.find(':') > 2) return std::nullopt;
    const std::optional<Time> time = take_time_of_day(rest, false);
    return rest.empty() ? time : std::nullopt;
}

bool resembles_date(std::string_view text) {
    if (scan_time_of_day(text)) return false;
    const std::string lower = lower_case(trim(text));
    const std::string_view word = std::string_view(lower).substr(0, lower.find_first_of(" dehms"));
    const auto is_named = [&](std::string_view month) { return lower.find(month.substr(0, 3)) != std::string::npos; };
    return lower.find('/') != std::string::npos || word.find('-', 1) != std::string_view::npos ||
           std::count(word.begin(), word.end(), '.') > 1 ||
           std::any_of(kMonthNames.begin(), kMonthNames.end(), is_named);
}

}  // namespace lotflow
