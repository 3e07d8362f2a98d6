#pragma once
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "engine/time.hpp"
#include "model/scenario/date.hpp"

namespace lotflow::report {

/// One value of a result. It keeps its type, so that each format can show it in its own way.
class Cell {
public:
    /// A point in time, as opposed to a duration.
    struct Instant {
        Time time;
    };
    using Value = std::variant<std::monostate, std::string, std::uint64_t, double, Time, Instant>;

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
    /// Empty for kNever.
    [[nodiscard]] static Cell instant(std::optional<Time> time);

    [[nodiscard]] const Value& value() const { return value_; }
    [[nodiscard]] bool empty() const { return std::holds_alternative<std::monostate>(value_); }
    /// Null unless the cell holds text.
    [[nodiscard]] const std::string* text() const { return std::get_if<std::string>(&value_); }
    /// A count, a number, or a time in `unit`. Nothing for other cells.
    [[nodiscard]] std::optional<double> number(TimeUnit unit) const;

private:
    Value value_;
};

/// Part of a result, described once for text, CSV and JSON.
struct Table {
    std::vector<std::string> columns{};
    /// The unit in which times are shown.
    TimeUnit unit = TimeUnit::hours;
    /// With the date of time 0, text and CSV show instants as dates.
    std::optional<Date> start{};
    std::vector<std::vector<Cell>> rows{};

    /// One cell for each column.
    void add(std::vector<Cell> row);
    /// Throws std::out_of_range if there is no such row or column.
    [[nodiscard]] const Cell& at(std::size_t row, std::string_view column) const;
};

/// RFC 4180, with \n. Text that a spreadsheet would take for a formula gets an apostrophe before it.
[[nodiscard]] std::string to_csv(const Table& table);

}  // namespace lotflow::report
