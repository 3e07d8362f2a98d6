#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {

Tracer::Tracer(const FabTables& fab, const Lots& lots, Trace& trace)
    : fab_(fab), lots_(lots), trace_(trace), running_(lots.size()) {
    trace = {};
    for (const Job& job : fab.scenario.jobs) trace.jobs.push_back({job.id, job.ready, job.due, job.weight, {}, {}});
}

void Tracer::started(LotId lot, ToolId tool, bool opens_batch, Time now, Time late) {
    const Lot& state = lots_[lot];
    const MachineId machine = fab_.machine_of_tool[tool];
    if (opens_batch) ++batches_;
    running_[lot] = trace_.operations.size();
    trace_.operations.push_back({.job = index_of(lot),
                                 .step = fab_.routes[state.route].steps.offset_of(state.step),
                                 .step_name = fab_.written_step(state.route, state.step).label(),
                                 .machine = index_of(machine),
                                 .tool = fab_.machines[machine].tools.offset_of(tool),
                                 .batch = batches_ - 1,
                                 .arrival = state.arrival,
                                 .start = now,
                                 .timer_violation = late});
}

void Tracer::ended(LotId lot, Time now) { trace_.operations[running_[lot]].end = now; }

void Tracer::sent_back(LotId lot, const TimerRow& timer, Time now) {
    const Range<StepId> steps = fab_.routes[lots_[lot].route].steps;
    trace_.recirculations.push_back({index_of(lot), now, steps.offset_of(timer.step), steps.offset_of(timer.from)});
}

}  // namespace lotflow
