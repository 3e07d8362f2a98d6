#pragma once
#include <cmath>
#include <optional>
#include <string>

#include "engine/time.hpp"
#include "model/scenario/date.hpp"
#include "report/table.hpp"

namespace lotflow::report {

/// Empty for NaN.
[[nodiscard]] inline Cell known(double figure) { return std::isnan(figure) ? Cell() : Cell(figure); }
[[nodiscard]] inline Cell text_or_empty(const std::string& text) { return text.empty() ? Cell() : Cell(text); }

/// A number or time in the fewest digits that read back as the same double; "" for other cells.
[[nodiscard]] std::string exact_digits(const Cell& cell, TimeUnit unit);
/// The same, rounded for the eye to `decimals`.
[[nodiscard]] std::string rounded_digits(const Cell& cell, TimeUnit unit, int decimals);
/// An instant as "2026-03-04 06:30:00", to the nearest second. Nothing for other cells, or without a start.
[[nodiscard]] std::optional<std::string> date_of(const Cell& cell, std::optional<Date> start);

}  // namespace lotflow::report
