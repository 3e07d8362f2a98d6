#include "model/simulation/observers/statistician.hpp"

#include <limits>

namespace lotflow {
namespace {

constexpr std::int64_t kCurvePoints = 200;

double mean_of(double sum, double count) { return count == 0 ? std::numeric_limits<double>::quiet_NaN() : sum / count; }
double mean_of(double sum, std::uint64_t count) { return mean_of(sum, static_cast<double>(count)); }

}  // namespace

Statistician::Statistician(const FabTables& fab)
    : fab_(&fab),
      tools_(fab.tool_count),
      machines_(fab.machines.size()),
      products_(fab.products.size()),
      timers_(fab.written_timers.size()) {
    if (fab.scenario.simulation.until) result_.wip_over_time.resize(kCurvePoints);
    for (const MachineId id : machines_.ids()) {
        const std::optional<Shifts>& shifts = fab.machines[id].written->shifts;
        machines_[id].first_tool = fab.machines[id].tools.first;
        machines_[id].pauses = shifts && shifts->pause;
    }
}

template <class Change>
void Statistician::update_tool(MachineId machine, std::uint32_t tool, Time now, Change change) {
    MachineTally& tally = machines_[machine];
    ToolTally& state = tools_[after(tally.first_tool, tool)];
    tally.times[state.state] += in_microseconds(now - state.since);
    state.since = now;
    change(state);
    state.state = state.activity;
    if (state.is_off_shift && (tally.pauses || state.activity == idle)) state.state = off_shift;
    if (state.outage != idle) state.state = state.outage;
}

template <class Change>
void Statistician::update_products(const Lot& lot, Time now, Change change) {
    extend_wip_curve(now);
    change(products_[lot.origin->product]);
    change(total_);
}

void Statistician::extend_wip_curve(Time now) {
    const Time until = fab_->scenario.simulation.until.value_or(Time::zero());
    if (until == Time::zero()) return;
    const Time width = (until + Time{kCurvePoints - 1}) / kCurvePoints;
    while (curve_end_ < now) {
        const std::int64_t point = curve_end_ / width;
        const Time end = std::min(now, (point + 1) * width);
        const double share =
            in_microseconds(end - curve_end_) / in_microseconds(std::min(width, until - point * width));
        result_.wip_over_time[static_cast<std::size_t>(point)] += static_cast<double>(total_.wip.count) * share;
        curve_end_ = end;
    }
}

void Statistician::released(Moment at, const Lot& lot) {
    update_products(lot, at.now, [&](ProductTally& tally) {
        tally.wip.change(1, at.now);
        ++tally.released;
    });
}

void Statistician::queued(Moment at, const Place& place) { machines_[place.work->machine].change_queue(1, at.now); }

void Statistician::withdrawn(Moment at, const Place& place) { machines_[place.work->machine].change_queue(-1, at.now); }

void Statistician::taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup_time) {
    MachineTally& tally = machines_[at.lots[lead].work->machine];
    for (const Place& member : at.lots.batch(lead)) {
        withdrawn(at, member);
        tally.waits += in_microseconds(at.now - at.lots.arrival_at(member));
        ++tally.operations;
    }
    ++tally.batches;
    update_tool(at.lots[lead].work->machine, tool, at.now,
                [&](ToolTally& state) { state.activity = setup_time == Time::zero() ? work : setup; });
}

void Statistician::set_up(Moment at, MachineId machine, std::uint32_t tool) {
    update_tool(machine, tool, at.now, [](ToolTally& state) { state.activity = work; });
}

void Statistician::tool_freed(Moment at, MachineId machine, std::uint32_t tool) {
    update_tool(machine, tool, at.now, [](ToolTally& state) { state.activity = idle; });
}

void Statistician::stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time /*end*/) {
    update_tool(machine, tool, at.now, [&](ToolTally& state) {
        if (kind == StopKind::off_shift) {
            state.is_off_shift = true;
        } else {
            state.outage = kind == StopKind::breakdown ? down : maintenance;
        }
    });
}

void Statistician::resumed(Moment at, MachineId machine, std::uint32_t tool, StopKind kind) {
    update_tool(machine, tool, at.now, [&](ToolTally& state) {
        if (kind == StopKind::off_shift) {
            state.is_off_shift = false;
        } else {
            state.outage = idle;
        }
    });
}

void Statistician::started(Moment at, const Place& member) {
    for (const TimerRow& timer : member.work->step->timers) {
        const Time deadline = at.lots.deadline(at.lots[member.lot], timer);
        if (deadline == kNever) continue;
        TimerTally& tally = timers_[timer.written];
        ++tally.starts;
        if (at.now <= deadline) continue;
        ++tally.late_starts;
        tally.excess += in_microseconds(at.now - deadline);
        tally.max_excess = std::max(tally.max_excess, at.now - deadline);
    }
}

void Statistician::sent_back(Moment /*at*/, const Lot& /*lot*/, const TimerRow& timer) {
    ++timers_[timer.written].expiries;
}

void Statistician::completed(Moment at, const Lot& lot) {
    update_products(lot, at.now, [&](ProductTally& tally) {
        tally.wip.change(-1, at.now);
        ++tally.completed;
        if (at.now <= lot.due) ++tally.on_time;
        if (lot.origin->first_step != lot.route().steps.data()) return;
        tally.cycle_times.add(at.now - lot.ready);
        tally.histogram.add(at.now - lot.ready);
        tally.raw_times += in_microseconds(lot.origin->first_step->expected_work);
    });
}

void Statistician::scrapped(Moment at, const Lot& lot, const TimerRow& timer) {
    ++timers_[timer.written].expiries;
    update_products(lot, at.now, [&](ProductTally& tally) {
        tally.wip.change(-1, at.now);
        ++tally.scrapped;
    });
}

void Statistician::close_books(Time now) {
    extend_wip_curve(now);
    for (const MachineId id : machines_.ids()) {
        for (std::uint32_t tool = 0; tool < fab_->machines[id].tools.size(); ++tool)
            update_tool(id, tool, now, [](ToolTally&) {});
        machines_[id].change_queue(0, now);
    }
    for (ProductTally& tally : products_) tally.wip.change(0, now);
    total_.wip.change(0, now);
}

void Statistician::warmed_up(Moment at) {
    close_books(at.now);
    for (MachineTally& tally : machines_)
        tally = {.queue = {tally.queue.count, at.now}, .first_tool = tally.first_tool, .pauses = tally.pauses};
    for (ProductTally& tally : products_) tally = {.wip = {tally.wip.count, at.now}};
    total_ = {.wip = {total_.wip.count, at.now}};
    std::fill(timers_.begin(), timers_.end(), TimerTally{});
    start_ = at.now;
}

void Statistician::finished(Moment at) {
    close_books(at.now);
    result_.span = at.now - start_;
    result_.total = summary_of(total_, "all");
    result_.mean_wip = result_.total.mean_wip;
    for (std::size_t product = 0; product < products_.size(); ++product) {
        result_.products.push_back(summary_of(products_[product], fab_->products[product]));
    }
    for (const MachineId id : machines_.ids()) result_.machines.push_back(summary_of(id));
    for (std::size_t timer = 0; timer < timers_.size(); ++timer) {
        result_.timers.push_back(summary_of(timers_[timer], fab_->written_timers[timer]));
    }
}

Statistics::Product Statistician::summary_of(const ProductTally& tally, const std::string& name) const {
    const TimeUnit unit = fab_->scenario.time_unit;
    const double cycle_times = tally.cycle_times.mean(unit) * static_cast<double>(tally.cycle_times.count());
    return {.name = name,
            .released = tally.released,
            .completed = tally.completed,
            .scrapped = tally.scrapped,
            .throughput = mean_of(static_cast<double>(tally.completed), in_units(result_.span, unit)),
            .mean_wip = mean_of(tally.wip.area, in_microseconds(result_.span)),
            .mean_cycle_time = tally.cycle_times.count() == 0 ? mean_of(0, 0.0) : tally.cycle_times.mean(unit),
            .median_cycle_time = tally.histogram.quantile(0.5, unit),
            .p90_cycle_time = tally.histogram.quantile(0.9, unit),
            .p95_cycle_time = tally.histogram.quantile(0.95, unit),
            .flow_factor = mean_of(cycle_times, tally.raw_times / in_microseconds(length_of(unit))),
            .on_time_share = mean_of(static_cast<double>(tally.on_time), tally.completed)};
}

Statistics::Machine Statistician::summary_of(MachineId machine) const {
    const MachineTally& tally = machines_[machine];
    const double span = in_microseconds(result_.span);
    const auto share = [&](State state) {
        return mean_of(tally.times[state], span * fab_->machines[machine].tools.size());
    };
    return {.utilization = share(work),
            .setup = share(setup),
            .down = share(down),
            .maintenance = share(maintenance),
            .off_shift = share(off_shift),
            .idle = share(idle),
            .mean_queue = mean_of(tally.queue.area, span),
            .longest_queue = static_cast<std::uint64_t>(tally.longest_queue),
            .operations = tally.operations,
            .mean_wait = mean_of(tally.waits / in_microseconds(length_of(fab_->scenario.time_unit)), tally.operations),
            .mean_batch_size = mean_of(static_cast<double>(tally.operations), tally.batches)};
}

Statistics::Timer Statistician::summary_of(const TimerTally& tally, const WrittenTimer& timer) const {
    const TimeUnit unit = fab_->scenario.time_unit;
    return {.route = std::string(timer.route),
            .from = timer.row->from->written->label(),
            .step = timer.row->step->written->label(),
            .limit = in_units(timer.row->limit, unit),
            .checks = tally.starts + tally.expiries,
            .violations = tally.late_starts + tally.expiries,
            .mean_excess = mean_of(tally.excess / in_microseconds(length_of(unit)), tally.late_starts),
            .max_excess = in_units(tally.max_excess, unit)};
}

}  // namespace lotflow
