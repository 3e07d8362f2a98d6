#pragma once
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>

#include "report/table.hpp"

namespace lotflow::report {

/// Heads the half-width of the interval of the column before it. The two stay together.
inline constexpr const char* kIntervalHeading = "±";

inline constexpr std::size_t kAllRows = std::numeric_limits<std::size_t>::max();

/// Aligned columns that fit the page. Long text wraps, and surplus columns go into further blocks below.
/// A last line counts the rows beyond `max_rows`.
[[nodiscard]] std::string to_text(const Table& table, std::size_t max_rows = kAllRows);

/// A heading and the table, after an empty line; nothing for a table with no rows.
[[nodiscard]] std::string section(std::string_view heading, const Table& table, std::size_t max_rows = kAllRows);

}  // namespace lotflow::report
