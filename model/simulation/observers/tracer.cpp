#include "model/simulation/observers/tracer.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "model/simulation/simulator.hpp"

namespace lotflow {
namespace {

/// What a trace may take, on top of room for doing each step of the listed jobs a few times.
constexpr std::int64_t kTraceMegabytes = 200;
constexpr std::size_t kTracedPasses = 4;

Time latest_start(const Lot& lot) {
    Time latest = kNever;
    for (const TimerRow& timer : lot.step->timers) latest = std::min(latest, lot.clocks[timer.slot].deadline);
    return latest;
}

}  // namespace

Tracer::Tracer(const FabTables& fab, Trace& trace)
    : fab_(fab), trace_(trace), running_(fab.jobs.size()), held_(fab.tool_count), product_counts_(fab.products.size()) {
    trace = {};
    for (const Job& job : fab.scenario.jobs) {
        trace.jobs.push_back(
            {job.id, job.ready, job.due, job.weight, {}, {}, fab.products[fab.jobs[trace.jobs.size()].product]});
    }
    std::size_t steps = 0;
    for (const OriginRow& job : fab.jobs) steps += job.route->steps.size();
    room_ = (kTraceMegabytes << 20) + static_cast<std::int64_t>(kTracedPasses * steps * sizeof(Trace::Operation));
}

void Tracer::take_room(std::size_t bytes, Time now) {
    room_ -= static_cast<std::int64_t>(bytes);
    if (room_ >= 0) return;
    const TimeUnit unit = fab_.scenario.time_unit;
    throw SimulationError(
        fmt::format("the schedule is too long to list: by {:.9g} {} it has {} lots, {} operations, {} returns and {} "
                    "stops; if that is meant, give --until and no --trace, for the figures alone",
                    in_units(now, unit), symbol_of(unit), trace_.jobs.size(), trace_.operations.size(),
                    trace_.reworks.size() + trace_.recirculations.size(), trace_.stops.size()));
}

void Tracer::released(const Lot& lot, Time now) {
    if (lot.stream == kNo<std::uint32_t>) return;
    take_room(sizeof(Trace::Job) + sizeof(Lot), now);
    const std::string& product = fab_.products[lot.origin.product];
    const auto due = lot.due == kNever ? std::nullopt : std::optional{lot.due};
    const std::string id = product + '#' + std::to_string(++product_counts_[lot.origin.product]);
    trace_.jobs.push_back({id, now, due, lot.weight, {}, {}, product, lot.stream});
    running_.emplace_back();
}

void Tracer::tool_freed(MachineId machine, std::uint32_t tool, Time now) {
    std::vector<Trace::Operation>& operations = trace_.operations;
    const std::size_t first = held_[fab_.machines[machine].tools[tool]];
    for (std::size_t member = first; member < operations.size() && operations[member].batch == operations[first].batch;
         ++member) {
        operations[member].tool_freed = now;
    }
}

void Tracer::stopped(MachineId machine, std::uint32_t tool, StopKind kind, Time now, Time end) {
    take_room(sizeof(Trace::Stop), now);
    trace_.stops.push_back({kind, index_of(machine), tool, now, end});
}

void Tracer::reworked(const Lot& lot, Time now) {
    take_room(sizeof(Trace::Rework), now);
    trace_.reworks.push_back(
        {lot.number, now, lot.route().place_of(lot.step), lot.route().place_of(lot.step->rework_to)});
}

void Tracer::taken(const Place& lead, std::uint32_t tool, Time now, Time setup) {
    held_[fab_.machines[lead.work->machine].tools[tool]] = trace_.operations.size();
    for (const Place* member = &lead; member != nullptr; member = member->next) {
        const Lot& lot = *member->lot;
        take_room(sizeof(Trace::Operation), now);
        running_[lot.number] = trace_.operations.size();
        trace_.operations.push_back({.job = lot.number,
                                     .step = lot.route().place_of(lot.step),
                                     .step_name = lot.step->written->label(),
                                     .machine = index_of(member->work->machine),
                                     .tool = tool,
                                     .batch = batches_,
                                     .arrival = arrival_at(*member),
                                     .taken = now,
                                     .latest_start = latest_start(lot),
                                     .setup = setup});
    }
    ++batches_;
}

void Tracer::finished(Time now) {
    trace_.end = now;
    if (withdrawn_.empty()) return;
    std::vector<Trace::Operation> all = std::exchange(trace_.operations, {});
    for (std::size_t index = 0; index < all.size(); ++index) {
        const bool leads = index == 0 || all[index - 1].batch != all[index].batch;
        if (const auto left = withdrawn_.find(index); left != withdrawn_.end()) {
            trace_.withdrawals.push_back({all[index], left->second, leads});
        } else {
            trace_.operations.push_back(all[index]);
        }
    }
}

void Tracer::started(const Place& member, Time now) {
    Time late{};
    for (const TimerRow& timer : member.lot->step->timers) {
        late += now - std::min(now, member.lot->clocks[timer.slot].deadline);
        if (late > kMaxTime)
            throw SimulationError("the timers of one step are late by more than 36,000 years together");
    }
    operation_of(*member.lot).start = now;
    operation_of(*member.lot).timer_violation = late;
}

void Tracer::sent_back(const Lot& lot, const TimerRow& timer, Time now) {
    take_room(sizeof(Trace::Recirculation), now);
    trace_.recirculations.push_back(
        {lot.number, now, lot.route().place_of(timer.step), lot.route().place_of(timer.from)});
}

}  // namespace lotflow
