#include "lotflow/optimizer/scheduling/replicate.hpp"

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
            return measure_run(fab, plan,
                               {.seed = options.seed, .replication = number, .trace = number == 0 ? trace : nullptr});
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
