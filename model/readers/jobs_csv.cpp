#include "lotflow/model/readers/jobs_csv.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_set>

#include <fmt/core.h>

#include "lotflow/model/readers/text/csv_table.hpp"
#include "lotflow/model/readers/text/decimal_marks.hpp"
#include "lotflow/model/readers/text/scalars.hpp"
#include "lotflow/model/scenario/spelling.hpp"

namespace lotflow {
namespace {

enum class Content : std::uint8_t {
    id,
    route,
    ready,
    due,
    weight,
    priority,
    wafers,
    product,
    at_step,
    recipe,
    ignored,
    untitled
};

/// In the order of the enumeration.
constexpr auto kTitles = std::to_array<std::string_view>(
    {"id", "route", "ready", "due", "weight", "priority", "wafers", "product", "at_step"});
constexpr std::string_view kRecipePrefix = "recipe.";

struct Column {
    Content content = Content::untitled;
    /// The title as we spell it, or the step of a recipe.
    std::string name{};
};

std::optional<Content> content_titled(std::string_view title) {
    const auto* found = std::find(kTitles.begin(), kTitles.end(), lower_case(title));
    if (found == kTitles.end()) return std::nullopt;
    return static_cast<Content>(found - kTitles.begin());
}

/// How databases write a missing number or date. In a column of names, it is a name.
bool is_null(const Column& column, const CsvCell& cell) {
    const bool holds_numbers = column.content >= Content::ready && column.content <= Content::wafers;
    return holds_numbers && (cell.text == "NULL" || cell.text == "null" || cell.text == "\\N");
}

class HeaderReader {
public:
    HeaderReader(const TextFile& file, const Scenario& scenario, Diagnostics& diagnostics)
        : locator_(file), diagnostics_(diagnostics), titles_(kTitles.begin(), kTitles.end()) {
        for (const Route& route : scenario.routes) {
            for (const Step& step : route.steps) {
                if (steps_.insert(step.label()).second) titles_.push_back(std::string(kRecipePrefix) + step.label());
            }
        }
    }

    std::optional<std::vector<Column>> read(const std::vector<CsvCell>& header) {
        std::vector<Column> columns;
        std::set<std::pair<Content, std::string>> seen;
        for (const CsvCell& cell : header) {
            const Column& column = columns.emplace_back(column_of(cell));
            if (column.content >= Content::ignored || seen.emplace(column.content, column.name).second) continue;
            error(cell, fmt::format("duplicate column {}; keep one", in_quotes(cell.text)));
        }
        for (const Content needed : {Content::id, Content::route}) {
            const std::string title(kTitles[static_cast<std::size_t>(needed)]);
            if (!is_sound_ || seen.contains({needed, title})) continue;
            error(header.front(), fmt::format("the header has no column '{}'; add it", title));
        }
        if (!is_sound_) return std::nullopt;
        return columns;
    }

private:
    void error(const CsvCell& cell, std::string message) {
        is_sound_ = false;
        diagnostics_.error(locator_.at(cell.offset), std::move(message));
    }

    Column column_of(const CsvCell& cell) {
        if (cell.text.empty()) return {};
        const std::string title = lower_case(cell.text);
        if (const std::optional<Content> content = content_titled(title)) return {*content, title};
        const bool is_recipe = title.starts_with(kRecipePrefix);
        if (is_recipe) {
            if (auto step = step_named(trim(std::string_view(cell.text).substr(kRecipePrefix.size())))) {
                return {Content::recipe, std::move(*step)};
            }
        }
        if (const std::optional<std::string> meant = title_meant_by(title)) {
            error(cell, fmt::format("unknown column {}; did you mean {}? If not, give it a more distinct title",
                                    in_quotes(cell.text), in_quotes(*meant)));
        } else if (is_recipe) {
            error(cell, unknown_name("column", cell.text, titles_));
        } else {
            diagnostics_.warning(locator_.at(cell.offset), fmt::format("column {} is ignored", in_quotes(cell.text)));
        }
        return {Content::ignored};
    }

    /// Ignoring a "due date" column would quietly make every job punctual, so that counts as a slip too.
    [[nodiscard]] std::optional<std::string> title_meant_by(const std::string& title) const {
        const std::size_t word_end = std::min(title.find_first_of(" _-([/"), title.size());
        for (const std::string_view known : {"ready", "due", "weight", "priority", "wafers"}) {
            const bool is_compound = title == std::string(known) + "date" || title == std::string(known) + "time";
            if (is_compound || title.substr(0, word_end) == known) return std::string(known);
        }
        return nearest_name(title, titles_);
    }

    /// Letter case counts only where it tells two steps apart.
    [[nodiscard]] std::optional<std::string> step_named(std::string_view name) const {
        if (steps_.contains(name)) return std::string(name);
        const auto matches = [lower = lower_case(name)](std::string_view step) { return lower_case(step) == lower; };
        if (std::count_if(steps_.begin(), steps_.end(), matches) != 1) return std::nullopt;
        return std::string(*std::find_if(steps_.begin(), steps_.end(), matches));
    }

    Locator locator_;
    Diagnostics& diagnostics_;
    std::vector<std::string> titles_;
    std::unordered_set<std::string_view> steps_;
    bool is_sound_ = true;
};

InstantReader::Survey survey_of(const CsvRows& rows, const std::vector<Column>& columns) {
    return [rest = rows, columns](const auto& notice) mutable {
        for (std::vector<CsvCell> row; rest.next(row);) {
            for (std::size_t index = 0; index < std::min(row.size(), columns.size()); ++index) {
                const Content content = columns[index].content;
                if (content == Content::ready || content == Content::due) notice(row[index].text);
            }
        }
    };
}

class RowReader {
public:
    RowReader(const TextFile& file, const std::vector<Column>& columns, const CsvRows& rows, TimeUnit unit,
              const DateRules& dates, Diagnostics& diagnostics)
        : locator_(file),
          columns_(columns),
          marks_(rows.separator()),
          unit_(unit),
          instants_(diagnostics, dates, survey_of(rows, columns)),
          diagnostics_(diagnostics) {}

    Job read(const std::vector<CsvCell>& row) {
        Job job;
        job.source.position = locator_.at(row.front().offset);
        for (std::size_t index = 0; index < row.size(); ++index) {
            const CsvCell& cell = row[index];
            const Column& column = index < columns_.size() ? columns_[index] : untitled_;
            if (cell.text.empty() || is_null(column, cell)) continue;
            try {
                read_cell(column, cell, job, index == 0);
            } catch (const ValueError& error) {
                diagnostics_.error(locator_.at(cell.offset), fmt::format("{}: {}", column.name, error.what()));
            }
        }
        return job;
    }

    void finish() { marks_.report_doubt(locator_, diagnostics_); }

private:
    Time instant(const CsvCell& cell, IfEarly if_early, const Position& position) {
        if (const std::optional<Time> time = instants_.date(cell.text, unit_, if_early, position)) return *time;
        return instants_.duration(marks_.with_point(cell), unit_, if_early, position);
    }

    void read_cell(const Column& column, const CsvCell& cell, Job& job, bool is_first) {
        const Position& position = locator_.at(cell.offset);
        switch (column.content) {
            case Content::id: job.id = cell.text; break;
            case Content::route: job.route = cell.text; break;
            case Content::weight: job.weight = parse_number(marks_.with_point(cell)); break;
            case Content::priority: job.priority = parse_int(marks_.with_point(cell)); break;
            case Content::wafers: job.wafers = parse_int(marks_.with_point(cell)); break;
            case Content::product: job.product = cell.text; break;
            case Content::at_step: job.at_step = cell.text; break;
            // The parser checks times in full, so their places need not be kept.
            case Content::ready: job.ready = instant(cell, IfEarly::start, position); return;
            case Content::due: job.due = instant(cell, IfEarly::keep, position); return;
            case Content::recipe: job.recipes.push_back({column.name, cell.text, position}); return;
            case Content::ignored: return;
            case Content::untitled:
                // Data frames write their row numbers under an empty first title.
                if (is_first) return;
                return diagnostics_.error(position, fmt::format("{} stands in a column with no title; put a cell that "
                                                                "holds the separator in quotes",
                                                                in_quotes(cell.text)));
        }
        if (!is_first) job.source.keys.push_back({kTitles[static_cast<std::size_t>(column.content)], position});
    }

    Locator locator_;
    std::vector<Column> columns_;
    Column untitled_;
    DecimalMarks marks_;
    TimeUnit unit_;
    InstantReader instants_;
    Diagnostics& diagnostics_;
};

}  // namespace

std::optional<std::vector<Job>> read_jobs_csv(const TextFile& file, const Scenario& scenario, const DateRules& dates,
                                              Diagnostics& diagnostics) {
    warn_of_guess(file, diagnostics);
    std::optional<CsvTable> table = CsvTable::find(file, kTitles, limits::kJobs);
    if (!table) {
        diagnostics.error(Locator(file).at(0),
                          "found no header; the first row names the columns, such as id,route,due");
        return std::nullopt;
    }
    std::optional<std::vector<Column>> columns = HeaderReader(file, scenario, diagnostics).read(table->header());
    if (!columns) return std::nullopt;

    RowReader reader(file, *columns, table->rows(), scenario.time_unit, dates, diagnostics);
    std::vector<Job> jobs;
    for (std::vector<CsvCell> row; table->next(row, diagnostics);) jobs.push_back(reader.read(row));
    reader.finish();
    // If no row could be read, it would be an echo to say that there are no jobs.
    if (jobs.empty() && diagnostics.has_errors()) return std::nullopt;
    return jobs;
}

}  // namespace lotflow
