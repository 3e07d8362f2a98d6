#include "report/page/page_work.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/experiments/replicate.hpp"

namespace lotflow::report {
namespace {

constexpr double kScoresPerOperation = 20;
/// Each trial is this many times as long as the one before, and the whole run as the last.
constexpr int kTrialGrowth = 4;

double operations_of(const Results& results) { return results.fab["operation_count"].mean; }

double queue_work(const Results& results) {
    double scores = 0;
    for (const Record& machine : results.machines) {
        const double own = machine["operations"].mean * machine["mean_queue"].mean;
        if (std::isfinite(own)) scores += own;
    }
    return scores / kScoresPerOperation;
}

/// The work of a run that is kTrialGrowth times as long as `trial`, if its queues grow all along.
double work_after_trial(const Fab& trial, const Variant& variant, std::uint64_t seed) {
    try {
        const Results results = measure_run(variant.applied_to(trial), {}, {.seed = seed});
        return kTrialGrowth * (operations_of(results) + kTrialGrowth * queue_work(results));
    } catch (const SimulationError&) {
        return 0;  // The whole run fails as early.
    }
}

bool trials_stay_within(Scenario scenario, Time until, std::span<const Variant> variants, std::uint64_t seed,
                        double most) {
    scenario.simulation.warmup = Time::zero();
    for (int parts = kTrialGrowth * kTrialGrowth * kTrialGrowth; parts > 1; parts /= kTrialGrowth) {
        scenario.simulation.until = std::max(until / parts, Time{1});
        const Fab trial(scenario);
        double work = 0;
        for (const Variant& variant : variants) {
            work += work_after_trial(trial, variant, seed);
            if (work > most) return false;
        }
    }
    return true;
}

}  // namespace

double replay_work(const Scenario& scenario, const Results& results) {
    return (operations_of(results) + queue_work(results)) * scenario.simulation.replications;
}

bool are_cheap_to_run(const Fab& fab, std::span<const Variant> variants, const Results& known, std::uint64_t seed,
                      double most) {
    const Scenario& scenario = fab.scenario();
    const double for_each_replication = most / scenario.simulation.replications;
    const double operations = operations_of(known) * static_cast<double>(variants.size());
    if (operations > for_each_replication) return false;
    if (const std::optional<Time> until = scenario.simulation.until)
        return trials_stay_within(scenario, *until, variants, seed, for_each_replication);
    // At worst, all lots wait at one machine until it has done them.
    const double mean_queue = (known.fab["completed"].mean + known.fab["scrapped"].mean) / 2;
    return operations * (1 + mean_queue / kScoresPerOperation) <= for_each_replication;
}

}  // namespace lotflow::report
