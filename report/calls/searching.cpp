#include "report/calls/searching.hpp"

#include <algorithm>

#include "model/io/text/text_file.hpp"
#include "optimizer/search/search.hpp"
#include "report/disk/files.hpp"
#include "report/formats/json.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/input/scenario_input.hpp"
#include "report/input/solution_file.hpp"
#include "report/monitoring/host.hpp"
#include "report/monitoring/progress.hpp"
#include "report/parts/solution_json.hpp"

namespace lotflow::report {
namespace {

CheckpointFile checkpoint_file(const std::string& path, Time every, const Scenario& scenario, const Monitor& monitor) {
    const auto write = [path, &monitor](std::string_view contents) {
        write_file(path, contents, host_of(monitor).unfinished_files);
    };
    const auto front_to_text = [&scenario](const Optimization& found) {
        return Json::document(
            {{"evaluations", Json::value(found.evaluations)}, {"front", front_json(scenario, found.front)}});
    };
    const auto on_resumed = [path, &monitor](std::uint64_t evaluations, bool is_exact) {
        const char* const how =
            is_exact ? ""
                     : ", from the saved front alone, since the search of another version of lotflow wrote the file";
        note(monitor, {position_of(path), "going on after " + counted(evaluations, "evaluation") + how});
    };
    const auto on_failure = [&monitor](const std::string& cause) {
        warn(monitor, {position_of("--checkpoint"), cause});
    };
    return {path, every, write, front_to_text, parse_front, on_resumed, on_failure};
}

/// A search ends with its budget or its time limit, whichever comes first.
Progress progress_of(const Stage& stage, const Optimizer& optimizer, double seconds, std::optional<Time> time_limit) {
    Progress progress = stage.at(static_cast<double>(optimizer.evaluations()));
    progress.text += ", " + counted(detail::search_of(optimizer).front().size(), "point");
    if (!time_limit) return progress;
    const double limit = in_units(*time_limit, TimeUnit::seconds);
    progress.share = std::clamp(seconds / limit, progress.share, 1.0);
    progress.seconds_left = std::clamp(limit - seconds, 0.0, progress.seconds_left);
    return progress;
}

}  // namespace

SteeredSearch search_with(const SearchInput& input, const OptimizeRequest& request, const OptimizeOptions& options,
                          const Monitor& monitor) {
    const Scenario& scenario = input.fab.scenario();
    Steering steering{.time_limit = request.time_limit, .should_stop = [&] { return is_stopping(monitor); }};
    if (const std::optional<Host::Repeated>& repeated = host_of(monitor).repeated) {
        // Without an early end, the budget was spent before the time was up.
        steering.early_end = repeated->early_end.value_or(EarlyEnd{.evaluations = UINT64_MAX});
    }
    if (request.checkpoint) {
        steering.checkpoint = checkpoint_file(*request.checkpoint, request.checkpoint_every.value_or(kCheckpointEvery),
                                              scenario, monitor);
    }
    std::optional<Stage> stage;
    steering.on_step = [&](const Optimizer& optimizer, double seconds) {
        if (!stage) stage.emplace(monitor, "evaluations", budget_of(scenario), optimizer.evaluations());
        if (stage->is_due()) stage->tell(progress_of(*stage, optimizer, seconds, request.time_limit));
    };
    try {
        SteeredSearch search = run_search(input, options, steering);
        if (stage) stage->finish(static_cast<double>(search.found.evaluations));
        return search;
    } catch (const InputError& error) {
        throw as_typed(error, request);
    }
}

void warn_of_one_draw(const Fab& fab, const Input& scenario, const Monitor& monitor) {
    if (!fab.is_random() || fab.scenario().simulation.replications > 1) return;
    warn(monitor, {position_of(scenario.path),
                   "the scenario is random, and this result holds for one draw; --replications N gives means over N"});
}

}  // namespace lotflow::report
