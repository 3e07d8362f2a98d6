#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include "model/io/text/table_cell.hpp"
#include "model/scenario/date.hpp"

namespace lotflow::workbook {

/// The midnight from which spreadsheets count their days, for all dates after February 1900.
inline constexpr Date kDayZero{std::chrono::local_days(std::chrono::year(1899) / 12 / 30)};
inline constexpr Date kDayZeroOf1904{std::chrono::local_days(std::chrono::year(1904) / 1 / 1)};

/// What a cell's format says that its number is. A workbook stores dates, times and ids such as 007 as plain numbers.
class NumberFormat {
public:
    /// "General".
    NumberFormat() = default;
    /// One of the formats that have a number and no code.
    [[nodiscard]] static NumberFormat built_in(unsigned id);
    /// Such as "dd/mm/yyyy hh:mm" or "000".
    [[nodiscard]] static NumberFormat of_code(std::string_view code);

    /// The value as a person would type it, and without the rounding of its display.
    [[nodiscard]] TableCell cell_of(double value, Date day_zero) const;

private:
    enum class Shows : std::uint8_t { number, date, time_of_day, duration, id };

    explicit NumberFormat(Shows shows) : shows_(shows) {}

    Shows shows_ = Shows::number;
    /// Of an id: the text before it, and the digits that zeros fill it up to.
    std::string prefix_;
    std::size_t digits_ = 0;
};

}  // namespace lotflow::workbook
