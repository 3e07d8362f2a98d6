#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {

Tracer::Tracer(const FabTables& fab, Trace& trace) : trace_(trace), running_(fab.scenario.jobs.size()) {
    trace = {};
    for (const Job& job : fab.scenario.jobs) trace.jobs.push_back({job.id, job.ready, job.due, job.weight, {}, {}});
}

void Tracer::started(const Place& member, std::uint32_t tool, bool opens_batch, Time now, Time late) {
    const Lot& lot = *member.lot;
    if (opens_batch) ++batches_;
    running_[lot.number] = trace_.operations.size();
    trace_.operations.push_back({.job = lot.number,
                                 .step = lot.route->place_of(lot.step),
                                 .step_name = lot.step->written->label(),
                                 .machine = index_of(member.work->machine),
                                 .tool = tool,
                                 .batch = batches_ - 1,
                                 .arrival = lot.arrival,
                                 .start = now,
                                 .timer_violation = late});
}

void Tracer::sent_back(const Lot& lot, const TimerRow& timer, Time now) {
    trace_.recirculations.push_back(
        {lot.number, now, lot.route->place_of(timer.step), lot.route->place_of(timer.from)});
}

}  // namespace lotflow
