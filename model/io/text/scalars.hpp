#pragma once
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/time.hpp"

// Single values, read the same way from every kind of input and in every locale. Each parser throws ValueError.
namespace lotflow {

/// What is wrong with a value, and what would be right. Whoever catches it adds the place.
class ValueError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A finite decimal number: "2.5", "-3", ".5", "1e6".
[[nodiscard]] double parse_number(std::string_view text);

/// A decimal number that is whole: "010" is 10, and so are "10.0" and "1e1".
[[nodiscard]] std::int64_t parse_integer(std::string_view text);
/// The same, for a value that must fit an int.
[[nodiscard]] int parse_int(std::string_view text);

/// A number, or a percentage: "0.56" and "56%" are the same value.
[[nodiscard]] double parse_share(std::string_view text);

/// true, yes or on; false, no or off. Letter case does not count.
[[nodiscard]] bool parse_boolean(std::string_view text);

/// "s", "min", "h" or "d", or a longer name such as "hours".
[[nodiscard]] TimeUnit parse_time_unit(std::string_view text);

/// "90 min", "1.5 hours", "1h 30m", "1:30:00", or a bare number of `unit`. Decimal arithmetic gives the nearest
/// microsecond. The result is from 0 to kMaxTime.
[[nodiscard]] Time parse_duration(std::string_view text, TimeUnit unit);
/// The same, but it may be negative.
[[nodiscard]] Time parse_signed_duration(std::string_view text, TimeUnit unit);

/// A short text that parse_signed_duration turns into exactly this time: a bare number of `unit` if possible.
[[nodiscard]] std::string duration_text(Time time, TimeUnit unit);

/// Exact texts with units, for people to read. All have the one unit in which their numbers are shortest.
[[nodiscard]] std::vector<std::string> texts_with_unit(std::span<const Time> times);
/// The same for one time. An odd one comes in parts, such as "1d 6h 19m 32s".
[[nodiscard]] std::string text_with_unit(Time time);

}  // namespace lotflow
