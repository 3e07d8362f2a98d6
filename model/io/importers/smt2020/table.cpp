#include "model/io/importers/smt2020/table.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/io/tables/decimal_marks.hpp"
#include "model/io/tables/input_table.hpp"
#include "model/io/text/written_date.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::smt2020 {
namespace {

constexpr std::string_view kComment = "IGNORE";

const std::string_view* find_name(Names names, std::string_view text) {
    const std::string lower = lower_case(text);
    return std::find_if(names.begin(), names.end(), [&](std::string_view name) { return lower_case(name) == lower; });
}

/// Any other unknown column may be a feature of the testbed's simulator, without which the model would be another one.
bool holds_comments(std::string_view title) {
    const Names titles{kComment, "comment", "comments", "note", "notes", "remark", "remarks"};
    return find_name(titles, title) != titles.end();
}

Time parse_date(std::string_view text) {
    constexpr int kNearYear = 2019;
    if (const std::optional<WrittenDate> written = scan_date(text); written && !written->offset) {
        const DateOrder order = written->order.value_or(written->is_dotted ? DateOrder::dmy : DateOrder::mdy);
        if (const std::optional<Date> date = written->in_order(order, kNearYear)) return date->time_since_epoch();
    }
    throw ValueError(fmt::format("{} is not a date; write month/day/year, such as 01/31/18 07:30:00", in_quotes(text)));
}

InputError missing_column(const Position& position, Names columns) {
    return {position, fmt::format("the header has no column {}; the first row names the columns", *columns.begin())};
}

/// The title of each column as we spell it; empty for one that is not known.
std::vector<std::string_view> titles_of(InputTable& table, Names columns) {
    const TableRow& header = table.header();
    std::vector<std::string_view> titles;
    for (const TableCell& cell : header) {
        const std::string_view* known = find_name(columns, cell.text);
        if (known == columns.end()) {
            titles.push_back(holds_comments(cell.text) ? kComment : "");
        } else if (std::find(titles.begin(), titles.end(), *known) == titles.end()) {
            titles.push_back(*known);
        } else {
            throw InputError(table.place_of(cell), fmt::format("duplicate column {}; keep one", *known));
        }
    }
    if (std::find(titles.begin(), titles.end(), *columns.begin()) == titles.end()) {
        throw missing_column(table.place_of(header.front()), columns);
    }
    return titles;
}

/// Turns the lines of one table into rows.
class TableReader {
public:
    TableReader(InputTable& table, Names columns, Diagnostics& diagnostics)
        : table_(table),
          header_(table.header()),
          columns_(columns.begin(), columns.end()),
          titles_(titles_of(table, columns)),
          marks_(
              table, [this](std::size_t index, const TableCell& cell) { return is_known(index) && is_number(cell); },
              diagnostics),
          diagnostics_(diagnostics) {}

    void add(const std::vector<TableCell>& line) {
        const Position start = table_.place_of(line.front());
        if (table_.is_above_header() && !is_data(line)) return;
        if (table_.is_above_header()) diagnostics_.warning(start, "this row stands above the header, and is read too");
        table_.check_whole(line, diagnostics_);
        std::vector<Row::Cell> cells;
        for (std::size_t index = 0; index < line.size(); ++index) {
            const std::string_view title = index < titles_.size() ? titles_[index] : "";
            // A comment runs to the end of its line.
            if (title == kComment && index + 1 == titles_.size()) break;
            if (line[index].text.empty() || title == kComment) continue;
            if (title.empty()) {
                report_unknown(index, line[index]);
            } else {
                cells.push_back(cell_of(index, line[index]));
            }
        }
        if (!cells.empty()) rows_.emplace_back(start, std::move(cells));
    }

    std::vector<Row> finish() {
        diagnostics_.throw_errors();
        return std::move(rows_);
    }

private:
    static bool is_number(const TableCell& cell) {
        return cell.text.find_first_not_of("0123456789.,' +-%eE") == std::string::npos;
    }

    [[nodiscard]] bool is_known(std::size_t index) const {
        return index < titles_.size() && !titles_[index].empty() && titles_[index] != kComment;
    }

    /// A title or a line on the export is far shorter than the header.
    [[nodiscard]] bool is_data(const TableRow& line) const {
        return line.size() > 2 && 2 * line.size() > header_.size();
    }

    Row::Cell cell_of(std::size_t index, const TableCell& cell) {
        const Position place = table_.place_of(cell);
        if (cell.kind == TableCell::Kind::fault) diagnostics_.error(place, cell.text);
        return {titles_[index], cell.text, place, is_number(cell) ? marks_.with_point(cell, index) : ""};
    }

    void report_unknown(std::size_t index, const TableCell& cell) {
        if (!unknown_.insert(index).second) return;
        const std::string written = index < header_.size() ? header_[index].text : "";
        diagnostics_.error(table_.place_of(cell),
                           fmt::format("{} is not supported: {} (the title for comments is IGNORE)",
                                       in_quotes(cell.text), unknown_name("column", written, columns_)));
    }

    InputTable& table_;
    TableRow header_;
    std::vector<std::string> columns_;
    std::vector<std::string_view> titles_;
    /// The columns that have been reported.
    std::set<std::size_t> unknown_;
    DecimalMarks marks_;
    Diagnostics& diagnostics_;
    std::vector<Row> rows_;
};

}  // namespace

const Row::Cell* Row::find(std::string_view column) const {
    const auto cell = std::find_if(cells_.begin(), cells_.end(), [&](const Cell& one) { return one.column == column; });
    return cell == cells_.end() ? nullptr : &*cell;
}

const Position& Row::position(std::string_view column) const {
    const Cell* cell = find(column);
    return cell != nullptr ? cell->position : position_;
}

std::string_view Row::text_or_empty(std::string_view column) const {
    const Cell* cell = find(column);
    return cell != nullptr ? std::string_view(cell->text) : std::string_view();
}

const Row::Cell& Row::filled(std::string_view column) const {
    const Cell* cell = find(column);
    if (cell == nullptr) refuse(column, "this row needs a value in that column");
    return *cell;
}

double Row::percentage(std::string_view column) const {
    return parsed(column, [](std::string_view text) {
        const double share = parse_share(text.ends_with('%') ? std::string(text) : fmt::format("{}%", text));
        if (share < 0 || share > 1) throw ValueError(fmt::format("{} is not from 0 to 100", in_quotes(text)));
        return share;
    });
}

Time Row::duration(std::string_view column, std::string_view unit_column) const {
    // A plain number: its unit has a column of its own.
    if (parsed(column, parse_number) == 0) return Time::zero();
    const TimeUnit unit = parsed(unit_column, parse_time_unit);
    return parsed(column, [unit](std::string_view text) { return parse_duration(text, unit); });
}

Time Row::date(std::string_view column) const { return parsed(column, parse_date); }

Distribution Row::distribution(std::string_view kind, std::string_view mean, std::string_view spread,
                               std::string_view unit) const {
    const std::size_t shape = one_of(kind, {"uniform", "exponential", "constant", ""});
    const Time centre = duration(mean, unit);
    if (shape == 0) {
        const Time half_width = duration(spread, unit);
        if (half_width > centre) refuse(spread, fmt::format("this half-width is more than the mean in {}", mean));
        if (half_width == Time::zero()) return centre;
        return Distribution::uniform(centre - half_width, centre + half_width);
    }
    if (has(spread) && duration(spread, unit) != Time::zero())
        refuse(spread, "only a uniform time has a second parameter");
    return shape == 1 ? Distribution::exponential(centre) : Distribution(centre);
}

std::size_t Row::one_of(std::string_view column, Names supported) const {
    const std::string_view* found = find_name(supported, text_or_empty(column));
    if (found != supported.end()) return static_cast<std::size_t>(found - supported.begin());
    std::vector<std::string_view> choices;
    for (const std::string_view name : supported) choices.push_back(name.empty() ? "nothing" : name);
    refuse(column, fmt::format("{} is not supported; write {}", in_quotes(text(column)), fmt::join(choices, " or ")));
}

void Row::only_with(std::string_view needed, Names columns) const {
    for (const std::string_view column : columns) {
        if (has(column) && !has(needed))
            refuse(column, fmt::format("this means nothing without a value in {}", needed));
    }
}

void Row::refuse(std::string_view column, std::string_view cause) const {
    throw InputError(position(column), fmt::format("{}: {}", column, cause));
}

std::vector<Row> read_table(const std::filesystem::path& path, Names columns, Diagnostics& diagnostics) {
    const TableFile file(read_bytes(path, limits::kImportMegabytes), position_of(path.string()));
    if (file.workbook() == nullptr && trim(file.text().text).empty()) {
        diagnostics.warning(file.position(), "this file is empty, and is taken for a table without rows");
        return {};
    }
    const auto count_titles = [&](const TableRow& row) {
        return static_cast<int>(std::ranges::count_if(columns, [&](std::string_view title) {
            return std::ranges::any_of(row, [&](const TableCell& cell) {
                return cell.text.size() == title.size() && lower_case(cell.text) == lower_case(title);
            });
        }));
    };
    std::optional<InputTable> table = InputTable::find(file, {count_titles, 2, limits::kImportRows}, diagnostics);
    if (!table) throw missing_column(Locator(file.text()).at(0), columns);
    TableReader reader(*table, columns, diagnostics);
    for (TableRow line; table->next(line, &diagnostics);) reader.add(line);
    return reader.finish();
}

}  // namespace lotflow::smt2020
