#include "report/documents/paired_report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "report/formats/cell.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/page/pages.hpp"
#include "report/parts/figure_tables.hpp"
#include "report/parts/headings.hpp"
#include "report/parts/replay_commands.hpp"

namespace lotflow::report {
namespace {

constexpr std::size_t kShownPairs = 13;

std::string replay(const OptimizeRequest& request, const Variant& variant) {
    return simulate_command(request, variant.rule.text, variant.policy.text);
}

/// A figure that is both an objective and a measure, as `mean_wip` may be, gets one column.
void add_columns(Table& table, const Table& block, const std::string& prefix) {
    for (std::size_t column = 0; column < block.columns.size(); ++column) {
        const std::string name = prefix + block.columns[column];
        if (std::ranges::count(table.columns, name) > 0) continue;
        table.columns.push_back(name);
        for (std::size_t row = 0; row < table.rows.size(); ++row) table.rows[row].push_back(block.rows[row][column]);
    }
}

}  // namespace

PairedReport::PairedReport(RunRecord record, FrontReport front, std::vector<PairedRow> rows, bool all_rows)
    : SearchReport(std::move(record), std::move(front)),
      tried_(std::move(rows)),
      all_rows_(all_rows),
      has_intervals_(scenario_.simulation.replications > 1) {
    for (const PairedRow& row : tried_) {
        row.failure.empty() ? rows_.push_back(&row) : failures_.add({row.variant.name(), row.failure});
    }
}

std::string PairedReport::shown(std::string_view title, Record Figures::*part) const {
    std::vector<Record> means;
    std::vector<Record> differences;
    const bool has_baseline = rows_.front()->variant.name() == kAsWritten;
    for (const PairedRow* row : rows_) {
        const Record::Label label{"rule", row->variant.name()};
        means.push_back({{label}, (row->means.*part).figures});
        if (has_baseline && row != rows_.front()) differences.push_back({{label}, (row->differences.*part).figures});
    }
    std::vector<Shown> columns;
    const bool scraps =
        std::ranges::any_of(rows_, [](const PairedRow* row) { return row->means.objectives["scrapped"].mean > 0; });
    for (const Figure& figure : means.front().figures) {
        if (scraps || figure.name != "scrapped") columns.push_back(shown_as(figure.name));
    }
    const std::size_t most = all_rows_ ? kAllRows : kShownPairs;
    return section(title, shown_table(means, columns, scenario_.time_unit), most) +
           section("The same less as_written, replication by replication",
                   shown_table(differences, columns, scenario_.time_unit), most - 1);
}

std::string PairedReport::text() const {
    const bool is_cut_off = scenario_.simulation.until.has_value();
    std::string text =
        heading(scenario_, fmt::format("{} of rule and batch policy met the same releases and breakdowns, each in {}",
                                       counted(rows_.size() + failures_.rows.size(), "choice"),
                                       describe_runs(scenario_, request_.seed)));
    text += shown(is_cut_off ? "Rules, by work in process / throughput" : "Rules, by their first objective",
                  &Figures::measures);
    text += shown(is_cut_off ? "Objectives. They leave out the unfinished lots, so read them with the tables above"
                             : "Objectives",
                  &Figures::objectives);
    text += section("Pareto front of the means", front_.points(), all_rows_ ? kAllRows : kShownPairs);
    text += front_.checks();
    text += section("Could not finish", failures_);
    const Variant& example = rows_[rows_.size() > 1 ? 1 : 0]->variant;
    text += "\nTo see all results of a row, such as " + printable(example.name()) + ":\n  " +
            printable(replay(request_, example)) + '\n';
    if (!front_.points().rows.empty()) text += how_to_see_a_point(front_);
    return rows_.size() > kShownPairs && !all_rows_ ? text + "--all prints every row.\n" : text;
}

Table PairedReport::exact() const {
    Table table{.columns = {"name"}};
    for (const PairedRow* row : rows_) table.rows.push_back({row->variant.name()});
    for (const auto kind : {&PairedRow::means, &PairedRow::differences}) {
        for (const auto part : {&Figures::objectives, &Figures::measures}) {
            std::vector<Record> records;
            records.reserve(rows_.size());
            for (const PairedRow* row : rows_) records.push_back((row->*kind).*part);
            const Table block = exact_table(records, has_intervals_);
            add_columns(table, block, kind == &PairedRow::means ? "" : "difference.");
        }
    }
    return table;
}

Table PairedReport::table(std::string_view name, const Monitor& /*monitor*/) const {
    return name == "rules" ? exact() : front_.exact_points();
}

std::string PairedReport::page(const std::optional<std::string>& folder, const Monitor& monitor) const {
    return compare_page(front_, tried_, folder, monitor);
}

Json PairedReport::row_json(const PairedRow& row) const {
    const auto object = [this](const Record& record) { return exact_object(record, has_intervals_); };
    return Json::object({{"name", Json::value(row.variant.name())},
                         {"objectives", object(row.means.objectives)},
                         {"measures", object(row.means.measures)},
                         {"difference", Json::object({{"objectives", object(row.differences.objectives)},
                                                      {"measures", object(row.differences.measures)}})},
                         {"rule", Json::value(text_or_empty(row.variant.rule.text))},
                         {"policy", Json::value(text_or_empty(row.variant.policy.text))},
                         {"command", Json::value(replay(request_, row.variant))}});
}

std::string PairedReport::make_json() const {
    std::vector<Json> rules;
    rules.reserve(rows_.size());
    for (const PairedRow* row : rows_) rules.push_back(row_json(*row));
    std::vector<Json::Member> members = front_.members();
    members.push_back({"progress", Json::records(front_.progress())});
    members.push_back({"replications", Json::value(scenario_.simulation.replications)});
    members.push_back({"rules", Json::list(rules)});
    members.push_back({"failures", Json::records(failures_)});
    return Json::document(members);
}

}  // namespace lotflow::report
