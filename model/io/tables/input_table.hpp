#pragma once
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "model/io/tables/csv.hpp"
#include "model/io/tables/table_file.hpp"

namespace lotflow {

/// How to know a table in a file.
struct TableSearch {
    /// How much a row looks like the header; 0 for not at all.
    std::function<int(const TableRow&)> score;
    /// From this score on, a row is a whole header.
    int whole = 1;
    std::int64_t most_rows = 0;
    /// Of a workbook. By default the first that has a whole header, and hidden ones last.
    std::string sheet{};
};

/// The header and the rows around it, in a file as a spreadsheet or a factory system saved it. A copy reads on by
/// itself.
class InputTable {
public:
    /// The header is the best of the early rows, under any separator, or else the first whole one further down. Nothing
    /// if no row has a score. Throws InputError past a limit, and for an unknown sheet. The file must outlive the
    /// table.
    [[nodiscard]] static std::optional<InputTable> find(const TableFile& file, const TableSearch& search,
                                                        Diagnostics& diagnostics);

    [[nodiscard]] const TableRow& header() const { return header_; }
    /// A tab for a workbook, whose texts may come from any country.
    [[nodiscard]] char separator() const { return rows_.csv ? rows_.csv->separator() : '\t'; }
    /// From which a number without a date's format would count its days.
    [[nodiscard]] Date day_zero() const { return day_zero_; }
    /// Asking for places in order takes linear time.
    [[nodiscard]] Position place_of(const TableCell& cell);

    /// Reads the next row, from the top of the file. It passes over the header and its repeats, comments and rules, and
    /// reports misplaced quotes if given `diagnostics`. False at the end.
    bool next(TableRow& row, Diagnostics* diagnostics);
    /// Of the last row.
    [[nodiscard]] bool is_above_header() const { return !is_past_header_; }
    /// Says which rows hold data, and so may settle what a cell of another row means. By default all below the header.
    void know_data_by(std::function<bool(const TableRow&)> is_data) { is_data_ = std::move(is_data); }
    /// As `next`, for those rows alone.
    bool next_data(TableRow& row);
    /// Warns of the last row if it seems cut off: shorter than all others, and with no line end.
    void check_whole(const TableRow& row, Diagnostics& diagnostics);

private:
    /// Those of a text, or of a sheet.
    struct Rows {
        std::optional<CsvRows> csv{};
        const workbook::Sheet* sheet = nullptr;
        std::size_t next_cell = 0;

        bool next(TableRow& row) { return csv ? csv->next(row) : sheet->read_row(next_cell, row); }
    };

    struct Header {
        TableRow cells{};
        int score = 0;
    };

    InputTable(const TableFile& file, const Rows& rows, TableRow header)
        : rows_(rows), header_(std::move(header)), locator_(file.text()) {}

    [[nodiscard]] static Header early_header(Rows rows, const TableSearch& search);
    [[nodiscard]] static std::optional<TableRow> first_whole_header(Rows rows, const TableSearch& search);
    [[nodiscard]] static std::optional<InputTable> find_among(const TableFile& file, const std::vector<Rows>& readings,
                                                              const TableSearch& search);
    [[nodiscard]] static std::size_t choose_sheet(const TableFile& file, const TableSearch& search,
                                                  Diagnostics& diagnostics);

    Rows rows_;
    TableRow header_;
    std::function<bool(const TableRow&)> is_data_;
    Locator locator_;
    Date day_zero_ = workbook::kDayZero;
    bool is_past_header_ = false;
    /// With their empty cells: the narrowest of the rows that were checked, and the header.
    std::size_t least_width_ = std::numeric_limits<std::size_t>::max();
    std::size_t header_width_ = 0;
};

}  // namespace lotflow
