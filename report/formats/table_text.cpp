#include "report/formats/table_text.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "report/formats/cell.hpp"
#include "report/formats/terminal_text.hpp"

namespace lotflow::report {
namespace {

constexpr std::size_t kGap = 2;
constexpr std::size_t kNarrowestText = 20;
constexpr std::size_t kWidestHeading = 30;
constexpr int kMaxDecimals = 3;

using Rows = std::span<const std::vector<Cell>>;

struct Column {
    /// The heading, then one for each row.
    std::vector<std::string> cells;
    std::size_t width = 0;
    bool is_text = false;
    bool is_empty = true;
};

/// All numbers of a column get the same decimals, so that their points line up.
int decimals_needed(Rows rows, std::size_t column, TimeUnit unit) {
    int needed = 0;
    for (const std::vector<Cell>& row : rows) {
        const std::string digits = rounded_digits(row[column], unit, kMaxDecimals);
        const std::size_t point = digits.find('.');
        if (point != std::string::npos && digits.find('e') == std::string::npos)
            needed = std::max(needed, static_cast<int>(digits.find_last_not_of('0') - point));
    }
    return needed;
}

/// Seconds are left out where they are all 0, or too fine for the table's unit.
bool needs_seconds(const Table& table, Rows rows, std::size_t column) {
    return length_of(table.unit) < std::chrono::hours(1) && std::ranges::any_of(rows, [&](const auto& row) {
               return !date_of(row[column], table.start).value_or(":00").ends_with(":00");
           });
}

Column make_column(const Table& table, Rows rows, std::size_t index) {
    Column column{.cells = {printable(table.columns[index])}};
    const int decimals = decimals_needed(rows, index, table.unit);
    const bool with_seconds = needs_seconds(table, rows, index);
    for (const std::vector<Cell>& row : rows) {
        const Cell& cell = row[index];
        column.is_text |= cell.text() != nullptr;
        column.is_empty &= cell.empty();
        if (const std::optional<std::string> date = date_of(cell, table.start)) {
            column.cells.push_back(with_seconds ? *date : date->substr(0, date->rfind(':')));
        } else {
            column.cells.push_back(cell.text() != nullptr ? printable(*cell.text())
                                                          : rounded_digits(cell, table.unit, decimals));
        }
        column.width = std::max(column.width, display_width(column.cells.back()));
    }
    // Only text is narrowed later, so a long heading over numbers has to wrap from the start.
    const std::size_t heading = display_width(column.cells.front());
    column.width =
        std::min(std::max(column.width, column.is_text ? heading : std::min(heading, kWidestHeading)), kPageWidth);
    return column;
}

std::size_t total_width(std::span<const Column> columns) {
    std::size_t width = 0;
    for (const Column& column : columns) width += column.width + kGap;
    return width - kGap;
}

void narrow_text_to_fit(std::vector<Column>& columns) {
    const auto text_width = [](const Column& column) { return column.is_text ? column.width : 0; };
    std::size_t least = total_width(columns);
    for (const Column& column : columns) least -= std::max(text_width(column), kNarrowestText) - kNarrowestText;
    // A table that must be split in any case gains little from wrapping its names.
    const std::size_t narrowest = least > kPageWidth ? 2 * kNarrowestText : kNarrowestText;
    while (total_width(columns) > kPageWidth) {
        Column& widest = *std::ranges::max_element(columns, {}, text_width);
        if (text_width(widest) <= narrowest) return;
        --widest.width;
    }
}

void append_row(std::string& text, std::span<const Column> columns, std::size_t row) {
    std::vector<std::string> lines;
    std::size_t left = 0;
    for (const Column& column : columns) {
        const std::vector<std::string> parts = wrap(column.cells[row], column.width);
        lines.resize(std::max(lines.size(), parts.size()));
        for (std::size_t line = 0; line < parts.size(); ++line) {
            if (parts[line].empty()) continue;
            const std::size_t start = column.is_text ? left : left + column.width - display_width(parts[line]);
            lines[line].append(start - display_width(lines[line]), ' ').append(parts[line]);
        }
        left += column.width + kGap;
    }
    for (const std::string& line : lines) text.append(line).push_back('\n');
}

bool tell_rows_apart(std::span<const Column> columns) {
    std::set<std::string> names;
    for (std::size_t row = 1; row < columns.front().cells.size(); ++row) {
        std::string name;
        for (const Column& column : columns) name.append(column.cells[row]).push_back('\n');
        if (!names.insert(std::move(name)).second) return false;
    }
    return true;
}

/// The first column, and as many texts after it as it takes to name each row, within half a page.
std::size_t naming_columns(std::span<const Column> columns) {
    std::size_t count = 1;
    while (count < columns.size() && columns[count].is_text &&
           total_width(columns.first(count + 1)) <= kPageWidth / 2 && !tell_rows_apart(columns.first(count)))
        ++count;
    return count;
}

bool is_interval(const Column& column) {
    return column.cells.front() == kIntervalHeading || column.cells.front() == "ci95";
}

/// Groups of columns that each fit the page. All begin with the columns that name the rows.
std::vector<std::vector<Column>> split_into_blocks(std::span<const Column> columns) {
    const auto names = columns.first(naming_columns(columns));
    std::vector<std::vector<Column>> blocks{{names.begin(), names.end()}};
    for (auto rest = columns.subspan(names.size()); !rest.empty();) {
        const auto group = rest.first(rest.size() > 1 && is_interval(rest[1]) ? 2 : 1);
        if (total_width(blocks.back()) + kGap + total_width(group) > kPageWidth)
            blocks.emplace_back(names.begin(), names.end());
        blocks.back().insert(blocks.back().end(), group.begin(), group.end());
        rest = rest.subspan(group.size());
    }
    return blocks;
}

}  // namespace

std::string to_text(const Table& table, std::size_t max_rows) {
    const Rows rows = Rows(table.rows).first(std::min(max_rows, table.rows.size()));
    std::vector<Column> columns;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        Column column = make_column(table, rows, index);
        if (index == 0 || !column.is_empty) columns.push_back(std::move(column));
    }
    narrow_text_to_fit(columns);

    std::string text;
    for (const std::vector<Column>& block : split_into_blocks(columns)) {
        if (!text.empty()) text += '\n';
        for (std::size_t row = 0; row <= rows.size(); ++row) append_row(text, block, row);
    }
    if (rows.size() < table.rows.size())
        text += "... and " + counted(table.rows.size() - rows.size(), "more row") + '\n';
    return text;
}

std::string section(std::string_view heading, const Table& table, std::size_t max_rows) {
    return table.rows.empty() ? "" : '\n' + paragraph(heading) + to_text(table, max_rows);
}

}  // namespace lotflow::report
