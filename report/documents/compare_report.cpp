#include "report/documents/compare_report.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/formats/cell.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/page/pages.hpp"
#include "report/parts/headings.hpp"
#include "report/parts/replay_commands.hpp"
#include "report/parts/solution_json.hpp"

namespace lotflow::report {
namespace {

constexpr std::size_t kShownRules = 12;

const char* verdict(const Standing& row) {
    if (row.margin) return "dominated";
    if (row.equals) return "equal";
    return row.dominates.empty() ? "trade-off" : "dominates";
}

bool is_any(const Standing& /*row*/) { return true; }
bool is_dominated(const Standing& row) { return row.margin.has_value(); }
bool reaches_front(const Standing& row) { return row.equals || !row.dominates.empty(); }

/// Users count the points of a front from 1.
std::vector<Cell> picks(const std::vector<std::size_t>& points) {
    std::vector<Cell> cells;
    cells.reserve(points.size());
    for (const std::size_t point : points) cells.emplace_back(point + 1);
    return cells;
}

/// Rising points as picks, such as "1-3 7".
std::string pick_ranges(const std::vector<std::size_t>& points) {
    std::string text;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const bool goes_on = index > 0 && points[index - 1] + 1 == points[index];
        if (goes_on && index + 1 < points.size() && points[index] + 1 == points[index + 1]) continue;
        if (index > 0) text += goes_on ? '-' : ' ';
        text += fmt::to_string(points[index] + 1);
    }
    return text;
}

Cell percent(double share) { return std::round(1000 * share) / 10; }

void add_objective_columns(Table& table, const Scenario& scenario, std::string_view prefix = "") {
    for (const Objective objective : scenario.objectives) {
        table.columns.push_back(fmt::format("{}{}", prefix, name_of(objective)));
    }
}

Table reach_table(const std::vector<const Standing*>& rows) {
    Table table{.columns = {"rule", "verdict", "picks"}};
    for (const Standing* row : rows) {
        table.add(
            {row->result.name, verdict(*row), pick_ranges(row->equals ? std::vector{*row->equals} : row->dominates)});
    }
    return table;
}

Table quality_table(const Standings& standings) {
    Table table{.columns = {"set", "hypervolume", "% of the other covered"}};
    table.add({"front", standings.front.hypervolume, percent(standings.front.coverage)});
    table.add({"all rules", standings.rules.hypervolume, percent(standings.rules.coverage)});
    return table;
}

Table shared_table(const Standings& standings) {
    Table table{.columns = {"rule", "others"}};
    for (const Standing& row : standings.rows) {
        if (row.same_schedule.empty()) continue;
        table.add({row.result.name, fmt::format("{}", fmt::join(row.same_schedule, " "))});
    }
    return table;
}

Table failure_table(const Standings& standings) {
    Table table{.columns = {"name", "cause"}};
    for (const RuleResult& failed : standings.failures) table.add({failed.name, failed.failure});
    return table;
}

}  // namespace

CompareReport::CompareReport(RunRecord record, FrontReport front, Standings standings, bool all_rows)
    : SearchReport(std::move(record), std::move(front)), standings_(std::move(standings)), all_rows_(all_rows) {}

// The scenario as written is what a planner measures against, so it is shown however badly it does.
CompareReport::Rows CompareReport::shown_rows(bool (*belongs)(const Standing&)) const {
    Rows rows;
    for (const Standing& row : standings_.rows) {
        if (!belongs(row)) continue;
        if (all_rows_ || rows.size() < kShownRules || row.result.rule.empty()) rows.push_back(&row);
    }
    return rows;
}

std::string CompareReport::rest(const Rows& shown, bool (*belongs)(const Standing&)) const {
    const auto all = static_cast<std::size_t>(std::ranges::count_if(standings_.rows, belongs));
    return all == shown.size() ? "" : "... and " + counted(all - shown.size(), "more row") + '\n';
}

std::string CompareReport::summary() const {
    std::size_t combinations = 0;
    for (const Standing& row : standings_.rows) combinations += 1 + row.same_schedule.size();
    const std::string rules =
        fmt::format("{} of rule and batch policy gave {}, with seed {}.", counted(combinations, "choice"),
                    counted(standings_.rows.size(), "schedule"), request_.seed);
    if (found_.front.empty()) {
        return rules +
               " No machine has 'dispatch: sequence' or 'priority', so there is nothing to optimise, and the rules are "
               "compared alone.";
    }
    const auto dominated = std::ranges::count_if(standings_.rows, is_dominated);
    return fmt::format("{} {} found a front of {} in {}, which dominates {} of those schedules.", rules,
                       found_.algorithm, counted(found_.front.size(), "point"),
                       counted(found_.evaluations, "evaluation"), dominated);
}

Table CompareReport::values(const Rows& rows) const {
    Table table{.columns = {"rule"}};
    add_objective_columns(table, scenario_);
    table.columns.insert(table.columns.end(), {"violation", "volume"});
    for (const Standing* row : rows) {
        const RuleResult& result = row->result;
        const std::size_t others = row->same_schedule.size();
        std::vector<Cell> cells{others == 0 ? result.name : fmt::format("{} +{}", result.name, others)};
        cells.insert(cells.end(), result.objectives.begin(), result.objectives.end());
        cells.insert(cells.end(), {result.violation > 0 ? Cell(result.violation) : Cell(), row->hypervolume});
        table.add(std::move(cells));
    }
    return table;
}

Table CompareReport::margins(const Rows& rows) const {
    Table table{.columns = {"rule", "pick"}};
    add_objective_columns(table, scenario_);
    for (const Standing* row : rows) {
        const std::optional<Margin>& margin = row->margin;
        if (!margin) continue;
        std::vector<Cell> cells{row->result.name, margin->point + 1};
        std::ranges::transform(margin->shares, std::back_inserter(cells), percent);
        table.add(std::move(cells));
    }
    return table;
}

Table CompareReport::named_points(const Rows& rows) const {
    const Table all = front_.points();
    std::set<std::size_t> points{front_.pick() - 1};
    for (const Standing* row : rows) {
        if (const auto& margin = row->margin) points.insert(margin->point);
    }
    for (std::size_t index = 0; index < scenario_.objectives.size(); ++index) {
        const auto best = std::ranges::min_element(found_.front, {},
                                                   [index](const Solution& point) { return point.objectives[index]; });
        points.insert(static_cast<std::size_t>(best - found_.front.begin()));
    }
    Table table{.columns = all.columns};
    for (const std::size_t point : points) table.add(all.rows[point]);
    return table;
}

std::string CompareReport::replay(const RuleResult& result) const {
    return simulate_command(request_, result.rule, result.policy);
}

std::string CompareReport::next_steps(const Rows& rows) const {
    const auto example = std::ranges::find_if(rows, [](const Standing* row) { return !row->result.rule.empty(); });
    const RuleResult& result = (example == rows.end() ? rows.front() : *example)->result;
    std::string text = "\nTo see the schedule of a row, such as " + printable(result.name) + ":\n  " +
                       printable(replay(result)) + '\n';
    if (!found_.front.empty()) text += how_to_see_a_point(front_);
    if (!all_rows_) text += "--all prints every row, the rules that share each, and the whole front.\n";
    return text;
}

std::string CompareReport::against_front() const {
    const Rows beaten = shown_rows(is_dominated);
    const Rows reaching = shown_rows(reaches_front);
    std::string text = section("Rules that the front dominates: by how many % the pick is better", margins(beaten));
    text += rest(beaten, is_dominated);
    text += all_rows_ ? section("Pareto front", front_.points())
                      : section("The front: picks named above, the compromise, and the best in each objective",
                                named_points(beaten));
    text += front_.checks();
    text += section("Rules that dominate or equal points of the front", reach_table(reaching));
    text += rest(reaching, reaches_front);
    return text + section("The front and the rules as sets", quality_table(standings_));
}

std::string CompareReport::text() const {
    const Rows rows = shown_rows(is_any);
    std::string text = heading(scenario_, summary());
    text += section("Rules, by the hypervolume of each alone (+N: more choices give that schedule)", values(rows));
    text += rest(rows, is_any);
    if (!found_.front.empty()) text += against_front();
    if (all_rows_) text += section("Same schedule", shared_table(standings_));
    return text + section("Could not finish", failure_table(standings_)) + next_steps(rows);
}

Table CompareReport::every_combination() const {
    Table table{.columns = {"name", "row"}};
    add_objective_columns(table, scenario_);
    table.columns.insert(table.columns.end(), {"violation", "hypervolume", "verdict", "pick"});
    add_objective_columns(table, scenario_, "gain.");
    std::size_t number = 0;
    for (const Standing& row : standings_.rows) {
        std::vector<Cell> cells{row.result.name, ++number};
        cells.insert(cells.end(), row.result.objectives.begin(), row.result.objectives.end());
        cells.insert(cells.end(),
                     {row.result.violation, row.hypervolume, found_.front.empty() ? Cell() : verdict(row)});
        if (row.margin) {
            cells.emplace_back(row.margin->point + 1);
            cells.insert(cells.end(), row.margin->gains.begin(), row.margin->gains.end());
        }
        cells.resize(table.columns.size());
        table.add(cells);
        for (const std::string& name : row.same_schedule) {
            cells.front() = name;
            table.add(cells);
        }
    }
    return table;
}

std::vector<std::string> CompareReport::file_names() { return {kComparisonFile, "rules.csv", "front.csv"}; }

Table CompareReport::table(std::string_view name, const Monitor& /*monitor*/) const {
    return name == "rules" ? every_combination() : front_.exact_points();
}

std::string CompareReport::page(const std::optional<std::string>& folder, const Monitor& monitor) const {
    return compare_page(front_, standings_, folder, monitor);
}

Json CompareReport::row_json(const Standing& row) const {
    const RuleResult& result = row.result;
    Json margin = Json::value({});
    if (row.margin) {
        margin = Json::object({{"pick", Json::value(row.margin->point + 1)},
                               {"gain", objectives_json(scenario_, row.margin->gains)},
                               {"share", objectives_json(scenario_, row.margin->shares)}});
    }
    return Json::object({{"name", Json::value(result.name)},
                         {"objectives", objectives_json(scenario_, result.objectives)},
                         {"violation", Json::value(result.violation)},
                         {"rule", Json::value(text_or_empty(result.rule))},
                         {"policy", Json::value(text_or_empty(result.policy))},
                         {"same_schedule", Json::texts(row.same_schedule)},
                         {"hypervolume", Json::value(row.hypervolume)},
                         {"verdict", Json::value(found_.front.empty() ? Cell() : verdict(row))},
                         {"dominated_by", Json::values(picks(row.dominated_by))},
                         {"dominates", Json::values(picks(row.dominates))},
                         {"margin", margin},
                         {"command", Json::value(replay(result))}});
}

std::string CompareReport::make_json() const {
    std::vector<Json> rules;
    rules.reserve(standings_.rows.size());
    for (const Standing& row : standings_.rows) rules.push_back(row_json(row));
    const auto if_searched = [&](double value) { return Json::value(found_.front.empty() ? Cell() : Cell(value)); };
    std::vector<Json::Member> members = front_.members();
    members.push_back({"progress", Json::records(front_.progress())});
    members.push_back({"rules", Json::list(rules)});
    members.push_back({"failures", Json::records(failure_table(standings_))});
    members.push_back({"hypervolume", Json::object({{"front", if_searched(standings_.front.hypervolume)},
                                                    {"rules", Json::value(standings_.rules.hypervolume)}})});
    members.push_back({"coverage", Json::object({{"front_over_rules", if_searched(standings_.front.coverage)},
                                                 {"rules_over_front", if_searched(standings_.rules.coverage)}})});
    return Json::document(members);
}

}  // namespace lotflow::report
