#include "optimizer/experiments/studies/runner.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>

#include <fmt/core.h>

#include "optimizer/execution/cluster.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/run/briefing.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/recent_fabs.hpp"

namespace lotflow {
namespace {

RunResult search(const Fab& fab, std::uint64_t seed, const StopCheck& should_stop) {
    OptimizeOptions options{.seed = seed, .threads = 1};
    if (should_stop) options.should_stop = [&](std::uint64_t /*evaluations*/) { return should_stop(); };
    Optimizer optimizer(fab, options);
    while (optimizer.step()) {
    }
    if (optimizer.was_stopped()) throw Stopped();
    RunResult result;
    for (const Solution& solution : optimizer.finish().front) {
        result.values.insert(result.values.end(), solution.objectives.begin(), solution.objectives.end());
        result.violation = solution.violation;
    }
    return result;
}

RunResult simulate(const Design& design, const Fab& fab, std::uint64_t seed, const StopCheck& should_stop) {
    const std::vector<Objective>& objectives = fab.scenario().objectives;
    const Results measured = measure_run(fab, {}, {.seed = seed}, should_stop);
    RunResult result;
    for (const Objective objective : objectives) result.values.push_back(measured.objectives[name_of(objective)].mean);
    if (std::ranges::count(objectives, Objective::scrapped) == 0) result.violation = measured.fab["scrapped"].mean;
    if (design.has_long_runs()) {
        for (const std::string_view name : kLongRunMeasures) result.values.push_back(measured.fab[name].mean);
    }
    return result;
}

RunResult perform_run(const Design& design, const Fab& fab, std::size_t run, const StopCheck& should_stop) {
    const std::uint64_t seed = design.seed(run);
    try {
        return design.study().action == StudyAction::optimize ? search(fab, seed, should_stop)
                                                              : simulate(design, fab, seed, should_stop);
    } catch (const SimulationError& error) {
        const StudyLayout& layout = design.layout();
        throw SimulationError(fmt::format("run {} (seed {}) of {} failed: {}", layout.repeat_of(run) + 1, seed,
                                          design.describe(layout.case_of(run)), error.what()));
    }
}

Answerer run_answerer(const std::shared_ptr<const Design>& design, const StopCheck& should_stop) {
    const auto fabs = std::make_shared<RecentFabs<std::size_t>>(std::bind_front(&Design::fab, design));
    return [design, fabs, should_stop](std::string_view request) {
        const auto run = deserialised<std::size_t>(request);
        const RunResult result = perform_run(*design, fabs->of(design->layout().case_of(run)), run, should_stop);
        return serialise(result.values, result.violation);
    };
}

/// Without the places in the study's file, which only matter to rank 0.
struct StudyBriefing {
    Study study;
    std::vector<Origin> scenarios{};
    std::uint64_t fingerprint = 0;

    void transfer(Serialiser& state) {
        const auto transfer_factor = [&](Factor& factor) {
            state(factor.name, factor.path);
            state.each(factor.levels, [&](Level& level) { state(level.label, level.value); });
        };
        state.each(study.constants, transfer_factor);
        state.each(study.factors, transfer_factor);
        state(study.instances, study.runs, study.seed, study.action, scenarios, fingerprint);
    }
};

std::string description_of(const Design& design) {
    StudyBriefing briefing{.study = design.study(), .fingerprint = design.fingerprint()};
    for (const ScenarioFile& file : design.files()) briefing.scenarios.push_back({file.sources()});
    return serialise(briefing);
}

}  // namespace

void perform_runs(const Design& design, std::size_t first, unsigned threads,
                  const std::function<void(RunResult)>& receive, Cluster* cluster, const StopCheck& should_stop) {
    if (cluster != nullptr) cluster->name_tasks("run");
    Service service{kStudyService, [&] { return description_of(design); },
                    run_answerer(std::make_shared<const Design>(design), should_stop)};
    const auto request = [first](std::size_t number) { return serialise(first + number); };
    const auto read = [&](std::size_t /*number*/, std::string_view reply) {
        RunResult result;
        deserialise(reply, result.values, result.violation);
        receive(std::move(result));
    };
    const std::size_t total = design.layout().run_count();
    Executor(threads, cluster, should_stop).map(service, total - std::min(first, total), request, read);
}

Answerer prepare_study(std::string_view description) {
    auto briefing = deserialised<StudyBriefing>(description);
    std::vector<ScenarioFile> files;
    for (const Origin& scenario : briefing.scenarios) {
        briefing.study.scenarios.emplace_back(scenario.sources.at(0).path);
        files.push_back(scenario.file());
    }
    const auto design = std::make_shared<const Design>(std::move(briefing.study), std::move(files));
    if (design->fingerprint() != briefing.fingerprint)
        throw std::runtime_error("it reads the study differently from rank 0");
    return run_answerer(design, {});
}

}  // namespace lotflow
