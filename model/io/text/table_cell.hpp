#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace lotflow {

struct TableCell {
    enum class Kind : std::uint8_t {
        /// As typed, or a workbook's date written out.
        text,
        /// A workbook's number. Its point is a decimal point, whatever the other cells show.
        number,
        /// A workbook's cell that has no usable value. The text says why.
        fault,
    };

    /// Without its quotes, and without spaces at either end.
    std::string text;
    /// Where it is; its table turns that into a place.
    std::size_t offset = 0;
    Kind kind = Kind::text;
};

/// Without trailing empty cells.
using TableRow = std::vector<TableCell>;

}  // namespace lotflow
