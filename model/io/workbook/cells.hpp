#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "model/io/workbook/archive.hpp"
#include "model/io/workbook/number_format.hpp"
#include "model/io/workbook/sheet.hpp"

// From the XML of a workbook's parts to the values of its cells. Each function throws InputError.
namespace lotflow::workbook {

/// What the cells of all sheets refer to.
struct Common {
    std::vector<std::string> texts;
    /// By a cell's style.
    std::vector<NumberFormat> formats;
    Date day_zero = kDayZero;
};

[[nodiscard]] std::vector<std::string> read_shared_texts(Part part);
[[nodiscard]] std::vector<NumberFormat> read_formats(Part styles);

/// Adds the cells of the first `most_rows` rows that have any.
void read_cells(Part part, const Common& common, std::size_t most_rows, Sheet& sheet);

}  // namespace lotflow::workbook
