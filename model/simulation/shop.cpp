#include "model/simulation/shop.hpp"

#include <algorithm>
#include <numeric>

#include "model/scenario/diagnostics.hpp"
#include "model/simulation/mechanisms/stops.hpp"

namespace lotflow {

Shop::Shop(const Fab& shared) : Floor(shared.tables()), owner(shared), file_order(fab->jobs.size()) {
    const auto may_skip_first = [](const RouteRow& route) { return route.steps.front().sample < 1; };
    has_special_entries =
        fab->scenario.wip_cap || !releases.under_way().empty() || std::ranges::any_of(fab->routes, may_skip_first);
    std::iota(file_order.begin(), file_order.end(), 0);
    for (const Machine& machine : fab->scenario.machines) tool_cost += machine.count * machine.cost;
}

void Shop::begin(const Plan& plan, const Chance& chance, bool keeps_trace, bool keeps_statistics) {
    const Scenario& scenario = fab->scenario;
    observers.tracer.reset();
    observers.statistician.reset();
    if (until == kNever && owner.is_endless()) {
        throw InputError(scenario.source.of("releases"),
                         "the releases never end; say when the run does, with --until or simulation.until, or give "
                         "each stream a count");
    }
    clear();
    next_outside = Time::zero();
    next_mark = scenario.simulation.warmup == Time::zero() ? until : scenario.simulation.warmup;
    wip = 0;
    watch = {};
    const std::span<const std::uint32_t> sequence = plan.sequence.empty() ? file_order : plan.sequence;
    releases.reset(lots, sequence, chance);
    streams.reset(lots, chance);
    if (fab->has_stops) stops::begin(*this, chance);
    dispatcher.reset(*this, sequence, plan);
    for (const LotId id : releases.under_way()) {
        for (const StepRow* done = lots[id].route().steps.data(); done != lots[id].step; ++done)
            dispatcher.holding().settle(*done);
    }
    if (observers.forecasts) observers.forecasts->reset();
    if (keeps_trace) observers.tracer.emplace(*fab);
    if (keeps_statistics) observers.statistician.emplace(*fab);
    observers.any = observers.forecasts || keeps_trace || keeps_statistics;
}

void Shop::finish() {
    outcome.span = now - fab->scenario.simulation.warmup;
    outcome.unfinished = static_cast<std::uint64_t>(wip);
    outcome.totals.lot_time += static_cast<double>(wip) * in_microseconds(now);
    outcome.totals.next_release = streams.next_time();
    outcome.totals.tool_cost = tool_cost;
    tell<&Observer::finished>();
}

}  // namespace lotflow
