#include "lotflow/optimizer/scheduling/replicate.hpp"

#include <utility>

#include <fmt/core.h>

#include "lotflow/optimizer/parallel/in_order.hpp"

namespace lotflow {
namespace {

/// Visits the figures in an order that is the same for all runs of a fab, each with its number.
template <class Visitor>
void each_figure(Results& results, Visitor visit) {
    std::size_t number = 0;
    const auto visit_record = [&](Record& record) {
        for (Figure& figure : record.figures) visit(number++, figure.estimate);
    };
    visit_record(results.objectives);
    visit_record(results.fab);
    for (auto* list : {&results.products, &results.machines, &results.areas, &results.timers, &results.wip_over_time}) {
        for (Record& record : *list) visit_record(record);
    }
}

Results measure_and_tell(const Fab& fab, const Plan& plan, RunOptions options,
                         const std::function<void(double)>& on_advance) {
    if (!on_advance) return measure_run(fab, plan, options);
    const Time until = fab.scenario().simulation.until.value_or(kNever);
    double told = 0;
    const std::function<void(Time)> on_clock = [&](Time now) {
        const double share = in_microseconds(now) / in_microseconds(until);
        on_advance(share - std::exchange(told, share));
    };
    if (until != kNever) options.on_clock = &on_clock;
    Results results = measure_run(fab, plan, options);
    on_advance(1 - told);
    return results;
}

}  // namespace

Results measure_run(const Fab& fab, const Plan& plan, RunOptions options) {
    Statistics statistics;
    options.statistics = &statistics;
    const Outcome outcome = Simulator(fab).run(plan, options);
    return results_of(fab.scenario(), outcome, statistics);
}

Results replicate(const Fab& fab, const Plan& plan, const ReplicationOptions& options, Trace* trace) {
    const auto count = static_cast<std::size_t>(fab.scenario().simulation.replications);
    const auto run = [&](std::size_t number) {
        try {
            return measure_and_tell(
                fab, plan, {.seed = options.seed, .replication = number, .trace = number == 0 ? trace : nullptr},
                options.on_advance);
        } catch (const SimulationError& error) {
            if (number == 0) throw;
            throw SimulationError(fmt::format("replication {}: {}", number + 1, error.what()));
        }
    };

    Results pooled;
    std::vector<std::vector<double>> samples;
    map_in_order(count, options.threads, run, [&](Results results) {
        pooled = std::move(results);
        each_figure(pooled, [&](std::size_t number, const Estimate& single) {
            if (number == samples.size()) samples.emplace_back();
            samples[number].push_back(single.mean);
        });
        if (options.on_run) options.on_run();
    });
    each_figure(pooled, [&](std::size_t number, Estimate& estimate) { estimate = estimate_of_known(samples[number]); });
    return pooled;
}

}  // namespace lotflow
