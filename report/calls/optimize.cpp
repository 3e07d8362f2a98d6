#include "optimizer/run/optimize.hpp"

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "model/fab/fab.hpp"
#include "model/fab/tables.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/problem/solution.hpp"
#include "optimizer/run/solutions/earlier_result.hpp"
#include "optimizer/run/solutions/saved_front.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/calls.hpp"
#include "report/calls/searching.hpp"
#include "report/disk/files.hpp"
#include "report/disk/locks.hpp"
#include "report/documents/optimize_report.hpp"
#include "report/folders/destination.hpp"
#include "report/folders/run_record.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/input/scenario_input.hpp"
#include "report/input/solution_file.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/requests.hpp"
#include "report/parts/front_report.hpp"
#include "report/parts/trace_tables.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

std::vector<Solution> starting_points(const SavedFront& saved, const Scenario& scenario, const Monitor& monitor) {
    EarlierResult earlier = carry_over(saved, scenario);
    std::string remark = "starting from its " + counted(earlier.solutions.size(), "point");
    if (earlier.added + earlier.removed > 0) {
        remark += fmt::format(", with {} kept, {} added and {} removed", counted(earlier.kept, "job"), earlier.added,
                              earlier.removed);
    }
    note(monitor, {saved.position, remark});
    return std::move(earlier.solutions);
}

/// Whether a dispatch list and a page would take more than about a second.
bool is_slow_to_list(const Fab& fab) {
    constexpr std::size_t kQuickOperations = 200'000;
    std::size_t operations = 0;
    for (const OriginRow& job : fab.tables().jobs) operations += job.route->steps.size();
    return operations > kQuickOperations;
}

}  // namespace

SearchResult optimize(const OptimizeRequest& given, const Monitor& monitor) {
    const OptimizeRequest request = checked("optimize", given);
    const Host& host = host_of(monitor);
    const SearchInput input = load_for_search(request, monitor);
    const Scenario& scenario = input.fab.scenario();

    OptimizeOptions options{.seed = request.seed, .threads = request.threads, .cluster = host.cluster};
    RunRecord record =
        record_of_scenario(command_of("optimize", request, monitor), request.seed, source_of(request.scenario, monitor),
                           input.fab, OptimizeReport::file_names(scenario));
    if (request.start_from) {
        SavedFront saved = read_front(*request.start_from);
        options.start_from = starting_points(saved, scenario, monitor);
        record.add_solution(*request.start_from, std::move(saved.text));
    }
    const Paths inputs = record.sources;
    if (request.checkpoint) record.sources.emplace_back(*request.checkpoint);

    if (host.on_worth_stopping) host.on_worth_stopping();
    Destination destination(request.out, record, monitor);
    std::optional<CheckpointLock> lock;
    if (request.checkpoint) {
        // Only now, since the checkpoint may lie in the folder that `out` makes.
        check_writable(*request.checkpoint, inputs, host.unfinished_files);
        lock.emplace(*request.checkpoint);
    }

    SteeredSearch search = search_with(input, request, options, monitor);
    const std::exception_ptr checkpoint_failure = search.checkpoint_failure;
    record.early_end = search.early_end;
    const auto report =
        std::make_shared<OptimizeReport>(std::move(record), FrontReport(input, request, std::move(search)));
    if (request.out) destination.secure_front(report->json(), report->record());
    std::vector<std::string> left_out;
    if (is_stopping(monitor) && is_slow_to_list(input.fab)) left_out = {kDispatchFile, kPageFile};
    auto result = destination.deliver<SearchResult>(report, left_out);

    for (const std::string& doubt : report->front().doubts())
        warn(monitor, {position_of(request.scenario.path), doubt});
    if (result.found().front.front().fresh.empty()) warn_of_one_draw(input.fab, request.scenario, monitor);
    if (checkpoint_failure) std::rethrow_exception(checkpoint_failure);
    return result;
}

}  // namespace lotflow::report
