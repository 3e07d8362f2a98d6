#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "model/io/text/table_cell.hpp"
#include "model/scenario/source.hpp"

namespace lotflow::workbook {

/// The filled cells of a worksheet. Rows and columns count from 1.
class Sheet {
public:
    explicit Sheet(Position position);

    /// The sheet as a whole.
    [[nodiscard]] const Position& position() const { return position_; }
    [[nodiscard]] Position place_of(std::size_t offset) const;

    /// Throws InputError past the limit of text.
    void add(std::uint32_t row, std::uint32_t column, const TableCell& cell);
    /// Puts the cells in order. It must follow `add` before anything else does.
    void sort();
    /// Gives the cells below one, down to `last_row`, its value: a merged cell belongs to each of its rows.
    struct Merge {
        std::uint32_t row = 0;
        std::uint32_t column = 0;
        std::uint32_t last_row = 0;
    };
    void fill(const std::vector<Merge>& merges);

    /// Reads the row that begins with the cell `next`, and moves that on. False at the end.
    bool read_row(std::size_t& next, TableRow& row) const;

    void note_hidden_row() { ++hidden_rows_; }
    [[nodiscard]] std::size_t hidden_rows() const { return hidden_rows_; }
    [[nodiscard]] std::uint32_t last_row() const { return cells_.empty() ? 0 : cells_.back().row; }

private:
    struct Entry {
        std::uint32_t row = 0;
        std::uint32_t column = 0;
        /// Within `texts_`.
        std::uint32_t start = 0;
        std::uint32_t length = 0;
        TableCell::Kind kind = TableCell::Kind::text;
    };

    void take_room(std::size_t bytes);

    Position position_;
    std::vector<Entry> cells_;
    std::string texts_;
    std::size_t room_;
    std::size_t hidden_rows_ = 0;
};

}  // namespace lotflow::workbook
