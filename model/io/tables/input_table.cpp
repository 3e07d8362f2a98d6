#include "model/io/tables/input_table.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kEarlyRows = 21;

/// Rows take many times their size in memory, so this count comes first.
void refuse_too_many_rows(const Position& file, std::int64_t rows, std::int64_t most) {
    if (rows > most) throw InputError(file, fmt::format("there are {} rows; the limit is {}", rows, most));
}

/// Excel's first line "sep=X" may name any other.
std::string separators_of(const TextFile& file) {
    const std::string line = lower_case(std::string_view(file.text).substr(0, 6));
    const bool names_one = line.size() == 6 && line.starts_with("sep=") && line.back() == '\n';
    return ",;\t|" + (names_one ? file.text.substr(4, 1) : "");
}

/// Markdown's fence comes along when a table is copied from a page, and databases draw a rule below the header.
bool is_decoration(const TableRow& row) {
    const std::string& first = row.front().text;
    if (row.size() == 1 && (first.starts_with('#') || first == "```")) return true;
    const auto is_rule = [](const TableCell& cell) { return cell.text.find_first_not_of("-=+:") == std::string::npos; };
    return std::ranges::all_of(row, is_rule) && (row.size() > 1 || first.size() > 1);
}

std::size_t named_sheet(const TableFile& file, const std::string& name) {
    std::vector<std::string> names;
    for (const workbook::Workbook::Tab& tab : file.workbook()->tabs()) names.push_back(tab.name);
    auto found = std::ranges::find(names, name);
    const auto loosely = [](std::string_view text) { return lower_case(trim(text)); };
    if (found == names.end()) found = std::ranges::find(names, loosely(name), loosely);
    if (found == names.end()) throw InputError(file.position(), unknown_name("sheet", name, names));
    return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

InputTable::Header InputTable::early_header(Rows rows, const TableSearch& search) {
    Header best;
    TableRow row;
    for (std::size_t index = 0; index < kEarlyRows && rows.next(row); ++index) {
        if (const int score = search.score(row); score > best.score) best = {row, score};
    }
    return best;
}

std::optional<TableRow> InputTable::first_whole_header(Rows rows, const TableSearch& search) {
    for (TableRow row; rows.next(row);) {
        if (search.score(row) >= search.whole) return row;
    }
    return std::nullopt;
}

std::optional<InputTable> InputTable::find_among(const TableFile& file, const std::vector<Rows>& readings,
                                                 const TableSearch& search) {
    std::optional<InputTable> best;
    int best_score = 0;
    for (const Rows& rows : readings) {
        Header header = early_header(rows, search);
        if (header.score <= best_score) continue;
        best_score = header.score;
        best = InputTable(file, rows, std::move(header.cells));
    }
    if (best_score >= search.whole) return best;
    // Sorting a sheet with its header can move that anywhere.
    for (const Rows& rows : readings) {
        if (std::optional<TableRow> row = first_whole_header(rows, search))
            return InputTable(file, rows, std::move(*row));
    }
    return best;
}

std::size_t InputTable::choose_sheet(const TableFile& file, const TableSearch& search, Diagnostics& diagnostics) {
    if (!search.sheet.empty()) return named_sheet(file, search.sheet);
    const std::vector<workbook::Workbook::Tab>& tabs = file.workbook()->tabs();
    if (tabs.size() == 1) return 0;
    std::vector<int> scores;
    for (std::size_t tab = 0; tab < tabs.size(); ++tab) {
        const workbook::Sheet& head = file.workbook()->sheet(tab, kEarlyRows);
        scores.push_back(std::min(early_header({.sheet = &head}, search).score, search.whole));
    }
    // Sorting a sheet with its header can move that anywhere.
    constexpr std::size_t kSheetsToSearch = 20;
    for (std::size_t tab = 0; tab < std::min(tabs.size(), kSheetsToSearch); ++tab) {
        if (scores[tab] < search.whole && first_whole_header({.sheet = &file.workbook()->sheet(tab)}, search))
            scores[tab] = search.whole;
        if (scores[tab] == search.whole && !tabs[tab].is_hidden) break;
    }
    std::vector<std::size_t> order(tabs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t tab) { return std::pair(-scores[tab], tabs[tab].is_hidden); });
    if (scores[order[1]] == search.whole) {
        diagnostics.warning(file.position(),
                            fmt::format("sheet {} is read, and {} holds such a table too; choose one with 'sheet'",
                                        in_quotes(tabs[order[0]].name), in_quotes(tabs[order[1]].name)));
    }
    return order.front();
}

std::optional<InputTable> InputTable::find(const TableFile& file, const TableSearch& search, Diagnostics& diagnostics) {
    if (const workbook::Workbook* const book = file.workbook()) {
        const workbook::Sheet& sheet = book->sheet(choose_sheet(file, search, diagnostics));
        refuse_too_many_rows(sheet.position(), std::int64_t{sheet.last_row()} - 1, search.most_rows);
        if (sheet.hidden_rows() > 0) {
            diagnostics.warning(sheet.position(),
                                fmt::format("hidden or filtered rows are read too: {}", sheet.hidden_rows()));
        }
        std::optional<InputTable> table = find_among(file, {{.sheet = &sheet}}, search);
        if (table) table->day_zero_ = book->day_zero();
        return table;
    }
    const TextFile& text = file.text();
    warn_of_guess(text, diagnostics);
    if (!search.sheet.empty()) diagnostics.warning(text.position, "this file is no workbook, so 'sheet' is ignored");
    refuse_too_many_rows(text.position, std::ranges::count(trim(text.text), '\n'), search.most_rows);
    std::vector<Rows> readings;
    for (const char separator : separators_of(text)) readings.push_back({.csv = CsvRows(text, separator)});
    return find_among(file, readings, search);
}

Position InputTable::place_of(const TableCell& cell) {
    return rows_.csv ? locator_.at(cell.offset) : rows_.sheet->place_of(cell.offset);
}

bool InputTable::next(TableRow& row, Diagnostics* diagnostics) {
    while (rows_.next(row)) {
        if (row.empty()) {
            // A title may have quotes of its own.
            const CsvRows::Fault fault = rows_.csv.value().fault().value();
            if (diagnostics != nullptr && is_past_header_)
                diagnostics->error(locator_.at(fault.offset), std::string(fault.cause));
        } else if (!is_past_header_ && row.front().offset == header_.front().offset) {
            is_past_header_ = true;
            header_width_ = rows_.csv ? rows_.csv->width() : 0;
        } else if (!is_decoration(row) && !std::ranges::equal(row, header_, {}, &TableCell::text, &TableCell::text)) {
            return true;
        }
    }
    return false;
}

bool InputTable::next_data(TableRow& row) {
    while (next(row, nullptr)) {
        if (is_data_ ? is_data_(row) : is_past_header_) return true;
    }
    return false;
}

void InputTable::check_whole(const TableRow& row, Diagnostics& diagnostics) {
    if (!rows_.csv) return;
    const std::size_t width = rows_.csv->width();
    const std::size_t least = std::exchange(least_width_, std::min(least_width_, width));
    if (!rows_.csv->lacks_line_end() || width >= std::min(least, header_width_)) return;
    diagnostics.warning(place_of(row.back()),
                        "the last row is shorter than all others and has no line end, so the file may be cut off; if "
                        "it is whole, end the line");
}

}  // namespace lotflow
