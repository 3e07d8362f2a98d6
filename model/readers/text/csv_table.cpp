#include "lotflow/model/readers/text/csv_table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "lotflow/model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr int kMostRowsAboveHeader = 20;

void refuse_markup(const TextFile& file) {
    const std::string start = lower_case(trim(file.text).substr(0, 16));
    for (const std::string_view tag : {"<?xml", "<html", "<!doctype", "<table"}) {
        if (!start.starts_with(tag)) continue;
        throw InputError(file.position, "this is a workbook in XML or a web page, not a table; save the sheet as CSV");
    }
}

/// Rows take many times their size in memory, so this count comes first.
void refuse_too_many_rows(const TextFile& file, std::int64_t most) {
    const std::string_view text = trim(file.text);
    const std::int64_t rows = std::count(text.begin(), text.end(), '\n');
    if (rows > most) throw InputError(file.position, fmt::format("there are {} rows; the limit is {}", rows, most));
}

/// Excel's first line "sep=X" may name any other.
std::string separators_of(const TextFile& file) {
    const std::string line = lower_case(std::string_view(file.text).substr(0, 6));
    const bool names_one = line.size() == 6 && line.starts_with("sep=") && line.back() == '\n';
    return ",;\t|" + (names_one ? file.text.substr(4, 1) : "");
}

std::ptrdiff_t count_titles(const std::vector<CsvCell>& row, std::span<const std::string_view> titles) {
    return std::count_if(titles.begin(), titles.end(), [&](std::string_view title) {
        return std::any_of(row.begin(), row.end(), [&](const CsvCell& cell) {
            return cell.text.size() == title.size() && lower_case(cell.text) == lower_case(title);
        });
    });
}

/// Markdown's fence comes along when a table is copied from a page.
bool is_comment(const std::vector<CsvCell>& row) {
    return row.size() == 1 && (row.front().text.starts_with('#') || row.front().text == "```");
}

}  // namespace

std::optional<CsvTable> CsvTable::find(const TextFile& file, std::span<const std::string_view> titles,
                                       std::int64_t most_rows) {
    refuse_markup(file);
    refuse_too_many_rows(file, most_rows);
    std::optional<CsvTable> best;
    std::ptrdiff_t most_titles = 0;
    for (const char separator : separators_of(file)) {
        CsvRows rows(file, separator);
        std::vector<CsvCell> row;
        for (int index = 0; index <= kMostRowsAboveHeader && rows.next(row); ++index) {
            const std::ptrdiff_t count = count_titles(row, titles);
            if (count <= most_titles) continue;
            most_titles = count;
            best = CsvTable(file, rows, row);
        }
    }
    return best;
}

bool CsvTable::next(std::vector<CsvCell>& row, Diagnostics& diagnostics) {
    while (rows_.next(row)) {
        if (const std::optional<CsvRows::Fault>& fault = rows_.fault()) {
            diagnostics.error(locator_.at(fault->offset), std::string(fault->cause));
            continue;
        }
        if (!is_comment(row) && !std::ranges::equal(row, header_, {}, &CsvCell::text, &CsvCell::text)) return true;
    }
    return false;
}

}  // namespace lotflow
