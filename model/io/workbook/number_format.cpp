#include "model/io/workbook/number_format.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "model/io/text/scalars.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::workbook {
namespace {

/// The part of a format code for positive numbers.
struct Pattern {
    /// The characters that stand for parts of the value, in lower case.
    std::string symbols;
    /// The literal text before the first of them.
    std::string prefix;
    bool has_later_text = false;
    /// As in [h]:mm, whose hours do not begin anew each day.
    bool is_elapsed = false;
};

Pattern pattern_of(std::string_view code) {
    Pattern pattern;
    const auto take_until = [&](char last) {
        const std::string_view part = code.substr(0, code.find(last));
        code.remove_prefix(std::min(part.size() + 1, code.size()));
        return part;
    };
    while (!code.empty() && code.front() != ';') {
        const char letter = code.front();
        code.remove_prefix(1);
        if (letter == '[') {
            const std::string inside = lower_case(take_until(']'));
            pattern.is_elapsed |= !inside.empty() && inside.find_first_not_of("hms") == std::string::npos;
        } else if (letter == '"' || letter == '\\') {
            const std::string_view text = letter == '"' ? take_until('"') : code.substr(0, 1);
            if (letter == '\\') code.remove_prefix(text.size());
            if (pattern.symbols.empty()) pattern.prefix += text;
            pattern.has_later_text |= !pattern.symbols.empty();
        } else if (letter == '_' || letter == '*') {
            code.remove_prefix(std::min<std::size_t>(1, code.size()));  // They pad with the next character.
        } else {
            pattern.symbols += lower_case({&letter, 1});
        }
    }
    return pattern;
}

/// A double holds a day's fraction to some microseconds, and spreadsheets show no more than milliseconds.
Time length_of_days(double days) {
    constexpr double kMillisecondsOfDay = 86'400'000;
    return std::chrono::milliseconds(std::llround(days * kMillisecondsOfDay));
}

}  // namespace

NumberFormat NumberFormat::built_in(unsigned id) {
    const auto is_within = [id](unsigned first, unsigned last) { return id >= first && id <= last; };
    if (is_within(45, 47)) return NumberFormat(Shows::duration);
    if (is_within(18, 21) || is_within(32, 33)) return NumberFormat(Shows::time_of_day);
    // From 27 on, those of East Asia and Thailand.
    const bool is_date = is_within(14, 22) || is_within(27, 36) || is_within(50, 58) || is_within(71, 81);
    return NumberFormat(is_date ? Shows::date : Shows::number);
}

NumberFormat NumberFormat::of_code(std::string_view code) {
    Pattern pattern = pattern_of(code);
    const auto has_any = [&](std::string_view letters) {
        return pattern.symbols.find_first_of(letters) != std::string::npos;
    };
    if (pattern.is_elapsed) return NumberFormat(Shows::duration);
    if (pattern.symbols.starts_with("general") || pattern.symbols.starts_with("standard")) return {};
    // An m is a month, unless it stands beside hours or seconds.
    if (has_any("yd") || (has_any("m") && !has_any("hs0#"))) return NumberFormat(Shows::date);
    if (has_any("hs") && !has_any("#")) return NumberFormat(has_any("h") ? Shows::time_of_day : Shows::duration);

    constexpr std::size_t kLongestId = 80;
    const bool is_id = pattern.symbols.size() > 1 && pattern.symbols.find_first_not_of('0') == std::string::npos;
    if (!is_id || pattern.has_later_text || code.size() > kLongestId) return {};
    NumberFormat format(Shows::id);
    format.prefix_ = std::move(pattern.prefix);
    format.digits_ = pattern.symbols.size();
    return format;
}

TableCell NumberFormat::cell_of(double value, Date day_zero) const {
    constexpr double kLastDay = 2'958'466;  // 9999-12-31
    constexpr double kDaysOfYear = 366;
    constexpr double kDaysOfDecades = 10'000;
    constexpr double kWholeBelow = 1e18;
    const bool is_whole = value == std::floor(value) && std::abs(value) < kWholeBelow;
    if (shows_ == Shows::id && is_whole && value >= 0)
        return {fmt::format("{}{:0{}}", prefix_, static_cast<std::int64_t>(value), digits_)};
    if (shows_ == Shows::number || shows_ == Shows::id || std::abs(value) >= kLastDay) {
        return {is_whole ? fmt::to_string(static_cast<std::int64_t>(value)) : fmt::format("{:.15g}", value), 0,
                TableCell::Kind::number};
    }

    const Time length = length_of_days(value);
    const bool is_within_day = value >= 0 && length < std::chrono::days{1};
    if (is_within_day && (shows_ == Shows::time_of_day || (shows_ == Shows::date && value > 0))) {
        const std::string date = format_date(kDayZero + length);
        return {date.substr(date.find(' ') + 1)};
    }
    // A format may show only the minutes of a date, as Excel's does for a timestamp with a fraction.
    if (shows_ == Shows::date || value >= (shows_ == Shows::duration ? kDaysOfDecades : kDaysOfYear))
        return {format_date(day_zero + length)};
    const std::chrono::hh_mm_ss clock(length);
    if (shows_ == Shows::duration || value < 0 || clock.subseconds() != Time::zero())
        return {duration_text(length, TimeUnit::seconds) + " s"};
    // As in a text, 30:00:00 shows that the other times of its column are durations too.
    return {fmt::format("{}:{:02}:{:02}", clock.hours().count(), clock.minutes().count(), clock.seconds().count())};
}

}  // namespace lotflow::workbook
