#include "properties/checker/checker.hpp"

#include <utility>

#include <fmt/core.h>

#include "properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

void check_job_list(Evidence& evidence) {
    for (std::uint32_t index = 0; index < evidence.scenario.jobs.size(); ++index) {
        const Job& job = evidence.scenario.jobs[index];
        const Trace::Job& traced = evidence.trace.jobs[index];
        evidence.expect(
            traced.id == job.id && traced.ready == job.ready && traced.due == job.due && traced.weight == job.weight,
            index, job.ready, "is not the scenario's job");
    }
}

bool is_known(const Evidence& evidence, const Trace::Operation& operation) {
    if (operation.job >= evidence.itineraries.size()) return false;
    if (operation.step >= evidence.itineraries[operation.job].tasks.size()) return false;
    const Task& task = evidence.task(operation);
    return task.machine == operation.machine && task.name == operation.step_name;
}

void gather_batches(Evidence& evidence) {
    const Trace::Operation* last = nullptr;
    for (const Trace::Operation& operation : evidence.trace.operations) {
        evidence.expect(is_known(evidence, operation), operation.job, operation.start, "runs a step not on its route");
        evidence.expect(last == nullptr || (last->batch <= operation.batch && last->taken <= operation.taken),
                        operation.job, operation.start, "is in a batch numbered out of order");
        if (last == nullptr || last->batch != operation.batch) evidence.batches.emplace_back();
        evidence.batches.back().push_back(&operation);
        last = &operation;
    }
}

void follow_tools(Evidence& evidence) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, const Task*> last;
    for (const Batch& batch : evidence.batches) {
        const Trace::Operation& lead = *batch.front();
        evidence.set_up_for[lead.batch] = std::exchange(last[{lead.machine, lead.tool}], &evidence.task(lead));
    }
}

}  // namespace

bool Evidence::expect(bool condition, std::uint32_t job, Time when, const char* fault) {
    if (!condition) {
        faults.push_back(fmt::format("at {}, {} {}", in_units(when, scenario.time_unit),
                                     job < scenario.jobs.size() ? scenario.jobs[job].id : "an unknown job", fault));
    }
    return condition;
}

Faults check_trace(const Scenario& scenario, const Trace& trace) {
    if (trace.jobs.size() != scenario.jobs.size()) return {"the trace has another number of jobs than the scenario"};
    Evidence evidence{scenario, trace, itineraries_of(scenario)};
    for (const auto prepare : {check_job_list, gather_batches, follow_tools, follow_jobs}) {
        prepare(evidence);
        if (!evidence.faults.empty()) return evidence.faults;
    }
    for (const auto check :
         {check_tools, check_setups, check_batches, check_timers, check_idling, check_full_batches, check_rule_order})
        check(evidence);
    return evidence.faults;
}

}  // namespace lotflow::properties
