#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "model/fab/fab.hpp"
#include "model/io/option_values.hpp"
#include "model/io/scenario_file.hpp"
#include "model/io/text/text_file.hpp"
#include "model/plan/plan.hpp"
#include "model/plan/resolving.hpp"
#include "model/plan/sequence.hpp"
#include "model/results/figures.hpp"
#include "model/results/revision.hpp"
#include "model/results/trace.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/scenario.hpp"
#include "model/scenario/source.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/run/briefing.hpp"
#include "optimizer/run/solutions/saved_front.hpp"
#include "report/calls.hpp"
#include "report/documents/run_report.hpp"
#include "report/folders/destination.hpp"
#include "report/folders/run_record.hpp"
#include "report/input/rule_lists.hpp"
#include "report/input/scenario_input.hpp"
#include "report/input/solution_file.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/monitoring/progress.hpp"
#include "report/options/requests.hpp"
#include "report/parts/headings.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

/// The point of a saved front that a request replays.
class Replay {
public:
    /// The arguments must outlive this.
    Replay(const Input& file, const SimulateRequest& request, const Monitor& monitor)
        : request_(request),
          monitor_(monitor),
          saved_(read_front(file)),
          point_(chosen_point(saved_, request.pick, request.weights)) {
        if (request.pick || saved_.objectives.empty() || saved_.points.size() == 1) return;
        note(monitor, {saved_.position,
                       fmt::format("replaying point {} of {}, {}", point_ + 1, saved_.points.size(),
                                   request.weights ? "the best for these weights" : "the suggested compromise")});
    }

    [[nodiscard]] const SavedFront& saved() const { return saved_; }

    /// A solution's settings come first, so that it replays as it was found unless the request overrides them.
    [[nodiscard]] Settings settings() const {
        Settings all = saved_.settings;
        for (const Setting& setting : saved_.points[point_].settings) all.push_back(setting.path + '=' + setting.value);
        for (const std::string& setting : all) {
            if (std::ranges::count(request_.settings, setting) > 0) continue;
            note(monitor_, {saved_.position, "replaying with its --set " + setting});
        }
        all.insert(all.end(), request_.settings.begin(), request_.settings.end());
        return all;
    }

    [[nodiscard]] OwnedPlan plan(const Fab& fab) const {
        return resolve_plan(fab, saved_.points[point_].plan, saved_.position);
    }

    /// A warning for each objective that has changed. Throws InputError if nothing explains that: the values tell
    /// another scenario from the same one in other words, which its text could not.
    [[nodiscard]] std::vector<Diagnostic> judge(const Fab& fab, const Results& results) const {
        const bool is_outdated = std::cmp_less(saved_.results_revision, results_revision(fab));
        std::vector<Diagnostic> warnings;
        for (const std::string& change : changes_of(saved_, point_, results.objectives)) {
            if (!is_outdated && !is_what_if()) {
                throw InputError(saved_.position,
                                 fmt::format("the solution is of another scenario, or one of the two has "
                                             "changed: {}; add --what-if to replay it all the same",
                                             change));
            }
            warnings.push_back(
                {saved_.position, change + (is_outdated ? ": the search was made before a correction of lotflow"
                                                        : ": the scenario or the options differ from the search's")});
        }
        return warnings;
    }

private:
    /// Whether the request asks how the solution fares under other conditions than those of its search.
    [[nodiscard]] bool is_what_if() const {
        const auto is_new = [&](const std::string& setting) {
            return std::ranges::count(saved_.settings, setting) == 0;
        };
        return request_.what_if || request_.rule || request_.policy ||
               request_.seed.value_or(saved_.seed) != saved_.seed || std::ranges::any_of(request_.settings, is_new);
    }

    const SimulateRequest& request_;
    const Monitor& monitor_;
    SavedFront saved_;
    std::size_t point_;
};

Fab fab_to_simulate(Scenario scenario, const SimulateRequest& request, const Monitor& monitor) {
    std::optional<Choice> policy;
    if (request.policy) policy = parse_policy(scenario, *request.policy, "--policy", monitor);
    const auto rules = request.rule ? parse_choices(*request.rule, "--rule") : std::vector<Choice>{};
    return Fab(with_rules(std::move(scenario), rules, policy));
}

std::vector<std::uint32_t> given_sequence(const Fab& fab, const std::vector<std::string>& ids, const Monitor& monitor) {
    const Position position = position_of("--sequence");
    std::vector<std::uint32_t> sequence = resolve_sequence(fab.scenario(), ids, position);
    if (!fab.follows_sequence()) {
        warn(monitor, {position, "no machine has 'dispatch: sequence' or 'priority', so the order only breaks ties"});
    }
    return sequence;
}

Results replicate_with(const Fab& fab, const Plan& plan, ReplicationOptions options, Trace* trace,
                       const Monitor& monitor) {
    Stage stage(monitor, "runs", fab.scenario().simulation.replications);
    options.on_advance = [&](double share) { stage.advance(share); };
    options.cluster = host_of(monitor).cluster;
    options.should_stop = monitor.should_stop;
    Results results = replicate(fab, plan, options, trace);
    stage.finish();
    return results;
}

Diagnostic growth_warning(const Input& scenario, const WipGrowth& growth) {
    return {position_of(scenario.path),
            fmt::format("work in process keeps growing after the warm-up, from {:.1f} to {:.1f} lots, so these figures "
                        "depend on the length of the run; lengthen --warmup, or look for an overloaded machine with "
                        "'lotflow check'",
                        growth.from, growth.to)};
}

}  // namespace

SimulateResult simulate(const SimulateRequest& given, const Monitor& monitor) {
    const SimulateRequest request = checked("simulate", given);
    std::optional<Replay> replay;
    if (request.solution) replay.emplace(*request.solution, request, monitor);
    LoadedScenario loaded = load_scenario(request.scenario, replay ? replay->settings() : request.settings, monitor);
    const Fab fab = fab_to_simulate(std::move(loaded.scenario), request, monitor);
    const Scenario& scenario = fab.scenario();
    OwnedPlan plan = replay ? replay->plan(fab) : OwnedPlan{};
    if (request.sequence) plan.sequence = given_sequence(fab, *request.sequence, monitor);

    std::unique_ptr<Trace> trace = request.trace || is_one_schedule(scenario) ? std::make_unique<Trace>() : nullptr;
    const std::uint64_t seed = request.seed.value_or(replay ? replay->saved().seed : RunOptions{}.seed);
    RunRecord record =
        record_of_scenario(command_of("simulate", request, monitor), seed, source_of(request.scenario, monitor), fab,
                           RunReport::file_names(scenario, trace != nullptr));
    if (request.solution && replay) record.add_solution(*request.solution, replay->saved().text);
    Destination destination(request.out, record, monitor);

    const auto origin = [&] {
        return Origin{loaded.file.sources(), loaded.settings, request.rule.value_or(""), request.policy.value_or("")};
    };
    Results results = replicate_with(fab, plan.view(), {.seed = seed, .threads = request.threads, .origin = origin},
                                     trace.get(), monitor);
    std::vector<Diagnostic> warnings = replay ? replay->judge(fab, results) : std::vector<Diagnostic>{};
    if (const auto growth = wip_growth(scenario, results))
        warnings.push_back(growth_warning(request.scenario, *growth));

    auto result = destination.deliver<SimulateResult>(
        std::make_shared<RunReport>(std::move(record), fab, std::move(results), std::move(trace), request));
    for (const Diagnostic& warning : warnings) warn(monitor, warning);
    return result;
}

}  // namespace lotflow::report
