#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {

Tracer::Tracer(const FabTables& fab, Trace& trace) : trace_(trace), running_(fab.scenario.jobs.size()) {
    trace = {};
    for (const Job& job : fab.scenario.jobs) trace.jobs.push_back({job.id, job.ready, job.due, job.weight, {}, {}});
}

void Tracer::taken(const Place& lead, std::uint32_t tool, Time now, Time /*setup*/) {
    for (const Place* member = &lead; member != nullptr; member = member->next) {
        const Lot& lot = *member->lot;
        running_[lot.number] = trace_.operations.size();
        trace_.operations.push_back({.job = lot.number,
                                     .step = lot.route->place_of(lot.step),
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
        {lot.number, now, lot.route->place_of(timer.step), lot.route->place_of(timer.from)});
}

}  // namespace lotflow
