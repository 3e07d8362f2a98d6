#include "lotflow/cli/reports/front_report.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "lotflow/cli/output/json.hpp"
#include "lotflow/cli/reports/heading.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kJsonFile = "front.json";

Json point_json(const Scenario& scenario, const Solution& solution, double scrapped) {
    std::vector<std::string> ids;
    ids.reserve(solution.sequence.size());
    for (const std::uint32_t job : solution.sequence) ids.push_back(scenario.jobs[job].id);
    return Json::object({{"objectives", objectives_json(scenario, solution.objectives)},
                         {"scrapped", Json::value(scrapped)},
                         {"unfinished", Json::value(solution.unfinished)},
                         {"sequence", Json::texts(ids)}});
}

}  // namespace

Json objectives_json(const Scenario& scenario, const std::vector<double>& values) {
    std::vector<Json::Member> objectives;
    for (std::size_t index = 0; index < scenario.objectives.size(); ++index) {
        objectives.push_back({name_of(scenario.objectives[index]), Json::value(values[index])});
    }
    return Json::object(objectives);
}

FrontReport::FrontReport(const Fab& fab, const Optimization& result, const OptimizeCommand& command)
    : scenario_(fab.scenario()), result_(result), command_(command) {
    const auto found = std::ranges::find(scenario_.objectives, Objective::scrapped);
    if (found != scenario_.objectives.end()) scrapped_objective_ = found - scenario_.objectives.begin();
}

double FrontReport::scrapped(const Solution& solution) const {
    return scrapped_objective_ ? solution.objectives[*scrapped_objective_] : solution.violation - solution.unfinished;
}

bool FrontReport::leaves_jobs() const {
    return std::ranges::any_of(result_.front, [](const Solution& solution) { return solution.unfinished > 0; });
}

bool FrontReport::scraps_jobs() const {
    return std::ranges::any_of(result_.front, [this](const Solution& solution) { return scrapped(solution) > 0; });
}

Table FrontReport::points() const {
    const bool add_scrapped = !scrapped_objective_ && scraps_jobs();
    Table table{.columns = {"pick"}};
    for (const Objective objective : scenario_.objectives) table.columns.emplace_back(name_of(objective));
    if (add_scrapped) table.columns.emplace_back(name_of(Objective::scrapped));
    const bool add_unfinished = leaves_jobs();
    if (add_unfinished) table.columns.emplace_back("unfinished");

    for (const Solution& solution : result_.front) {
        std::vector<Cell> row{table.rows.size() + 1};
        row.insert(row.end(), solution.objectives.begin(), solution.objectives.end());
        if (add_scrapped) row.emplace_back(scrapped(solution));
        if (add_unfinished) row.emplace_back(solution.unfinished);
        table.add(std::move(row));
    }
    return table;
}

// A row for each job, since a long sequence would overflow a spreadsheet's cell.
Table FrontReport::sequences() const {
    Table table{.columns = {"pick", "position", "job"}};
    for (std::size_t point = 0; point < result_.front.size(); ++point) {
        std::size_t position = 0;
        for (const std::uint32_t job : result_.front[point].sequence)
            table.add({point + 1, ++position, scenario_.jobs[job].id});
    }
    return table;
}

std::vector<std::string> FrontReport::file_names() { return {kJsonFile, "front.csv", "sequences.csv"}; }

std::vector<std::string> FrontReport::file_contents() const { return {json(), to_csv(points()), to_csv(sequences())}; }

std::string FrontReport::next_step() const {
    if (!command_.output.folder) return "--out DIR saves the sequences, which 'lotflow simulate --solution' replays.";
    const std::filesystem::path saved = std::filesystem::path(*command_.output.folder) / kJsonFile;
    return "To see a schedule:\n" + replay(saved.string());
}

std::string FrontReport::replay(const std::string& saved) const {
    return printable(fmt::format("  lotflow simulate {} --solution {} --pick 1", shell_word(command_.scenario.path),
                                 shell_word(saved)));
}

std::string FrontReport::text() const {
    const std::string summary = fmt::format("{} found {} in {}, with seed {}.", result_.algorithm,
                                            counted(result_.front.size(), "non-dominated schedule"),
                                            counted(result_.evaluations, "evaluation"), command_.seed);
    return heading(scenario_, summary) + section("Pareto front", points()) + '\n' + next_step() + '\n';
}

std::string FrontReport::json() const { return Json::document(members()); }

std::vector<Json::Member> FrontReport::members() const {
    std::vector<Json> front;
    front.reserve(result_.front.size());
    for (const Solution& solution : result_.front) front.push_back(point_json(scenario_, solution, scrapped(solution)));
    return {{"algorithm", Json::value(result_.algorithm)},
            {"seed", Json::value(command_.seed)},
            {"settings", Json::texts(command_.scenario.settings)},
            {"time_unit", Json::value(symbol_of(scenario_.time_unit))},
            {"evaluations", Json::value(result_.evaluations)},
            {"front", Json::list(front)}};
}

}  // namespace lotflow::cli
