#include "model/io/text/scalars.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <optional>

#include <fmt/core.h>

#include "model/io/text/scanning.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

using namespace scanning;
using Wide = __int128_t;

/// Digits past this are dropped. Times a day in microseconds it still fits, and it resolves any time in range.
constexpr Wide kManyDigits = Wide{1'000'000'000'000} * 1'000'000'000'000;

/// Exactly digits * 10^exponent.
struct Decimal {
    Wide digits = 0;
    int exponent = 0;
};

struct UnitName {
    std::string_view name;
    TimeUnit unit;
};

constexpr auto kUnitNames = std::to_array<UnitName>({
    {"s", TimeUnit::seconds},
    {"sec", TimeUnit::seconds},
    {"second", TimeUnit::seconds},
    {"m", TimeUnit::minutes},
    {"min", TimeUnit::minutes},
    {"minute", TimeUnit::minutes},
    {"h", TimeUnit::hours},
    {"hr", TimeUnit::hours},
    {"hour", TimeUnit::hours},
    {"d", TimeUnit::days},
    {"day", TimeUnit::days},
});

/// Whether it is a minus.
bool take_sign(std::string_view& rest) { return !take(rest, "+") && (take(rest, "-") || take(rest, "\u2212")); }

int take_exponent(std::string_view& rest) {
    std::string_view after = rest;
    if (!take(after, "e") && !take(after, "E")) return 0;
    const bool is_negative = !take(after, "+") && take(after, "-");
    const std::string_view digits = take_while(after, is_digit);
    if (digits.empty()) return 0;
    rest = after;
    int exponent = 0;
    for (const char digit : digits) exponent = std::min(exponent * 10 + (digit - '0'), 100'000'000);
    return is_negative ? -exponent : exponent;
}

std::optional<Decimal> take_decimal(std::string_view& rest) {
    const std::string_view whole = take_while(rest, is_digit);
    const std::string_view fraction = take(rest, ".") ? take_while(rest, is_digit) : "";
    if (whole.empty() && fraction.empty()) return std::nullopt;
    Decimal number{.exponent = take_exponent(rest) - static_cast<int>(fraction.size())};
    for (const std::string_view part : {whole, fraction}) {
        for (const char digit : part) {
            if (number.digits < kManyDigits) {
                number.digits = number.digits * 10 + (digit - '0');
            } else {
                ++number.exponent;
            }
        }
    }
    while (number.digits != 0 && number.digits % 10 == 0) number = {number.digits / 10, number.exponent + 1};
    return number.digits == 0 ? Decimal{} : number;
}

/// The whole number nearest to number * factor, or else some value of at least kManyDigits.
Wide times(Decimal number, std::int64_t factor) {
    Wide value = number.digits * factor;
    for (; number.exponent > 0 && value < kManyDigits; --number.exponent) value *= 10;
    for (; number.exponent < -1 && value > 0; ++number.exponent) value /= 10;
    return number.exponent < 0 ? (value + 5) / 10 : value;
}

[[noreturn]] void refuse(std::string_view text, std::string_view why) {
    throw ValueError(fmt::format("{} {}", in_quotes(text), why));
}

[[noreturn]] void refuse_form(std::string_view text, std::string_view kind, std::string_view examples) {
    const bool has_comma = text.find(',') != std::string_view::npos;
    refuse(text, fmt::format("is not {}; write {}", kind,
                             has_comma ? "a decimal point, and no thousands separators" : examples));
}

[[noreturn]] void refuse_duration(std::string_view text) {
    refuse_form(text, "a duration", "a number, or one with a unit (s, min, h, d) such as 90 min or 1h 30m");
}

std::optional<TimeUnit> find_unit(std::string_view word) {
    std::string name = lower_case(word);
    if (name.size() > 2 && name.ends_with('s')) name.pop_back();
    for (const UnitName& known : kUnitNames) {
        if (known.name == name) return known.unit;
    }
    return std::nullopt;
}

/// H:MM or H:MM:SS, in microseconds.
Wide clock_length(std::string_view rest, std::string_view text, TimeUnit unit) {
    Wide total = 0;
    for (const TimeUnit part : {TimeUnit::hours, TimeUnit::minutes, TimeUnit::seconds}) {
        if (part == TimeUnit::seconds && rest.empty()) {
            if (length_of(unit) >= length_of(TimeUnit::hours)) break;
            refuse(text, "may be hours and minutes, or minutes and seconds; write units, such as 1h 30m");
        }
        if (part != TimeUnit::hours && !take(rest, ":")) refuse_duration(text);
        std::string_view after_digits = rest;
        const std::size_t digits = take_while(after_digits, is_digit).size();
        const bool is_sexagesimal = digits == 2 && rest.front() < '6';
        const std::optional<Decimal> number = take_decimal(rest);
        const bool is_whole = rest.size() == after_digits.size();
        if (!number || (part != TimeUnit::hours && !is_sexagesimal) || (part != TimeUnit::seconds && !is_whole)) {
            refuse_duration(text);
        }
        total += times(*number, length_of(part).count());
    }
    if (!rest.empty()) refuse_duration(text);
    return total;
}

/// A bare number, or numbers with ever smaller units, in microseconds.
Wide length_of_parts(std::string_view rest, std::string_view text, TimeUnit unit) {
    Wide total = 0;
    Time previous = kNever;
    do {
        const std::optional<Decimal> number = take_decimal(rest);
        if (!number) refuse_duration(text);
        if (rest.empty() && previous == kNever) return times(*number, length_of(unit).count());
        rest = trim(rest);
        const std::optional<TimeUnit> own_unit = find_unit(take_while(rest, is_letter));
        if (!own_unit || length_of(*own_unit) >= previous) refuse_duration(text);
        previous = length_of(*own_unit);
        total += times(*number, previous.count());
        rest = trim(rest);
    } while (!rest.empty());
    return total;
}

/// The time as a number of `unit`, if six decimals hold it exactly.
std::optional<std::string> exact_number(Time time, TimeUnit unit) {
    const std::int64_t millionth = length_of(unit).count() / 1'000'000;
    if (time.count() % millionth != 0) return std::nullopt;
    const std::int64_t millionths = time.count() / millionth;
    std::string text = fmt::format("{}.{:06}", millionths / 1'000'000, millionths % 1'000'000);
    text.resize(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

}  // namespace

double parse_number(std::string_view text) {
    std::string_view rest = trim(text);
    const bool is_negative = take_sign(rest);
    const std::string_view digits = rest;
    if (!take_decimal(rest) || !rest.empty()) refuse_form(text, "a finite number", "one such as 3 or 2.5");
    double value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
        refuse(text, "is too large or too small to hold");
    }
    return is_negative && value != 0 ? -value : value;
}

std::int64_t parse_integer(std::string_view text) {
    std::string_view rest = trim(text);
    const bool is_negative = take_sign(rest);
    const std::optional<Decimal> number = take_decimal(rest);
    if (!number || !rest.empty() || number->exponent < 0) refuse(text, "is not a whole number; write digits only");
    const Wide value = times(*number, 1);
    if (value > std::numeric_limits<std::int64_t>::max()) refuse(text, "is too large to hold");
    return static_cast<std::int64_t>(is_negative ? -value : value);
}

int parse_int(std::string_view text) {
    const std::int64_t value = parse_integer(text);
    if (value != static_cast<int>(value)) refuse(text, "is too large to hold");
    return static_cast<int>(value);
}

double parse_share(std::string_view text) {
    std::string_view number = trim(text);
    if (!number.ends_with('%')) return parse_number(number);
    number = trim(number.substr(0, number.size() - 1));
    const double percent = parse_number(number);
    // A division would round a second time, and 0.7% would not be 0.007.
    return number.find_first_of("eE") == std::string_view::npos ? parse_number(fmt::format("{}e-2", number))
                                                                : percent / 100;
}

bool parse_boolean(std::string_view text) {
    const std::string word = lower_case(trim(text));
    if (word == "true" || word == "yes" || word == "on") return true;
    if (word == "false" || word == "no" || word == "off") return false;
    refuse(text, "is neither true nor false");
}

TimeUnit parse_time_unit(std::string_view text) {
    if (const std::optional<TimeUnit> unit = find_unit(trim(text))) return *unit;
    throw ValueError(unknown_name("time unit", text, std::vector<std::string>{"s", "min", "h", "d"}));
}

Time parse_signed_duration(std::string_view text, TimeUnit unit) {
    std::string_view rest = trim(text);
    const bool is_negative = take_sign(rest);
    const bool is_clock = rest.find(':') != std::string_view::npos;
    const Wide length = is_clock ? clock_length(rest, text, unit) : length_of_parts(rest, text, unit);
    if (length > kMaxTime.count()) refuse(text, "is too large; the limit is about 36,000 years");
    return Time{static_cast<std::int64_t>(is_negative ? -length : length)};
}

Time parse_duration(std::string_view text, TimeUnit unit) {
    const Time time = parse_signed_duration(text, unit);
    if (time < Time::zero()) refuse(text, "is negative; it must be 0 or more");
    return time;
}

std::string duration_text(Time time, TimeUnit unit) {
    const std::string sign = time < Time::zero() ? "-" : "";
    const Time length = std::chrono::abs(time);
    if (const auto number = exact_number(length, unit)) return sign + *number;
    for (const TimeUnit other : {TimeUnit::hours, TimeUnit::minutes}) {
        if (length % length_of(other) != Time::zero()) continue;
        return fmt::format("{}{} {}", sign, length / length_of(other), symbol_of(other));
    }
    return sign + exact_number(length, TimeUnit::seconds).value_or("") + " s";
}

std::vector<std::string> texts_with_unit(std::span<const Time> times) {
    std::vector<std::string> best;
    std::size_t fewest_digits = std::numeric_limits<std::size_t>::max();
    for (const TimeUnit unit : {TimeUnit::minutes, TimeUnit::hours, TimeUnit::days, TimeUnit::seconds}) {
        std::vector<std::string> texts;
        std::size_t digits = 0;
        for (const Time time : times) {
            const std::optional<std::string> number = exact_number(std::chrono::abs(time), unit);
            if (!number) break;
            // People would rather read minutes than seconds, even at the cost of a digit.
            digits += number->size() + (unit == TimeUnit::seconds ? 1 : 0);
            texts.push_back(fmt::format("{}{} {}", time < Time::zero() ? "-" : "", *number, symbol_of(unit)));
        }
        if (texts.size() < times.size() || digits >= fewest_digits) continue;
        fewest_digits = digits;
        best = std::move(texts);
    }
    return best;
}

std::string text_with_unit(Time time) {
    using namespace std::chrono_literals;
    std::string text = texts_with_unit({&time, 1}).front();
    const bool is_unwieldy = (text.ends_with(" s") && time >= 1h) || (text.ends_with(" min") && time >= 24h);
    if (!is_unwieldy) return text;
    const std::string days = time < 24h ? "" : fmt::format("{}d ", time / 24h);
    return fmt::format("{}{}h {}m {}s", days, time % 24h / 1h, time % 1h / 1min,
                       duration_text(time % 1min, TimeUnit::seconds));
}

}  // namespace lotflow
