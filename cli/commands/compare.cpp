#include <algorithm>

#include "cli/commands/commands.hpp"
#include "cli/commands/search_run.hpp"
#include "cli/input/rule_lists.hpp"
#include "cli/input/scenario_input.hpp"
#include "cli/input/weights.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/progress.hpp"
#include "cli/page/pages.hpp"
#include "cli/reports/compare_report.hpp"
#include "cli/reports/front_report.hpp"
#include "cli/reports/paired_report.hpp"
#include "cli/reports/run_report.hpp"

namespace lotflow::cli {
namespace {

bool can_search(const Fab& fab) {
    const Scenario& scenario = fab.scenario();
    if (!scenario.optimizer.decisions.empty()) return true;
    return scenario.optimizer.keys != ScheduleKeys::none && fab.follows_sequence() && !scenario.jobs.empty() &&
           !scenario.simulation.until;
}

std::vector<PairedRow> paired_rows(const Fab& fab, const std::vector<Variant>& variants,
                                   const OptimizeCommand& search) {
    Progress progress("runs", variants.size() * static_cast<std::size_t>(fab.scenario().simulation.replications));
    std::vector<PairedRow> rows = compare_paired(
        fab, variants, {.seed = search.seed, .threads = search.threads, .on_run = [&] { progress.advance(); }});
    if (std::ranges::none_of(rows, &std::string::empty, &PairedRow::failure))
        throw SimulationError(rows.front().failure);
    return rows;
}

}  // namespace

void run(const CompareCommand& command) {
    const OptimizeCommand& search = command.search;
    const SearchInput input = load_for_search(search);
    const Fab& fab = input.fab;
    const Scenario& scenario = fab.scenario();
    static_cast<void>(parse_weights(search.weights, scenario.objectives));  // A slip is refused before the work.
    const Selection selection = selection_of(scenario, command);
    const std::vector<Variant> variants = variants_of(fab, selection);
    ReportDestination destination(search.output, CompareReport::file_names(), input_files(search.scenario, scenario),
                                  record_of_scenario(search.output, search.seed, scenario));

    const OptimizeOptions options{.seed = search.seed, .threads = search.threads};
    const SearchResult result = can_search(fab) ? run_search(input, search, options) : SearchResult{};
    const Optimization& found = result.found;
    if (search.output.folder && !found.front.empty())
        destination.secure_front(Json::document(FrontReport(fab, found, search).members()));
    if (!is_one_schedule(scenario)) {
        const std::vector<PairedRow> rows = paired_rows(fab, variants, search);
        return destination.write(PairedReport(fab, found, result.log, rows, command),
                                 [&] { return compare_page(input, search, result, rows); });
    }
    const Standings standings = rank_rules(simulate_rules(fab, options, selection), found.front);
    if (standings.rows.empty()) throw SimulationError(standings.failures.front().failure);
    destination.write(CompareReport(fab, found, result.log, standings, command),
                      [&] { return compare_page(input, search, result, standings); });
    warn_of_one_draw(fab, search.scenario);
}

}  // namespace lotflow::cli
