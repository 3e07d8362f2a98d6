#include "report/formats/cell.hpp"
#include "report/table.hpp"

namespace lotflow::report {
namespace {

bool looks_like_formula(std::string_view text) {
    if (text.starts_with('\t') || text.starts_with('\r')) return true;
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && text.substr(first, 1).find_first_of("=+-@") == 0;
}

std::string csv_text(const std::string& text) {
    std::string safe = looks_like_formula(text) ? "'" + text : text;
    // Semicolons and tabs too, since some spreadsheets split at them.
    if (safe.find_first_of(",;\t\"\r\n") == std::string::npos) return safe;
    std::string quoted = "\"";
    for (const char character : safe) quoted.append(character == '"' ? 2 : 1, character);
    return quoted + '"';
}

std::string csv_cell(const Cell& cell, const Table& table) {
    if (cell.text() != nullptr) return csv_text(*cell.text());
    std::optional<std::string> date = date_of(cell, table.start);
    return date ? std::move(*date) : exact_digits(cell, table.unit);
}

void append_row(std::string& csv, const std::vector<Cell>& row, const Table& table) {
    for (const Cell& cell : row) {
        csv += csv_cell(cell, table);
        csv += &cell == &row.back() ? '\n' : ',';
    }
}

}  // namespace

std::string to_csv(const Table& table) {
    std::string csv;
    append_row(csv, {table.columns.begin(), table.columns.end()}, table);
    for (const std::vector<Cell>& row : table.rows) append_row(csv, row, table);
    return csv;
}

}  // namespace lotflow::report
