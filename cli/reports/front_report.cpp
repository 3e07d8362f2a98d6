#include "cli/reports/front_report.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "cli/input/weights.hpp"
#include "cli/output/terminal_text.hpp"
#include "cli/reports/solution_json.hpp"
#include "model/results/revision.hpp"

namespace lotflow::cli {
namespace {

using Front = std::span<const Solution>;

Table numbered(Front front) {
    Table table{.columns = {"pick"}};
    while (table.rows.size() < front.size()) table.add({table.rows.size() + 1});
    return table;
}

void add_column(Table& table, std::string_view name, Front front, const std::function<Cell(const Solution&)>& cell) {
    table.columns.emplace_back(name);
    for (std::size_t point = 0; point < front.size(); ++point) table.rows[point].push_back(cell(front[point]));
}

bool any_has(Front front, double Solution::*amount) {
    return std::ranges::any_of(front, [amount](const Solution& solution) { return solution.*amount > 0; });
}

template <class List>
bool any_lists(Front front, List Solution::*list) {
    return std::ranges::any_of(front, [list](const Solution& solution) { return !(solution.*list).empty(); });
}

Cell fresh_cell(const Solution& solution, std::size_t objective, double Estimate::*part) {
    return solution.fresh.empty() ? Cell() : known(solution.fresh[objective].*part);
}

Table broken_table(Front front, std::vector<BrokenConstraint> Solution::*list) {
    Table table{.columns = {"pick", "constraint", "is", "must be", "bound"}};
    for (std::size_t point = 0; point < front.size(); ++point) {
        for (const BrokenConstraint& broken : front[point].*list) {
            table.add({point + 1, name_of(broken.objective), broken.value,
                       broken.bound < broken.value ? "at most" : "at least", broken.bound});
        }
    }
    return table;
}

}  // namespace

FrontReport::FrontReport(const Fab& fab, const Optimization& result, const OptimizeCommand& command)
    : scenario_(fab.scenario()),
      result_(result),
      command_(command),
      weights_(parse_weights(command.weights, scenario_.objectives)),
      compromise_(result.front.empty() ? 0 : suggested_point(result.front, weights_)) {}

Table FrontReport::values() const {
    const Front front = result_.front;
    Table table = numbered(front);
    for (std::size_t index = 0; index < scenario_.objectives.size(); ++index) {
        add_column(table, name_of(scenario_.objectives[index]), front,
                   [index](const Solution& solution) { return solution.objectives[index]; });
    }
    if (any_has(front, &Solution::scrapped)) add_column(table, "scrapped", front, &Solution::scrapped);
    if (any_has(front, &Solution::unfinished)) add_column(table, "unfinished", front, &Solution::unfinished);
    for (std::size_t index = 0; !front.empty() && index < front.front().settings.size(); ++index) {
        add_column(table, front.front().settings[index].path, front,
                   [index](const Solution& solution) { return solution.settings.at(index).value; });
    }
    return table;
}

Table FrontReport::points() const {
    Table table = values();
    if (result_.front.size() < 2) return table;
    // Beside the number, where it stays in sight when a wide table is split.
    table.columns.insert(table.columns.begin() + 1, "note");
    for (std::size_t point = 0; point < table.rows.size(); ++point)
        table.rows[point].insert(table.rows[point].begin() + 1, point == compromise_ ? Cell("suggested") : Cell());
    return table;
}

Table FrontReport::exact_points() const {
    Table table = values();
    if (!any_lists(result_.front, &Solution::fresh)) return table;
    for (std::size_t index = 0; index < scenario_.objectives.size(); ++index) {
        const std::string name = fmt::format("fresh.{}", name_of(scenario_.objectives[index]));
        add_column(table, name, result_.front,
                   [index](const Solution& point) { return fresh_cell(point, index, &Estimate::mean); });
        add_column(table, name + "_ci95", result_.front,
                   [index](const Solution& point) { return fresh_cell(point, index, &Estimate::ci95); });
    }
    return table;
}

Table FrontReport::fresh_values() const {
    Table table = numbered(result_.front);
    for (std::size_t index = 0; index < scenario_.objectives.size(); ++index) {
        add_column(table, name_of(scenario_.objectives[index]), result_.front,
                   [index](const Solution& point) { return fresh_cell(point, index, &Estimate::mean); });
        add_column(table, kIntervalHeading, result_.front,
                   [index](const Solution& point) { return fresh_cell(point, index, &Estimate::ci95); });
    }
    add_column(table, "failure", result_.front,
               [](const Solution& point) { return text_or_empty(point.fresh_failure); });
    return table;
}

bool FrontReport::misses_constraints() const { return any_lists(result_.front, &Solution::broken); }

std::string FrontReport::checks() const {
    const Front front = result_.front;
    std::string text = section("No solution that was tried meets the constraints. These are the nearest",
                               broken_table(front, &Solution::broken));
    if (any_lists(front, &Solution::fresh) || any_lists(front, &Solution::fresh_failure)) {
        text += section("Measured again on fresh random numbers, with 95% intervals. Rely on these", fresh_values());
    }
    return text + section("Constraints that the fresh means break", broken_table(front, &Solution::broken_when_fresh));
}

std::vector<std::string> FrontReport::doubts() const {
    const Front front = result_.front;
    std::vector<std::string> doubts;
    const auto add_if = [&](bool holds, const char* doubt) {
        if (holds) doubts.emplace_back(doubt);
    };
    add_if(misses_constraints(), "no solution that was tried meets the constraints; the front holds the nearest");
    add_if(std::ranges::any_of(front, [this](const Solution& point) { return scrapped_jobs(scenario_, point) > 0; }),
           "schedules of this front scrap jobs, which then count towards no tardiness or cycle time");
    add_if(any_has(front, &Solution::unfinished),
           "the run ends before all jobs do; the objectives leave out the unfinished ones");
    add_if(any_has(front, &Solution::backlog),
           "the fab does not keep up with its releases in these solutions, so the figures depend on the length of the "
           "run");
    add_if(!misses_constraints() && any_lists(front, &Solution::broken_when_fresh),
           "some solutions met the constraints during the search, but break them on fresh random numbers");
    add_if(any_lists(front, &Solution::fresh_failure), "some solutions could not finish a run on fresh random numbers");
    return doubts;
}

std::string FrontReport::replay(const std::string& saved) const {
    return printable(fmt::format("  lotflow simulate {} --solution {} --pick {}", shell_word(command_.scenario.path),
                                 shell_word(saved), pick()));
}

std::vector<Json::Member> FrontReport::members() const {
    std::vector<Json::Member> all{{"algorithm", Json::value(result_.algorithm)},
                                  {"seed", Json::value(command_.seed)},
                                  {"settings", Json::texts(command_.scenario.settings)},
                                  {"time_unit", Json::value(symbol_of(scenario_.time_unit))},
                                  {"evaluations", Json::value(result_.evaluations)},
                                  {"feasible", Json::boolean(result_.is_feasible())},
                                  {"weights", objectives_json(scenario_, weights_)},
                                  {"compromise", Json::value(result_.front.empty() ? Cell() : Cell(pick()))},
                                  {"front", front_json(scenario_, result_.front)}};
    if (result_.results_revision != kFirstResultsRevision)
        all.push_back({"results_revision", Json::value(result_.results_revision)});
    return all;
}

}  // namespace lotflow::cli
