#include "model/io/text/instants.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "model/io/text/scalars.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// Two-digit years of a `start` are 1970 to 2069.
constexpr int kMiddleYear = 2019;
/// Databases write years such as 1899 and 0001 for a date that is missing.
constexpr int kFirstYear = 1905;

template <class... Arguments>
[[noreturn]] void refuse_date(std::string_view text, fmt::format_string<Arguments...> why, Arguments&&... arguments) {
    throw ValueError(in_quotes(text) + " " + fmt::format(why, std::forward<Arguments>(arguments)...));
}

[[noreturn]] void refuse_date_form(std::string_view text) {
    refuse_date(text, "is not a date; write its day, month and year, such as 2026-03-14 or 2026-03-14 08:30");
}

int year_of(Date date) {
    return static_cast<int>(std::chrono::year_month_day(std::chrono::floor<std::chrono::days>(date)).year());
}

/// The order that a date shows by a number that cannot be a month.
std::optional<DateOrder> order_shown_by(const WrittenDate& date) {
    const bool may_be_dmy = date.in_order(DateOrder::dmy, kMiddleYear).has_value();
    if (date.order || may_be_dmy == date.in_order(DateOrder::mdy, kMiddleYear).has_value()) return std::nullopt;
    return may_be_dmy ? DateOrder::dmy : DateOrder::mdy;
}

std::string_view leading_part(DateOrder order) {
    return order == DateOrder::dmy ? "day" : order == DateOrder::mdy ? "month" : "year";
}

/// Eight digits are a date such as 20260314 only where they would be decades as a duration, and are near the start.
bool is_number_after_all(std::string_view text, const WrittenDate& date, TimeUnit unit, std::optional<Date> start) {
    if (text.find_first_not_of("0123456789") != std::string_view::npos) return false;
    if (text.size() > 8) return !start && unit == TimeUnit::seconds;
    return !start || unit == TimeUnit::seconds || std::abs(date.numbers[0] - year_of(*start)) > 50;
}

/// A spreadsheet shows a date without its format as the days since 1900. In hours, that would be five years or more.
bool may_be_serial_date(std::string_view text, Time time, TimeUnit unit, Date start) {
    using namespace std::chrono;
    if (length_of(unit) < hours{1} || text.find_first_not_of("0123456789.") != std::string_view::npos) return false;
    const double serial_of_start = in_units(start - local_days(year(1899) / 12 / 30), TimeUnit::days);
    return std::abs(in_units(time, unit) - serial_of_start) < 2 * 365;
}

bool is_of_lot(IfEarly if_early) { return if_early == IfEarly::start || if_early == IfEarly::keep; }

/// Systems that cannot leave a date empty write the turn of a far year: 1970-01-01, 1899-12-30, 9999-12-31.
bool is_placeholder(Date date, Date start) {
    using namespace std::chrono;
    const year_month_day day(floor<days>(date));
    const bool turns_year =
        (day.month() == January && day.day() == 1d) || (day.month() == December && day.day() >= 30d);
    return year_of(date) < kFirstYear || (turns_year && (date < start - years{10} || date > start + years{40}));
}

bool is_placeholder(std::string_view text, const std::optional<WrittenDate>& written, Date start) {
    const bool is_all_zeros =
        text.find_first_not_of("0-./: ") == std::string_view::npos && std::ranges::count(text, '0') >= 8;
    // 00:00:00.000 and 0.00000000 are instants like any other.
    if (is_all_zeros && (written || text.find_first_not_of('0') == std::string_view::npos)) return true;
    if (!written) return false;
    const bool is_digits = text.find_first_not_of("0123456789") == std::string_view::npos;
    const int long_year = written->numbers[written->order == DateOrder::ymd ? 0 : 2];
    if (!written->has_short_year && long_year < kFirstYear) return !is_digits || long_year >= 1899 || long_year == 1;
    return std::ranges::any_of(std::array{DateOrder::dmy, DateOrder::mdy}, [&](DateOrder order) {
        // A short year may stand first, and then means no far one.
        const std::optional<Date> date = written->in_order(written->order.value_or(order), year_of(start));
        return date && !written->has_short_year && is_placeholder(*date, start);
    });
}

}  // namespace

std::optional<std::string> date_text(Time instant, std::optional<Date> start) {
    using namespace std::chrono;
    if (!start || instant < -kMaxTime || instant > kMaxTime) return std::nullopt;
    const Date date = *start + instant;
    if (date < local_days(year(kFirstYear) / 1 / 1) || date >= local_days(year(10'000) / 1 / 1)) return std::nullopt;
    if (is_placeholder(date, *start)) return std::nullopt;
    return format_date(date);
}

void InstantReader::set_start(std::string_view text) {
    rules_.has_start_key = true;
    const std::optional<WrittenDate> written = scan_date(text);
    if (!written) refuse_date_form(text);
    rules_.start = resolve(*written, text);
    rules_.offset = written->offset;
}

Time InstantReader::instant(std::string_view text, TimeUnit unit, IfEarly if_early, const Position& place) {
    if (const std::optional<Time> time = date(text, unit, if_early, place)) return *time;
    const std::optional<Time> clock = scan_time_of_day(text);
    // Without dates, 1:30 in a scenario of minutes may as well be a minute and a half.
    const bool is_short_clock = !rules_.start && text.size() == 4 && text[1] == ':';
    return clock && !is_short_clock ? next_time_of_day(*clock, text, if_early, place) : duration(text, unit, if_early);
}

Time InstantReader::next_time_of_day(Time clock, std::string_view text, IfEarly if_early, const Position& place) {
    using namespace std::chrono;
    if (!rules_.start) return clock;
    const Time time = floor<days>(*rules_.start) + clock - *rules_.start;
    if (time >= Time::zero()) return time;
    if (is_of_lot(if_early) && is_first(Remark::next_day)) {
        diagnostics_->warning(place, fmt::format("{} is read as {}, the first such time of day from 'start' on; for an "
                                                 "earlier one, write its date too",
                                                 in_quotes(text), format_date(*rules_.start + time + days{1})));
    }
    return time + days{1};
}

Time InstantReader::duration(std::string_view text, TimeUnit unit, IfEarly if_early) {
    const Time time = if_early == IfEarly::keep ? parse_signed_duration(text, unit) : parse_duration(text, unit);
    if (is_of_lot(if_early) && rules_.start && may_be_serial_date(text, time, unit, *rules_.start)) {
        if (!is_first(Remark::serial)) return kMaxTime;
        refuse_date(text,
                    "is ambiguous: it may be a spreadsheet's number for a date; format the cells as dates, or write "
                    "the unit, as in '{} {}'",
                    text, symbol_of(unit));
    }
    return time;
}

std::optional<Time> InstantReader::date(std::string_view text, TimeUnit unit, IfEarly if_early, const Position& place) {
    const std::optional<WrittenDate> written = scan_date(text);
    if (rules_.start && is_of_lot(if_early) && is_placeholder(text, written, *rules_.start)) {
        if (is_first(Remark::placeholder)) {
            diagnostics_->warning(
                place, fmt::format("{} stands for a missing date; all such dates are taken as empty", in_quotes(text)));
        }
        return kNever;
    }
    if (!written && resembles_date(text)) refuse_date_form(text);
    if (!written || is_number_after_all(text, *written, unit, rules_.start)) return std::nullopt;
    if (!rules_.start) {
        if (rules_.has_start_key || !is_first(Remark::no_start)) return kMaxTime;
        refuse_date(text,
                    "is a date, but the scenario has no 'start'; add the date of time 0, such as "
                    "'start: 2026-03-02 06:00'");
    }
    if (written->offset && !rules_.offset) {
        if (!is_first(Remark::no_offset)) return kMaxTime;
        refuse_date(text,
                    "has an offset from UTC, but 'start' has none; add that of the fab's clock, such as "
                    "'start: {}+01:00', or Z for UTC",
                    format_date(*rules_.start));
    }
    const std::optional<Date> read = resolve(*written, text);
    if (!read) return kMaxTime;
    const Time shift = written->offset ? rules_.offset.value_or(Time::zero()) - *written->offset : Time::zero();
    const Time time = *read + shift - *rules_.start;
    if (is_of_lot(if_early) && std::chrono::abs(time) > std::chrono::years{10} && is_first(Remark::far)) {
        diagnostics_->warning(place, fmt::format("{} is read as {}, over ten years from 'start'; leave out a date that "
                                                 "is not known",
                                                 in_quotes(text), format_date(*read)));
    }
    if (time >= Time::zero() || if_early == IfEarly::keep || if_early == IfEarly::count_on) return time;
    if (if_early == IfEarly::refuse) refuse_date(text, "is before 'start', {}", format_date(*rules_.start));
    if (is_first(Remark::early)) {
        diagnostics_->warning(place, fmt::format("{} is before 'start', {}; all such lots are taken as ready at the "
                                                 "start, and any timer that they are inside runs from there",
                                                 in_quotes(text), format_date(*rules_.start)));
    }
    return Time::zero();
}

std::optional<Date> InstantReader::resolve(const WrittenDate& written, std::string_view text) {
    const std::optional<DateOrder> order = order_of(written, text);
    if (!order) return std::nullopt;
    const std::optional<Date> date = written.in_order(*order, near_year());
    if (!date) refuse_date(text, "is not a day of the calendar, read with the {} first", leading_part(*order));
    if (year_of(*date) < kFirstYear) {
        refuse_date(text, "is too long ago; leave out a date that is not known");
    }
    if (year_of(*date) > 9999) refuse_date(text, "is after the year 9999");
    const auto midnight = std::chrono::floor<std::chrono::days>(*date - written.time_of_day);
    if (written.weekday && *written.weekday != std::chrono::weekday(midnight)) {
        refuse_date(text, "names the wrong day of the week; correct the one or the other");
    }
    if (!rules_.order && may_lead_with_year(written, *date)) {
        if (!is_first(Remark::open_order)) return std::nullopt;
        refuse_date(text,
                    "is ambiguous: its year may be first or last; write four digits, or add 'date_order: {}' or "
                    "'date_order: ymd' to the scenario",
                    kDateOrderNames.at(static_cast<std::size_t>(*order)));
    }
    return date;
}

std::optional<DateOrder> InstantReader::order_of(const WrittenDate& written, std::string_view text) {
    if (rules_.order == DateOrder::ymd && written.has_short_year && written.order != DateOrder::mdy)
        return rules_.order;
    if (written.order) return written.order;
    const std::optional<DateOrder> own = order_shown_by(written);
    if (rules_.order && rules_.order != DateOrder::ymd) {
        if (!own || own == rules_.order) return rules_.order;
        refuse_date(text, "has the {} first, but 'date_order' says that the {} is", leading_part(*own),
                    leading_part(*rules_.order));
    }
    run_survey();
    if (own && shown_order_ && own != shown_order_) {
        refuse_date(text, "has the {} first, but {} in the same file has the {} first; write all dates in one order",
                    leading_part(*own), in_quotes(telling_date_), leading_part(*shown_order_));
    }
    if (own || shown_order_) return own ? own : shown_order_;
    // Every country that writes dots puts the day before the month.
    const bool is_same_either_way =
        written.in_order(DateOrder::dmy, near_year()) == written.in_order(DateOrder::mdy, near_year());
    if (written.is_dotted || is_same_either_way) return DateOrder::dmy;
    if (!is_first(Remark::open_order)) return std::nullopt;
    refuse_date(text,
                "is ambiguous: no date in this file shows whether the day or the month is first; add "
                "'date_order: dmy' or 'date_order: mdy' to the scenario, or write dates as 2026-03-14");
}

/// 26/03/14 is a valid 26 March 2014, but in a scenario of 2026 that is hardly what it means.
bool InstantReader::may_lead_with_year(const WrittenDate& written, Date read) const {
    if (!written.has_short_year || written.order || !rules_.start) return false;
    const std::optional<Date> other = written.in_order(DateOrder::ymd, near_year());
    const Time distance = std::chrono::abs(read - *rules_.start);
    return other && distance > std::chrono::days{300} && std::chrono::abs(*other - *rules_.start) < distance;
}

int InstantReader::near_year() const { return rules_.start ? year_of(*rules_.start) : kMiddleYear; }

void InstantReader::run_survey() {
    const Survey survey = std::exchange(survey_, nullptr);
    if (!survey) return;
    survey([this](std::string_view text) {
        if (shown_order_) return;
        try {
            if (const std::optional<WrittenDate> written = scan_date(text)) shown_order_ = order_shown_by(*written);
            if (shown_order_) telling_date_ = text;
        } catch (const ValueError&) {
            return;  // It is reported when its turn comes.
        }
    });
}

}  // namespace lotflow
