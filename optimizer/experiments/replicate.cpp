#include "optimizer/experiments/replicate.hpp"

#include <utility>

#include <fmt/core.h>

#include "optimizer/execution/cluster.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/run/briefing.hpp"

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
                         const std::function<void(double)>& on_advance, const StopCheck& should_stop) {
    if (!on_advance) return measure_run(fab, plan, options, should_stop);
    const Time until = fab.scenario().simulation.until.value_or(kNever);
    double told = 0;
    const std::function<void(Time)> on_clock = [&](Time now) {
        const double share = in_microseconds(now) / in_microseconds(until);
        on_advance(share - std::exchange(told, share));
    };
    if (until != kNever) options.on_clock = &on_clock;
    Results results = measure_run(fab, plan, options, should_stop);
    on_advance(1 - told);
    return results;
}

/// The values of one run's figures, in the order of each_figure.
using FigureValues = std::vector<double>;

FigureValues values_of(Results& results) {
    FigureValues values;
    each_figure(results, [&](std::size_t /*number*/, const Estimate& single) { values.push_back(single.mean); });
    return values;
}

}  // namespace

Results measure_run(const Fab& fab, const Plan& plan, RunOptions options, const StopCheck& should_stop) {
    const std::function<void(Time)> on_clock = [&should_stop, given = options.on_clock](Time now) {
        throw_if_stopped(should_stop);
        if (given != nullptr && *given) (*given)(now);
    };
    if (should_stop) options.on_clock = &on_clock;
    Statistics statistics;
    options.statistics = &statistics;
    const Outcome outcome = Simulator(fab).run(plan, options);
    return results_of(fab.scenario(), outcome, statistics);
}

Results replicate(const Fab& fab, const Plan& plan, const ReplicationOptions& options, Trace* trace) {
    const auto count = static_cast<std::size_t>(fab.scenario().simulation.replications);
    if (options.cluster != nullptr) options.cluster->name_tasks("replication");
    // Other ranks tell nothing of a run before its end.
    const bool is_shared = options.cluster != nullptr && count > 1;
    // The first run, which stays in this process, gives the names and labels, as it does the trace.
    Results pooled;
    const auto run = [&](std::string_view request) {
        const auto number = deserialised<std::size_t>(request);
        try {
            Results results = measure_and_tell(
                fab, plan, {.seed = options.seed, .replication = number, .trace = number == 0 ? trace : nullptr},
                is_shared ? nullptr : options.on_advance, options.should_stop);
            const FigureValues values = values_of(results);
            if (number == 0) pooled = std::move(results);
            return serialise(values);
        } catch (const SimulationError& error) {
            if (number == 0) throw;
            throw SimulationError(fmt::format("replication {}: {}", number + 1, error.what()));
        }
    };
    const auto describe = [&] {
        return serialise(options.origin ? options.origin() : Origin::of(fab), OwnedPlan::of(plan), options.seed);
    };

    std::vector<std::vector<double>> samples;
    const auto receive = [&](std::size_t /*number*/, std::string_view reply) {
        const auto values = deserialised<FigureValues>(reply);
        samples.resize(values.size());
        for (std::size_t figure = 0; figure < values.size(); ++figure) samples[figure].push_back(values[figure]);
        if (is_shared && options.on_advance) options.on_advance(1);
        if (options.on_run) options.on_run();
    };
    Service service{kReplicationService, describe, run};
    Executor(options.threads, options.cluster, options.should_stop)
        .map(service, count, serialise<std::size_t>, receive);
    each_figure(pooled, [&](std::size_t number, Estimate& estimate) { estimate = estimate_of_known(samples[number]); });
    return pooled;
}

Answerer prepare_replications(std::string_view description) {
    Origin origin;
    OwnedPlan plan;
    std::uint64_t seed = 0;
    deserialise(description, origin, plan, seed);
    return [fab = origin.fab(), plan = std::move(plan), seed](std::string_view request) {
        Results results =
            measure_run(fab, plan.view(), {.seed = seed, .replication = deserialised<std::size_t>(request)});
        return serialise(values_of(results));
    };
}

}  // namespace lotflow
