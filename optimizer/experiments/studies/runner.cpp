#include "optimizer/experiments/studies/runner.hpp"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "optimizer/execution/cluster/asking.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/execution/in_order.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow {
namespace {

RunResult search(const Fab& fab, std::uint64_t seed) {
    RunResult result;
    for (const Solution& solution : optimize(fab, {.seed = seed, .threads = 1}).front) {
        result.values.insert(result.values.end(), solution.objectives.begin(), solution.objectives.end());
        result.violation = solution.violation;
    }
    result.values.shrink_to_fit();
    return result;
}

RunResult simulate(const Design& design, const Fab& fab, std::uint64_t seed) {
    const std::vector<Objective>& objectives = fab.scenario().objectives;
    const Results measured = measure_run(fab, {}, {.seed = seed});
    RunResult result;
    for (const Objective objective : objectives) result.values.push_back(measured.objectives[name_of(objective)].mean);
    if (std::ranges::count(objectives, Objective::scrapped) == 0) result.violation = measured.fab["scrapped"].mean;
    if (design.has_long_runs()) {
        for (const std::string_view name : kLongRunMeasures) result.values.push_back(measured.fab[name].mean);
    }
    return result;
}

void perform_on_cluster(const Design& design, std::size_t first, const std::function<void(RunResult)>& receive,
                        Cluster& cluster) {
    Service service = run_service(design);
    const auto read = [&](std::size_t /*run*/, std::string_view reply) {
        RunResult result;
        unpack(reply, result.values, result.violation);
        receive(std::move(result));
    };
    ask_in_order(cluster, service, {first, design.layout().run_count(), pack<std::size_t>, read});
}

}  // namespace

RunResult perform_run(const Design& design, const Fab& fab, std::size_t run) {
    const std::uint64_t seed = design.seed(run);
    try {
        return design.study().action == StudyAction::optimize ? search(fab, seed) : simulate(design, fab, seed);
    } catch (const SimulationError& error) {
        const StudyLayout& layout = design.layout();
        throw SimulationError(fmt::format("run {} (seed {}) of {} failed: {}", layout.repeat_of(run) + 1, seed,
                                          design.describe(layout.case_of(run)), error.what()));
    }
}

Service run_service(const Design& design) {
    return {Topic::study_run, [&design]() -> Service::Answerer {
                return
                    [&design, fab = std::optional<Fab>(), fab_case = std::size_t{}](std::string_view request) mutable {
                        std::size_t run = 0;
                        unpack(request, run);
                        const std::size_t test_case = design.layout().case_of(run);
                        if (!fab || fab_case != test_case) fab = design.fab(test_case);
                        fab_case = test_case;
                        const RunResult result = perform_run(design, *fab, run);
                        return pack(result.values, result.violation);
                    };
            }};
}

void perform_runs(const Design& design, std::size_t first, unsigned threads,
                  const std::function<void(RunResult)>& receive, Cluster* cluster) {
    if (cluster != nullptr) return perform_on_cluster(design, first, receive, *cluster);
    const StudyLayout& layout = design.layout();
    std::optional<Fab> current;
    work_in_order(first, layout.run_count(), threads, [&](std::size_t run) -> Errand {
        if (!current || layout.repeat_of(run) == 0) current = design.fab(layout.case_of(run));
        return [&, run, fab = *current]() -> Delivery {
            return [&, result = perform_run(design, fab, run)]() mutable { receive(std::move(result)); };
        };
    });
}

}  // namespace lotflow
