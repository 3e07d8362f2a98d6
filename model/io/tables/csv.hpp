#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/io/text/table_cell.hpp"
#include "model/io/text/text_file.hpp"

namespace lotflow {

/// The rows of a table, quoted as in RFC 4180.
class CsvRows {
public:
    /// A quote out of place.
    struct Fault {
        std::string_view cause;
        std::size_t offset = 0;
    };

    /// The file must outlive the rows.
    CsvRows(const TextFile& file, char separator) : file_(&file), separator_(separator) {}

    [[nodiscard]] char separator() const { return separator_; }

    /// Reads the next row that has a value or a fault, without its trailing empty cells. False at the end. Throws
    /// InputError past the limit of columns.
    bool next(std::vector<TableCell>& row);
    /// Of the last row, which then has no cells. Reading goes on with the line below.
    [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

    /// Of the last row: its cells with the empty ones, and whether the file ends without a line end after it.
    [[nodiscard]] std::size_t width() const { return width_; }
    [[nodiscard]] bool lacks_line_end() const { return offset_ > file_->text.size(); }

private:
    TableCell next_cell();
    std::optional<std::string> quoted_text();
    void skip_spaces();
    [[nodiscard]] bool is_at(char letter) const {
        return offset_ < file_->text.size() && file_->text[offset_] == letter;
    }

    const TextFile* file_;
    char separator_;
    std::size_t offset_ = 0;
    std::size_t width_ = 0;
    std::optional<Fault> fault_;
};

}  // namespace lotflow
