#include <fmt/format.h>

#include "cli/output/table.hpp"
#include "model/io/text/instants.hpp"

namespace lotflow::cli {

Cell Cell::instant(std::optional<Time> time) {
    Cell cell;
    if (time && *time != kNever) cell.value_ = Instant{*time};
    return cell;
}

std::optional<std::string> Cell::date(std::optional<Date> start) const {
    const auto* instant = std::get_if<Instant>(&value_);
    if (instant == nullptr || !start) return std::nullopt;
    // Spreadsheets show only the minutes and seconds of a date that has a fraction.
    return date_text(std::chrono::round<std::chrono::seconds>(*start + instant->time) - *start, start);
}

std::optional<double> Cell::real(TimeUnit unit) const {
    if (const auto* time = std::get_if<Time>(&value_)) return in_units(*time, unit);
    if (const auto* instant = std::get_if<Instant>(&value_)) return in_units(instant->time, unit);
    if (const auto* number = std::get_if<double>(&value_)) return *number;
    return std::nullopt;
}

std::string Cell::exact(TimeUnit unit) const {
    if (const auto* count = std::get_if<std::uint64_t>(&value_)) return fmt::format("{}", *count);
    const std::optional<double> number = real(unit);
    return number ? fmt::format("{}", *number) : "";
}

std::string Cell::rounded(TimeUnit unit, int decimals) const {
    const std::optional<double> number = real(unit);
    if (!number) return exact(unit);
    constexpr double kLongestInFull = 1e15;
    return std::abs(*number) < kLongestInFull ? fmt::format("{:.{}f}", *number, decimals)
                                              : fmt::format("{:.3e}", *number);
}

}  // namespace lotflow::cli
