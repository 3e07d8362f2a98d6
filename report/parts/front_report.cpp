#include "report/parts/front_report.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "model/results/revision.hpp"
#include "optimizer/run/solutions/weights.hpp"
#include "report/formats/cell.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/parts/solution_json.hpp"

namespace lotflow::report {
namespace {

using Points = std::span<const Solution>;

Table numbered(Points front) {
    Table table{.columns = {"pick"}};
    while (table.rows.size() < front.size()) table.add({table.rows.size() + 1});
    return table;
}

void add_point_column(Table& table, std::string_view name, Points front,
                      const std::function<Cell(const Solution&)>& cell) {
    table.columns.emplace_back(name);
    for (std::size_t point = 0; point < front.size(); ++point) table.rows[point].push_back(cell(front[point]));
}

bool any_has(Points front, double Solution::*amount) {
    return std::ranges::any_of(front, [amount](const Solution& solution) { return solution.*amount > 0; });
}

template <class List>
bool any_lists(Points front, List Solution::*list) {
    return std::ranges::any_of(front, [list](const Solution& solution) { return !(solution.*list).empty(); });
}

Cell fresh_cell(const Solution& solution, std::size_t objective, double Estimate::*part) {
    return solution.fresh.empty() ? Cell() : known(solution.fresh[objective].*part);
}

Table broken_table(Points front, std::vector<BrokenConstraint> Solution::*list) {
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

FrontReport::FrontReport(SearchInput input, OptimizeRequest request, SteeredSearch search)
    : input_(std::move(input)),
      request_(std::move(request)),
      found_(std::move(search.found)),
      log_(std::move(search.log)),
      weights_(parse_weights(request_.weights, scenario().objectives)),
      compromise_(found_.front.empty() ? 0 : suggested_point(found_.front, weights_)) {}

Table FrontReport::values() const {
    const Points front = found_.front;
    Table table = numbered(front);
    for (std::size_t index = 0; index < scenario().objectives.size(); ++index) {
        add_point_column(table, name_of(scenario().objectives[index]), front,
                         [index](const Solution& solution) { return solution.objectives[index]; });
    }
    if (any_has(front, &Solution::scrapped)) add_point_column(table, "scrapped", front, &Solution::scrapped);
    if (any_has(front, &Solution::unfinished)) add_point_column(table, "unfinished", front, &Solution::unfinished);
    for (std::size_t index = 0; !front.empty() && index < front.front().settings.size(); ++index) {
        add_point_column(table, front.front().settings[index].path, front,
                         [index](const Solution& solution) { return solution.settings.at(index).value; });
    }
    return table;
}

Table FrontReport::points() const {
    Table table = values();
    if (found_.front.size() < 2) return table;
    // Beside the number, where it stays in sight when a wide table is split.
    table.columns.insert(table.columns.begin() + 1, "note");
    for (std::size_t point = 0; point < table.rows.size(); ++point)
        table.rows[point].insert(table.rows[point].begin() + 1, point == compromise_ ? Cell("suggested") : Cell());
    return table;
}

Table FrontReport::exact_points() const {
    Table table = values();
    if (!any_lists(found_.front, &Solution::fresh)) return table;
    for (std::size_t index = 0; index < scenario().objectives.size(); ++index) {
        const std::string name = fmt::format("fresh.{}", name_of(scenario().objectives[index]));
        add_point_column(table, name, found_.front,
                         [index](const Solution& point) { return fresh_cell(point, index, &Estimate::mean); });
        add_point_column(table, name + "_ci95", found_.front,
                         [index](const Solution& point) { return fresh_cell(point, index, &Estimate::ci95); });
    }
    return table;
}

Table FrontReport::fresh_values() const {
    Table table = numbered(found_.front);
    for (std::size_t index = 0; index < scenario().objectives.size(); ++index) {
        add_point_column(table, name_of(scenario().objectives[index]), found_.front,
                         [index](const Solution& point) { return fresh_cell(point, index, &Estimate::mean); });
        add_point_column(table, kIntervalHeading, found_.front,
                         [index](const Solution& point) { return fresh_cell(point, index, &Estimate::ci95); });
    }
    add_point_column(table, "failure", found_.front,
                     [](const Solution& point) { return text_or_empty(point.fresh_failure); });
    return table;
}

Table FrontReport::progress() const {
    Table table{.columns = {"evaluations", "points", "violation"}};
    for (const Objective objective : scenario().objectives) table.columns.emplace_back(name_of(objective));
    for (const SearchLog::Entry& entry : log_.entries()) {
        std::vector<Cell> row{entry.evaluations, entry.points, entry.violation};
        row.insert(row.end(), entry.best.begin(), entry.best.end());
        table.add(std::move(row));
    }
    return table;
}

bool FrontReport::misses_constraints() const { return any_lists(found_.front, &Solution::broken); }

std::string FrontReport::checks() const {
    const Points front = found_.front;
    std::string text = section("No solution that was tried meets the constraints. These are the nearest",
                               broken_table(front, &Solution::broken));
    if (any_lists(front, &Solution::fresh) || any_lists(front, &Solution::fresh_failure)) {
        text += section("Measured again on fresh random numbers, with 95% intervals. Rely on these", fresh_values());
    }
    return text + section("Constraints that the fresh means break", broken_table(front, &Solution::broken_when_fresh));
}

std::vector<std::string> FrontReport::doubts() const {
    const Points front = found_.front;
    std::vector<std::string> doubts;
    const auto add_if = [&](bool holds, const char* doubt) {
        if (holds) doubts.emplace_back(doubt);
    };
    add_if(misses_constraints(), "no solution that was tried meets the constraints; the front holds the nearest");
    add_if(std::ranges::any_of(front, [this](const Solution& point) { return scrapped_jobs(scenario(), point) > 0; }),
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
    return printable(fmt::format("  lotflow simulate {} --solution {} --pick {}", shell_word(request_.scenario.path),
                                 shell_word(saved), pick()));
}

std::vector<Json::Member> FrontReport::members() const {
    std::vector<Json::Member> all{{"algorithm", Json::value(found_.algorithm)},
                                  {"seed", Json::value(request_.seed)},
                                  {"settings", Json::texts(request_.settings)},
                                  {"time_unit", Json::value(symbol_of(scenario().time_unit))},
                                  {"evaluations", Json::value(found_.evaluations)},
                                  {"feasible", Json::boolean(found_.is_feasible())},
                                  {"weights", objectives_json(scenario(), weights_)},
                                  {"compromise", Json::value(found_.front.empty() ? Cell() : Cell(pick()))},
                                  {"front", front_json(scenario(), found_.front)}};
    if (found_.results_revision != kFirstResultsRevision)
        all.push_back({"results_revision", Json::value(found_.results_revision)});
    return all;
}

}  // namespace lotflow::report
