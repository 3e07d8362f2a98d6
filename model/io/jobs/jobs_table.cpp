#include "model/io/jobs/jobs_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include <fmt/format.h>

#include "model/io/jobs/instant_column.hpp"
#include "model/io/jobs/row_sorter.hpp"
#include "model/io/text/scalars.hpp"
#include "model/scenario/limits.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace jobs_table {
namespace {

/// How databases write a missing number or date. In a column of names, it is a name.
bool is_null(const Column& column, const TableCell& cell) {
    return column.holds_numbers() && (cell.text == "NULL" || cell.text == "null" || cell.text == "\\N");
}

InstantReader::Survey survey_of(const InputTable& table, const std::vector<Column>& columns) {
    return [rows = table, &columns](const auto& notice) mutable {
        for (TableRow row; rows.next_data(row);) {
            for (std::size_t index = 0; index < std::min(row.size(), columns.size()); ++index) {
                const Content content = columns[index].content;
                const bool is_instant = content == Content::ready || content == Content::due;
                if (is_instant) notice(row[index].text);
            }
        }
    };
}

class RowReader {
public:
    RowReader(InputTable& table, const std::vector<Column>& columns, TimeUnit unit, const DateRules& dates,
              Diagnostics& diagnostics)
        : table_(table),
          columns_(columns),
          marks_(
              table, [this](std::size_t index, const TableCell& cell) { return is_number(index, cell); }, diagnostics),
          instants_(diagnostics, dates, survey_of(table, columns)),
          diagnostics_(diagnostics) {
        for (std::size_t index = 0; index < columns.size(); ++index) {
            const Content content = columns[index].content;
            if (content != Content::ready && content != Content::due) continue;
            instant_columns_.try_emplace(content, table, index,
                                         content == Content::due ? IfEarly::keep : IfEarly::start,
                                         InstantColumn::Readers{instants_, marks_, diagnostics, unit});
        }
    }

    Job read(const TableRow& row) {
        Job job;
        job.source.position = table_.place_of(row.front());
        for (std::size_t index = 0; index < row.size(); ++index) {
            const Column& column = column_at(index);
            const TableCell& cell = row[index];
            if (cell.text.empty() || column.content == Content::ignored || is_null(column, cell)) continue;
            const Position position = table_.place_of(cell);
            try {
                read_cell(index, cell, position, job);
            } catch (const ValueError& error) {
                diagnostics_.error(position, fmt::format("{}: {}", column.name, error.what()));
            }
        }
        return job;
    }

    void finish() const {
        for (const auto& [content, column] : instant_columns_) column.finish(key_of(content));
    }

private:
    [[nodiscard]] const Column& column_at(std::size_t index) const {
        return index < columns_.size() ? columns_[index] : untitled_;
    }

    [[nodiscard]] bool is_number(std::size_t index, const TableCell& cell) const {
        return column_at(index).holds_numbers() && cell.text.find(':') == std::string::npos &&
               !resembles_date(cell.text);
    }

    void read_untitled(std::size_t index, const TableCell& cell, const Position& position) {
        // Data frames write their row numbers under an empty first title.
        if (index == 0) return;
        if (!position.is_cell) {
            return diagnostics_.error(position, fmt::format("{} stands in a column with no title; put a cell that "
                                                            "holds the separator in quotes",
                                                            in_quotes(cell.text)));
        }
        if (!untitled_seen_.insert(index).second) return;
        diagnostics_.warning(position, "this column has no title, and is ignored");
    }

    void read_cell(std::size_t index, const TableCell& cell, const Position& position, Job& job) {
        const Column& column = column_at(index);
        if (column.content == Content::untitled) return read_untitled(index, cell, position);
        if (cell.kind == TableCell::Kind::fault) throw ValueError(cell.text);
        switch (column.content) {
            case Content::id: job.id = cell.text; break;
            case Content::route: job.route = cell.text; break;
            case Content::weight: job.weight = parse_number(marks_.with_point(cell, index)); break;
            case Content::priority: job.priority = parse_int(marks_.with_point(cell, index, true)); break;
            case Content::wafers: job.wafers = parse_int(marks_.with_point(cell, index, true)); break;
            case Content::product: job.product = cell.text; break;
            case Content::at_step: job.at_step = cell.text; break;
            // The parser checks times in full, so their places need not be kept.
            case Content::ready: return set_ready(job, instant_columns_.at(Content::ready).read(cell, position));
            case Content::due: return set_due(job, instant_columns_.at(Content::due).read(cell, position));
            default: return job.recipes.push_back({column.name, cell.text, position});
        }
        if (index > 0) job.source.keys.push_back({key_of(column.content), position});
    }

    InputTable& table_;
    const std::vector<Column>& columns_;
    Column untitled_;
    std::unordered_set<std::size_t> untitled_seen_;
    DecimalMarks marks_;
    InstantReader instants_;
    std::map<Content, InstantColumn> instant_columns_;
    Diagnostics& diagnostics_;
};

}  // namespace
}  // namespace jobs_table

std::optional<std::vector<Job>> read_jobs_table(const TableFile& file, const JobsLayout& layout,
                                                const Scenario& scenario, const DateRules& dates,
                                                Diagnostics& diagnostics) {
    using namespace jobs_table;
    const Titles titles(scenario, layout.columns, diagnostics);
    const auto score = [&](const TableRow& row) { return titles.score(row); };
    std::optional<InputTable> table =
        InputTable::find(file, {score, Titles::kWholeHeader, limits::kJobs, layout.sheet}, diagnostics);
    if (!table) {
        const bool is_text = file.workbook() == nullptr;
        diagnostics.error(is_text ? Locator(file.text()).at(0) : file.position(),
                          fmt::format("found no header{}; a row names the columns, such as id,route,due, or else give "
                                      "their titles, as in jobs: {{file: FILE, columns: {{id: TITLE, route: TITLE}}}}",
                                      is_text || layout.sheet.empty() ? "" : " in sheet " + in_quotes(layout.sheet)));
        return std::nullopt;
    }
    const std::optional<std::vector<Column>> columns = titles.read_header(*table);
    if (!columns) return std::nullopt;

    RowSorter sorter(*table, *columns, titles, scenario, diagnostics);
    table->know_data_by([&](const TableRow& row) { return sorter.names_route(row); });
    RowReader reader(*table, *columns, scenario.time_unit, dates, diagnostics);
    std::vector<Job> jobs;
    for (TableRow row; table->next(row, &diagnostics);) {
        sorter.spell_route(row);
        if (!sorter.is_lot(row)) continue;
        jobs.push_back(reader.read(row));
        table->check_whole(row, diagnostics);
    }
    reader.finish();
    // If no row could be read, it would be an echo to say that there are no jobs.
    if (jobs.empty() && diagnostics.has_errors()) return std::nullopt;
    return jobs;
}

}  // namespace lotflow
