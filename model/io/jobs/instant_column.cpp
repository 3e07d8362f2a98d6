#include "model/io/jobs/instant_column.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "model/io/text/scalars.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::jobs_table {
namespace {

using namespace std::chrono_literals;

constexpr double kLeastCode = 1000;

/// In the order of DateCode.
constexpr auto kCodeNames = std::to_array<std::string_view>(
    {"", "a spreadsheet's number for a date", "a Unix time", "a year and its week", "a date without its marks"});

/// Digits, with a point or a comma at most.
std::optional<double> bare_number(std::string text) {
    std::ranges::replace(text, ',', '.');
    double value = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value);
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

constexpr double kYear = 365;

bool is_near(double days, double days_of_start) { return std::abs(days - days_of_start) < 2 * kYear; }

/// 1970-01-01 and 9999-12-31, as a spreadsheet counts them.
bool is_day_of_placeholder(double number) { return std::floor(number) == 25'569 || std::floor(number) == 2'958'465; }

bool is_all_nines(std::string_view text) { return text.size() > 3 && text.find_first_not_of('9') == std::string::npos; }

/// Such as 261221, or 20261221.
bool spells_day_near(std::int64_t digits, std::chrono::year_month_day start) {
    const int year = static_cast<int>(start.year());
    // Such as 21122026 or 12212026.
    if (digits >= 1'010'000 && digits < 31'130'000 && std::abs(digits % 10'000 - year) <= 1) return true;
    const std::int64_t written = digits / 10'000 + (digits < 1'000'000 ? year / 100 * 100 : 0);
    const std::int64_t month = digits / 100 % 100;
    return std::abs(written - year) <= 1 && month >= 1 && month <= 12 && digits % 100 >= 1 && digits % 100 <= 31;
}

}  // namespace

double InstantColumn::days_from_start(double day_number) const {
    const Date start = readers_.instants.rules().start.value_or(Date{});
    return day_number - in_units(start - table_.day_zero(), TimeUnit::days);
}

/// Some 46,000 seconds or minutes are an ordinary duration, so there the day must be one that a plan would name.
bool InstantColumn::is_likely_day(double number) const {
    const double days = days_from_start(number);
    return length_of(readers_.unit) >= 1h ? std::abs(days) < 2 * kYear : days > -kYear / 4 && days < kYear;
}

DateCode InstantColumn::code_of(double number) const {
    const std::optional<Date>& start = readers_.instants.rules().start;
    if (!start || number < kLeastCode || number > 1e14) return DateCode::none;
    if (std::abs(days_from_start(number)) < 10 * kYear) return DateCode::day_number;
    constexpr double kSecondsOfDay = 86'400;
    const double unix_days = in_units(start->time_since_epoch(), TimeUnit::days);
    const bool is_unix =
        is_near(number / kSecondsOfDay, unix_days) || is_near(number / kSecondsOfDay / 1000, unix_days);
    if (is_unix && number > 1e8) return DateCode::unix_time;

    const auto digits = static_cast<std::int64_t>(number);
    const std::chrono::year_month_day day(std::chrono::floor<std::chrono::days>(*start));
    const bool is_week =
        std::abs(digits / 100 - static_cast<int>(day.year())) <= 1 && digits % 100 >= 1 && digits % 100 <= 53;
    if (is_week) return DateCode::work_week;
    if (number != std::floor(number)) return DateCode::none;
    return spells_day_near(digits, day) || spells_day_near(digits / 100, day) ? DateCode::digits : DateCode::none;
}

const InstantColumn::Evidence& InstantColumn::evidence() {
    if (evidence_) return *evidence_;
    Evidence& all = evidence_.emplace(Evidence{});
    std::array<std::size_t, kCodeNames.size()> counts{};
    bool has_likely_day = false;
    InputTable rows = table_;
    for (TableRow row; rows.next_data(row);) {
        if (index_ >= row.size()) continue;
        const std::string& text = row[index_].text;
        if (const std::optional<double> number = bare_number(without_grouping(text))) {
            if (*number == 0 || is_day_of_placeholder(*number) || is_all_nines(text)) continue;
            ++counts.at(static_cast<std::size_t>(code_of(*number)));
            has_likely_day |= is_likely_day(*number);
            all.has_fractions |= *number != std::floor(*number);
        } else if (resembles_date(text)) {
            all.has_dates = true;
        } else if (text.find(':') != std::string::npos && !scan_time_of_day(text)) {
            all.has_long_clocks = true;
        }
    }
    const auto* const most = std::max_element(counts.cbegin() + 1, counts.cend());
    const std::size_t numbers = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
    if (*most == 0 || 2 * *most < numbers) return all;
    all.code = static_cast<DateCode>(most - counts.cbegin());
    all.is_coded = *most == numbers && (all.code != DateCode::day_number || has_likely_day);
    return all;
}

std::optional<Time> InstantColumn::read_coded(const std::string& text, double number, const Position& place) {
    const bool is_placeholder = is_day_of_placeholder(number) && readers_.instants.rules().start;
    const DateCode code = is_placeholder ? DateCode::day_number : code_of(number);
    if (code == DateCode::none || evidence().code != code) return std::nullopt;
    if (!evidence().is_coded) {
        remark(place, fmt::format("{} may be {}", in_quotes(text), kCodeNames.at(static_cast<std::size_t>(code))));
        return std::nullopt;
    }
    const bool is_first = !std::exchange(has_remarked_, true);
    // Some 46,000 minutes are a month, and may be meant.
    const bool is_no_duration = length_of(readers_.unit) >= 1h || evidence().has_dates || evidence().has_fractions;
    if (code != DateCode::day_number || !is_no_duration) {
        if (!is_first) return kMaxTime;
        throw ValueError(
            fmt::format("{} is {}: it may be {}; format the cells as dates, or write the unit, as in '{} {}'",
                        in_quotes(text), evidence().has_dates ? "a bare number among dates" : "ambiguous",
                        kCodeNames.at(static_cast<std::size_t>(code)), text, symbol_of(readers_.unit)));
    }
    const Time exact = nearest_time(number * in_microseconds(24h));
    const std::string date = format_date(table_.day_zero() + std::chrono::round<std::chrono::seconds>(exact));
    if (is_first) {
        readers_.diagnostics.warning(place, fmt::format("the numbers of this column are read as a spreadsheet's dates, "
                                                        "{} as {}; if they are durations, write their unit",
                                                        in_quotes(text), date));
    }
    return readers_.instants.date(date, readers_.unit, if_early_, place);
}

void InstantColumn::remark(const Position& place, const std::string& doubt) {
    if (std::exchange(has_doubted_, true)) return;
    readers_.diagnostics.warning(place, doubt + ", but is read as a duration from 'start'; write a date, or the unit");
}

Time InstantColumn::read(const TableCell& cell, const Position& place) {
    InstantReader& instants = readers_.instants;
    if (const std::optional<Time> time = instants.date(cell.text, readers_.unit, if_early_, place)) {
        has_dates_ |= *time != kNever && instants.rules().start;
        return *time;
    }
    const std::string text = readers_.marks.with_point(cell, index_);
    if (const std::optional<double> number = bare_number(text)) {
        if (const std::optional<Time> time = read_coded(text, *number, place)) {
            has_dates_ |= *time < kMaxTime;
            return *time;
        }
        // Ready at 0 is ready from the start, whatever the 0 stands for.
        const Time time = instants.duration(text, readers_.unit, if_early_);
        if (instants.rules().start && time > std::chrono::years{10} && time != kMaxTime)
            remark(place, in_quotes(cell.text) + " is over ten years");
        const bool is_duration = std::abs(*number) < kLeastCode && *number != std::floor(*number);
        const bool tells_more = !bare_number_ || (bare_number_->is_surely_duration && !is_duration);
        if (tells_more && (*number != 0 || if_early_ == IfEarly::keep)) bare_number_ = {cell.text, place, is_duration};
        return time;
    }
    if (scan_time_of_day(text) && !evidence().has_long_clocks)
        return instants.instant(text, readers_.unit, if_early_, place);
    return instants.duration(text, readers_.unit, if_early_);
}

void InstantColumn::finish(std::string_view key) const {
    if (!has_dates_ || !bare_number_) return;
    const auto& [text, place, is_surely_duration] = *bare_number_;
    const std::string fact = fmt::format("{}: {} is a bare number among dates", key, in_quotes(text));
    if (is_surely_duration)
        return readers_.diagnostics.warning(place, fact + ", and is read as a duration from 'start'");
    readers_.diagnostics.error(
        place, fmt::format("{}; write a date, or give it a unit, as in '12 {}'", fact, symbol_of(readers_.unit)));
}

}  // namespace lotflow::jobs_table
