#include "optimizer/experiments/compare.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/results/failure.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/experiments/paired.hpp"
#include "optimizer/experiments/standings.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/calls.hpp"
#include "report/calls/searching.hpp"
#include "report/documents/compare_report.hpp"
#include "report/documents/paired_report.hpp"
#include "report/folders/destination.hpp"
#include "report/folders/run_record.hpp"
#include "report/formats/json.hpp"
#include "report/input/rule_lists.hpp"
#include "report/input/scenario_input.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/monitoring/progress.hpp"
#include "report/options/requests.hpp"
#include "report/parts/front_report.hpp"
#include "report/parts/headings.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

OptimizeRequest search_request(const CompareRequest& request) {
    return {.scenario = request.scenario,
            .settings = request.settings,
            .algorithm = request.algorithm,
            .evaluations = request.evaluations,
            .weights = request.weights,
            .seed = request.seed,
            .threads = request.threads,
            .out = request.out};
}

bool can_search(const Fab& fab) {
    const Scenario& scenario = fab.scenario();
    if (!scenario.optimizer.decisions.empty()) return true;
    return scenario.optimizer.keys != ScheduleKeys::none && fab.follows_sequence() && !scenario.jobs.empty() &&
           !scenario.simulation.until;
}

std::vector<PairedRow> paired_rows(const Fab& fab, const std::vector<Variant>& variants, const CompareRequest& request,
                                   const Monitor& monitor) {
    Stage stage(monitor, "runs", variants.size() * static_cast<std::size_t>(fab.scenario().simulation.replications));
    std::vector<PairedRow> rows = compare_paired(fab, variants,
                                                 {.seed = request.seed,
                                                  .threads = request.threads,
                                                  .on_run = [&] { stage.advance(); },
                                                  .should_stop = monitor.should_stop});
    stage.finish();
    if (std::ranges::none_of(rows, &std::string::empty, &PairedRow::failure))
        throw SimulationError(rows.front().failure);
    return rows;
}

}  // namespace

SearchResult compare(const CompareRequest& given, const Monitor& monitor) {
    const CompareRequest request = checked("compare", given);
    const OptimizeRequest search = search_request(request);
    const SearchInput input = load_for_search(search, monitor);
    const Fab& fab = input.fab;
    const Selection selection = selection_of(fab.scenario(), request, monitor);
    const std::vector<Variant> variants = variants_of(fab, selection);
    const RunRecord record = record_of_scenario(command_of("compare", request, monitor), request.seed,
                                                source_of(request.scenario, monitor), fab, CompareReport::file_names());
    Destination destination(request.out, record, monitor);

    const OptimizeOptions options{.seed = request.seed, .threads = request.threads};
    FrontReport front(input, search, can_search(fab) ? search_with(input, search, options, monitor) : SteeredSearch{});
    leave_if_stopping(monitor);
    if (request.out && !front.found().front.empty()) destination.secure_front(Json::document(front.members()), record);

    if (!is_one_schedule(fab.scenario())) {
        std::vector<PairedRow> rows = paired_rows(fab, variants, request, monitor);
        return destination.deliver<SearchResult>(
            std::make_shared<PairedReport>(record, std::move(front), std::move(rows), request.all_rows));
    }
    Standings standings = rank_rules(simulate_rules(fab, options, selection, monitor.should_stop), front.found().front);
    if (standings.rows.empty()) throw SimulationError(standings.failures.front().failure);
    auto result = destination.deliver<SearchResult>(
        std::make_shared<CompareReport>(record, std::move(front), std::move(standings), request.all_rows));
    warn_of_one_draw(fab, request.scenario, monitor);
    return result;
}

}  // namespace lotflow::report
