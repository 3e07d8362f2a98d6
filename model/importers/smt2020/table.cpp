#include "lotflow/model/importers/smt2020/table.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "lotflow/model/readers/text/csv_table.hpp"
#include "lotflow/model/readers/text/decimal_marks.hpp"
#include "lotflow/model/readers/text/written_date.hpp"
#include "lotflow/model/scenario/spelling.hpp"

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
std::vector<std::string_view> titles_of(const std::vector<CsvCell>& header, Names columns, const TextFile& file) {
    std::vector<std::string_view> titles;
    for (const CsvCell& cell : header) {
        const std::string_view* known = find_name(columns, cell.text);
        if (known == columns.end()) {
            titles.push_back(holds_comments(cell.text) ? kComment : "");
        } else if (std::find(titles.begin(), titles.end(), *known) == titles.end()) {
            titles.push_back(*known);
        } else {
            throw InputError(Locator(file).at(cell.offset), fmt::format("duplicate column {}; keep one", *known));
        }
    }
    if (std::find(titles.begin(), titles.end(), *columns.begin()) == titles.end()) {
        throw missing_column(Locator(file).at(header.front().offset), columns);
    }
    return titles;
}

/// Turns the lines of one table into rows.
class TableReader {
public:
    TableReader(const TextFile& file, const CsvTable& table, Names columns, Diagnostics& diagnostics)
        : header_(table.header()),
          columns_(columns.begin(), columns.end()),
          titles_(titles_of(header_, columns, file)),
          marks_(table.rows().separator()),
          locator_(file),
          diagnostics_(diagnostics) {}

    void add(const std::vector<CsvCell>& line) {
        const Position start = locator_.at(line.front().offset);
        std::vector<Row::Cell> cells;
        for (std::size_t index = 0; index < line.size(); ++index) {
            const std::string_view title = index < titles_.size() ? titles_[index] : "";
            // A comment runs to the end of its line.
            if (title == kComment && index + 1 == titles_.size()) break;
            if (line[index].text.empty() || title == kComment) continue;
            if (title.empty()) {
                report_unknown(index, line[index]);
            } else {
                cells.push_back(cell_of(title, line[index]));
            }
        }
        if (!cells.empty()) rows_.emplace_back(start, std::move(cells));
    }

    std::vector<Row> finish() {
        marks_.report_doubt(locator_, diagnostics_);
        diagnostics_.throw_errors();
        return std::move(rows_);
    }

private:
    Row::Cell cell_of(std::string_view title, const CsvCell& cell) {
        const bool is_number = cell.text.find_first_not_of("0123456789.,' +-%eE") == std::string::npos;
        return {title, cell.text, locator_.at(cell.offset), is_number ? marks_.with_point(cell) : ""};
    }

    void report_unknown(std::size_t index, const CsvCell& cell) {
        if (!unknown_.insert(index).second) return;
        const std::string written = index < header_.size() ? header_[index].text : "";
        diagnostics_.error(locator_.at(cell.offset),
                           fmt::format("{} is not supported: {} (the title for comments is IGNORE)",
                                       in_quotes(cell.text), unknown_name("column", written, columns_)));
    }

    std::vector<CsvCell> header_;
    std::vector<std::string> columns_;
    std::vector<std::string_view> titles_;
    /// The columns that have been reported.
    std::set<std::size_t> unknown_;
    DecimalMarks marks_;
    Locator locator_;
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
    const TextFile file = read_text(path, limits::kImportMegabytes);
    warn_of_guess(file, diagnostics);
    if (trim(file.text).empty()) {
        diagnostics.warning(file.position, "this file is empty, and is taken for a table without rows");
        return {};
    }
    std::optional<CsvTable> table = CsvTable::find(file, columns, limits::kImportRows);
    if (!table) throw missing_column(Locator(file).at(0), columns);
    TableReader reader(file, *table, columns, diagnostics);
    for (std::vector<CsvCell> line; table->next(line, diagnostics);) reader.add(line);
    return reader.finish();
}

}  // namespace lotflow::smt2020
