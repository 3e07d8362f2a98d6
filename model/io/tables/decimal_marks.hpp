#pragma once
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "model/io/tables/input_table.hpp"

namespace lotflow {

/// The text without thousands separators that can be nothing else, as in "1,234.5".
[[nodiscard]] std::string without_grouping(const std::string& text);

/// Lets a table's numbers have decimal commas and thousands separators. Where "1,234" could have either, the other
/// cells of its column decide, or else those of the table.
class DecimalMarks {
public:
    /// Whether a cell, in the column of that index, is meant as a number.
    using IsNumber = std::function<bool(std::size_t, const TableCell&)>;

    /// The table must still be at its top.
    DecimalMarks(const InputTable& table, IsNumber is_number, Diagnostics& diagnostics)
        : table_(table), is_number_(std::move(is_number)), diagnostics_(diagnostics) {}

    /// The text of a numeric cell with a decimal point, and without thousands separators. It reports the first cell
    /// that nothing settles. `is_count` says that the column holds whole numbers.
    [[nodiscard]] std::string with_point(const TableCell& cell, std::size_t column, bool is_count = false);

private:
    /// The marks that are seen to be decimal.
    struct Evidence {
        bool point = false;
        bool comma = false;
    };

    void survey();
    /// Nothing if that cannot be told.
    [[nodiscard]] std::optional<bool> is_decimal(const TableCell& cell, std::size_t mark, std::size_t column,
                                                 bool is_count);

    InputTable table_;
    IsNumber is_number_;
    Diagnostics& diagnostics_;
    std::optional<Evidence> of_table_;
    std::map<std::size_t, Evidence> of_columns_;
    bool has_doubted_ = false;
    bool has_remarked_ = false;
};

}  // namespace lotflow
