#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "lotflow/model/readers/text/csv.hpp"

namespace lotflow {

/// The header and the rows below it, in a file as a spreadsheet or a factory system saved it.
class CsvTable {
public:
    /// The header is the early row with the most of these titles, in any letter case and under any separator. Nothing
    /// if no row has one. Throws InputError if the file is no table, or has more than `most_rows` lines below its
    /// first. The file must outlive the table.
    [[nodiscard]] static std::optional<CsvTable> find(const TextFile& file, std::span<const std::string_view> titles,
                                                      std::int64_t most_rows);

    [[nodiscard]] const std::vector<CsvCell>& header() const { return header_; }
    /// Those that are still to come.
    [[nodiscard]] const CsvRows& rows() const { return rows_; }

    /// Reads the next row of data. It passes over comments and repeats of the header, and reports misplaced quotes.
    /// False at the end.
    bool next(std::vector<CsvCell>& row, Diagnostics& diagnostics);

private:
    CsvTable(const TextFile& file, const CsvRows& rows, std::vector<CsvCell> header)
        : rows_(rows), header_(std::move(header)), locator_(file) {}

    CsvRows rows_;
    std::vector<CsvCell> header_;
    Locator locator_;
};

}  // namespace lotflow
