#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {

Tracer::Tracer(const FabTables& fab, Trace& trace)
    : fab_(fab), trace_(trace), running_(fab.jobs.size()), held_(fab.tool_count), product_counts_(fab.products.size()) {
    trace = {};
    for (const Job& job : fab.scenario.jobs) {
        trace.jobs.push_back(
            {job.id, job.ready, job.due, job.weight, {}, {}, fab.products[fab.jobs[trace.jobs.size()].product]});
    }
}

void Tracer::released(const Lot& lot, Time now) {
    if (lot.stream == kNo<std::uint32_t>) return;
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
    trace_.stops.push_back({kind, index_of(machine), tool, now, end});
}

void Tracer::reworked(const Lot& lot, Time now) {
    trace_.reworks.push_back(
        {lot.number, now, lot.route().place_of(lot.step), lot.route().place_of(lot.step->rework_to)});
}

void Tracer::taken(const Place& lead, std::uint32_t tool, Time now, Time /*setup*/) {
    held_[fab_.machines[lead.work->machine].tools[tool]] = trace_.operations.size();
    for (const Place* member = &lead; member != nullptr; member = member->next) {
        const Lot& lot = *member->lot;
        running_[lot.number] = trace_.operations.size();
        trace_.operations.push_back({.job = lot.number,
                                     .step = lot.route().place_of(lot.step),
                                     .step_name = lot.step->written->label(),
                                     .machine = index_of(member->work->machine),
                                     .tool = tool,
                                     .batch = batches_,
                                     .arrival = lot.arrival,
                                     .taken = now});
    }
    ++batches_;
}

void Tracer::started(const Place& member, Time now, Time late) {
    operation_of(*member.lot).start = now;
    operation_of(*member.lot).timer_violation = late;
}

void Tracer::sent_back(const Lot& lot, const TimerRow& timer, Time now) {
    trace_.recirculations.push_back(
        {lot.number, now, lot.route().place_of(timer.step), lot.route().place_of(timer.from)});
}

}  // namespace lotflow
