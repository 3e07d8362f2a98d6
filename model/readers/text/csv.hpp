#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "lotflow/model/readers/text/text_file.hpp"

namespace lotflow {

struct CsvCell {
    /// Without its quotes, and without spaces at either end.
    std::string text;
    /// Where it starts in the file.
    std::size_t offset = 0;
};

/// The rows of a table, quoted as in RFC 4180.
class CsvRows {
public:
    /// The file must outlive the rows.
    CsvRows(const TextFile& file, char separator) : file_(&file), separator_(separator) {}

    [[nodiscard]] char separator() const { return separator_; }

    /// Reads the next row that is not empty, without its trailing empty cells. False at the end. Throws InputError.
    bool next(std::vector<CsvCell>& row);

private:
    CsvCell next_cell();
    std::string quoted_text();
    void skip_spaces();
    [[nodiscard]] bool is_at(char letter) const {
        return offset_ < file_->text.size() && file_->text[offset_] == letter;
    }
    [[noreturn]] void refuse(std::size_t offset, std::string message) const;

    const TextFile* file_;
    char separator_;
    std::size_t offset_ = 0;
};

/// Lets a table's numbers have decimal commas, and notices where "1,234" or "1.234" could be a thousand and more.
class DecimalMarks {
public:
    explicit DecimalMarks(char separator) : separator_(separator) {}

    /// The text of a numeric cell with a decimal point.
    [[nodiscard]] std::string with_point(const CsvCell& cell);

    /// After the last cell: one whose mark the rest of the table does not show to be decimal, or null.
    [[nodiscard]] const CsvCell* ambiguous_cell() const;

private:
    struct Evidence {
        bool is_decimal = false;
        CsvCell first_doubt;
    };

    char separator_;
    Evidence point_;
    Evidence comma_;
};

}  // namespace lotflow
