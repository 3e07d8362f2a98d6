#pragma once
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "engine/time.hpp"
#include "model/scenario/date.hpp"

namespace lotflow::cli {

/// One value of a result. It keeps its type, so that each format can show it in its own way.
class Cell {
public:
    Cell() = default;
    Cell(std::string text) : value_(std::move(text)) {}
    Cell(std::string_view text) : value_(std::string(text)) {}
    Cell(const char* text) : value_(std::string(text)) {}
    Cell(double number) : value_(number) {}
    Cell(Time time) : value_(time) {}
    /// Never negative.
    template <std::integral Count>
    Cell(Count count) : value_(static_cast<std::uint64_t>(count)) {}
    Cell(const std::optional<Time>& value) {
        if (value) value_ = *value;
    }

    /// A point in time, as opposed to a duration. Empty for kNever.
    [[nodiscard]] static Cell instant(std::optional<Time> time);

    [[nodiscard]] bool empty() const { return std::holds_alternative<std::monostate>(value_); }
    /// Null unless the cell holds text.
    [[nodiscard]] const std::string* text() const { return std::get_if<std::string>(&value_); }
    /// A number or time in the fewest digits that read back as the same double; "" for other cells.
    [[nodiscard]] std::string exact(TimeUnit unit) const;
    /// The same, rounded for the eye to `decimals`.
    [[nodiscard]] std::string rounded(TimeUnit unit, int decimals) const;
    /// An instant as "2026-03-04 06:30:00", to the nearest second. Nothing for other cells, or without a start.
    [[nodiscard]] std::optional<std::string> date(std::optional<Date> start) const;

private:
    struct Instant {
        Time time;
    };

    [[nodiscard]] std::optional<double> real(TimeUnit unit) const;

    std::variant<std::monostate, std::string, std::uint64_t, double, Time, Instant> value_;
};

/// Empty for NaN.
[[nodiscard]] inline Cell known(double figure) { return std::isnan(figure) ? Cell() : Cell(figure); }
[[nodiscard]] inline Cell text_or_empty(const std::string& text) { return text.empty() ? Cell() : Cell(text); }

/// A result, described once for text, CSV and JSON.
struct Table {
    std::vector<std::string> columns{};
    /// The unit in which times are shown.
    TimeUnit unit = TimeUnit::hours;
    /// With the date of time 0, text and CSV show instants as dates.
    std::optional<Date> start{};
    std::vector<std::vector<Cell>> rows{};

    void add(std::vector<Cell> row) {
        assert(row.size() == columns.size());
        rows.push_back(std::move(row));
    }
};

/// Heads the half-width of the interval of the column before it. The two stay together.
inline constexpr const char* kIntervalHeading = "±";

inline constexpr std::size_t kAllRows = std::numeric_limits<std::size_t>::max();

/// Aligned columns that fit the page. Long text wraps, and surplus columns go into further blocks below.
/// A last line counts the rows beyond `max_rows`.
[[nodiscard]] std::string to_text(const Table& table, std::size_t max_rows = kAllRows);

/// A heading and the table, after an empty line; nothing for a table with no rows.
[[nodiscard]] std::string section(std::string_view heading, const Table& table, std::size_t max_rows = kAllRows);

/// RFC 4180, with \n. Text that a spreadsheet would take for a formula gets an apostrophe before it.
[[nodiscard]] std::string to_csv(const Table& table);

}  // namespace lotflow::cli
