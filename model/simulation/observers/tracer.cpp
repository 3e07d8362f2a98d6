#include "model/simulation/observers/tracer.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "model/results/failure.hpp"

namespace lotflow {
namespace {

/// What a trace may take, on top of room for doing each step of the listed jobs a few times.
constexpr std::int64_t kTraceMegabytes = 200;
constexpr std::size_t kTracedPasses = 4;
/// Room for the texts and tables that are made of a traced job.
constexpr std::size_t kBytesToShowJob = 256;

Time latest_start(const Lots& lots, const Lot& lot) {
    Time latest = kNever;
    for (const TimerRow& timer : lot.step->timers) latest = std::min(latest, lots.deadline(lot, timer));
    return latest;
}

}  // namespace

Tracer::Tracer(const FabTables& fab)
    : fab_(&fab), running_(fab.jobs.size()), held_(fab.tool_count), product_counts_(fab.products.size()) {
    for (const Job& job : fab.scenario.jobs) {
        trace_.jobs.push_back(
            {job.id, job.ready, job.due, job.weight, {}, {}, fab.products[fab.jobs[trace_.jobs.size()].product]});
    }
    std::size_t steps = 0;
    for (const OriginRow& job : fab.jobs) steps += job.route->steps.size();
    room_ = (kTraceMegabytes << 20) + static_cast<std::int64_t>(kTracedPasses * steps * sizeof(Trace::Operation));
}

void Tracer::take_room(std::size_t bytes, Time now) {
    room_ -= static_cast<std::int64_t>(bytes);
    if (room_ >= 0) return;
    const TimeUnit unit = fab_->scenario.time_unit;
    throw SimulationError(
        fmt::format("the schedule is too long to list: by {:.9g} {} it has {} lots, {} operations, {} returns and {} "
                    "stops; if that is meant, give --until and no --trace, for the figures alone",
                    in_units(now, unit), symbol_of(unit), trace_.jobs.size(), trace_.operations.size(),
                    trace_.reworks.size() + trace_.recirculations.size(), trace_.stops.size()));
}

void Tracer::released(Moment at, const Lot& lot) {
    if (lot.is_listed()) return;
    take_room(sizeof(Trace::Job) + kBytesToShowJob, at.now);
    const std::string& product = fab_->products[lot.origin->product];
    const auto due = lot.due == kNever ? std::nullopt : std::optional{lot.due};
    const std::string id = product + '#' + std::to_string(++product_counts_[lot.origin->product]);
    trace_.jobs.push_back({id, at.now, due, lot.weight, {}, {}, product, lot.stream});
    running_.emplace_back();
}

void Tracer::tool_freed(Moment at, MachineId machine, std::uint32_t tool) {
    std::vector<Trace::Operation>& operations = trace_.operations;
    const std::size_t first = held_[fab_->machines[machine].tools[tool]];
    for (std::size_t member = first; member < operations.size() && operations[member].batch == operations[first].batch;
         ++member) {
        operations[member].tool_freed = at.now;
    }
}

void Tracer::stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time end) {
    take_room(sizeof(Trace::Stop), at.now);
    trace_.stops.push_back({kind, index_of(machine), tool, at.now, end});
}

void Tracer::reworked(Moment at, const Lot& lot) {
    take_room(sizeof(Trace::Rework), at.now);
    trace_.reworks.push_back(
        {lot.number, at.now, lot.route().place_of(lot.step), lot.route().place_of(lot.step->rework_to)});
}

void Tracer::taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup) {
    held_[fab_->machines[at.lots[lead].work->machine].tools[tool]] = trace_.operations.size();
    for (const Place& member : at.lots.batch(lead)) {
        const Lot& lot = at.lots[member.lot];
        take_room(sizeof(Trace::Operation), at.now);
        running_[lot.number] = trace_.operations.size();
        trace_.operations.push_back({.job = lot.number,
                                     .step = lot.route().place_of(lot.step),
                                     .step_name = lot.step->written->label(),
                                     .machine = index_of(member.work->machine),
                                     .tool = tool,
                                     .batch = batches_,
                                     .arrival = at.lots.arrival_at(member),
                                     .taken = at.now,
                                     .latest_start = latest_start(at.lots, lot),
                                     .setup = setup});
    }
    ++batches_;
}

void Tracer::finished(Moment at) {
    trace_.end = at.now;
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

void Tracer::started(Moment at, const Place& member) {
    Time late{};
    for (const TimerRow& timer : member.work->step->timers) {
        late += overrun(at.now, at.lots.deadline(at.lots[member.lot], timer));
        if (late > kMaxTime)
            throw SimulationError("the timers of one step are late by more than 36,000 years together");
    }
    operation_of(at.lots[member.lot]).start = at.now;
    operation_of(at.lots[member.lot]).timer_violation = late;
}

void Tracer::sent_back(Moment at, const Lot& lot, const TimerRow& timer) {
    take_room(sizeof(Trace::Recirculation), at.now);
    trace_.recirculations.push_back(
        {lot.number, at.now, lot.route().place_of(timer.step), lot.route().place_of(timer.from)});
}

}  // namespace lotflow
