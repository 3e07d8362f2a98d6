#include "report/formats/cell.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include <fmt/format.h>

#include "model/io/text/instants.hpp"
#include "model/scenario/diagnostics.hpp"
namespace lotflow::report {

Cell Cell::instant(std::optional<Time> time) {
    Cell cell;
    if (time && *time != kNever) cell.value_ = Instant{*time};
    return cell;
}

std::optional<double> Cell::number(TimeUnit unit) const {
    if (const auto* time = std::get_if<Time>(&value_)) return in_units(*time, unit);
    if (const auto* instant = std::get_if<Instant>(&value_)) return in_units(instant->time, unit);
    if (const auto* count = std::get_if<std::uint64_t>(&value_)) return static_cast<double>(*count);
    if (const auto* real = std::get_if<double>(&value_)) return *real;
    return std::nullopt;
}

void Table::add(std::vector<Cell> row) {
    assert(row.size() == columns.size());
    rows.push_back(std::move(row));
}

const Cell& Table::at(std::size_t row, std::string_view column) const {
    const auto found = std::ranges::find(columns, column);
    if (found == columns.end()) throw std::out_of_range(unknown_name("column", column, columns));
    return rows.at(row).at(static_cast<std::size_t>(found - columns.begin()));
}

std::string exact_digits(const Cell& cell, TimeUnit unit) {
    if (const auto* count = std::get_if<std::uint64_t>(&cell.value())) return fmt::format("{}", *count);
    const std::optional<double> number = cell.number(unit);
    return number ? fmt::format("{}", *number) : "";
}

std::string rounded_digits(const Cell& cell, TimeUnit unit, int decimals) {
    const std::optional<double> number = cell.number(unit);
    if (!number || std::holds_alternative<std::uint64_t>(cell.value())) return exact_digits(cell, unit);
    constexpr double kLongestInFull = 1e15;
    return std::abs(*number) < kLongestInFull ? fmt::format("{:.{}f}", *number, decimals)
                                              : fmt::format("{:.3e}", *number);
}

std::optional<std::string> date_of(const Cell& cell, std::optional<Date> start) {
    const auto* instant = std::get_if<Cell::Instant>(&cell.value());
    if (instant == nullptr || !start) return std::nullopt;
    // Spreadsheets show only the minutes and seconds of a date that has a fraction.
    return date_text(std::chrono::round<std::chrono::seconds>(*start + instant->time) - *start, start);
}

}  // namespace lotflow::report
