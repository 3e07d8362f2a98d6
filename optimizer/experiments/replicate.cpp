#include "optimizer/experiments/replicate.hpp"

#include <utility>

#include <fmt/core.h>

#include "optimizer/execution/cluster/asking.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/execution/in_order.hpp"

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

/// The values of one run's figures, in the order of each_figure.
using FigureValues = std::vector<double>;
using Replicator = std::function<FigureValues(std::size_t number)>;

FigureValues values_of(Results& results) {
    FigureValues values;
    each_figure(results, [&](std::size_t /*number*/, const Estimate& single) { values.push_back(single.mean); });
    return values;
}

Service service_of(const Replicator& run) {
    return {Topic::replication, [run]() -> Service::Answerer {
                return [run](std::string_view request) {
                    std::size_t number = 0;
                    unpack(request, number);
                    return pack(run(number));
                };
            }};
}

void replicate_on_cluster(Cluster& cluster, std::size_t count, const Replicator& run,
                          const std::function<void(const FigureValues&)>& receive) {
    Service service = service_of(run);
    FigureValues values;
    const auto read = [&](std::size_t /*number*/, std::string_view reply) {
        unpack(reply, values);
        receive(values);
    };
    ask_in_order(cluster, service,
                 {.last = count, .request = pack<std::size_t>, .receive = read, .first_stays_here = true});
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
    // Other ranks tell nothing of a run before its end.
    const bool is_shared = options.cluster != nullptr && count > 1;
    // The first run gives the names and labels, as it does the trace.
    Results pooled;
    const auto run = [&](std::size_t number) {
        try {
            Results results = measure_and_tell(
                fab, plan, {.seed = options.seed, .replication = number, .trace = number == 0 ? trace : nullptr},
                is_shared ? nullptr : options.on_advance);
            FigureValues values = values_of(results);
            if (number == 0) pooled = std::move(results);
            return values;
        } catch (const SimulationError& error) {
            if (number == 0) throw;
            throw SimulationError(fmt::format("replication {}: {}", number + 1, error.what()));
        }
    };

    std::vector<std::vector<double>> samples;
    const auto receive = [&](const FigureValues& values) {
        samples.resize(values.size());
        for (std::size_t figure = 0; figure < values.size(); ++figure) samples[figure].push_back(values[figure]);
        if (is_shared && options.on_advance) options.on_advance(1);
        if (options.on_run) options.on_run();
    };
    if (is_shared) {
        replicate_on_cluster(*options.cluster, count, run, receive);
    } else {
        map_in_order(count, options.threads, run, receive);
    }
    each_figure(pooled, [&](std::size_t number, Estimate& estimate) { estimate = estimate_of_known(samples[number]); });
    return pooled;
}

Service replication_service(const Fab& fab, const Plan& plan, std::uint64_t seed) {
    return service_of([&fab, plan, seed](std::size_t number) {
        Results results = measure_run(fab, plan, {.seed = seed, .replication = number});
        return values_of(results);
    });
}

}  // namespace lotflow
