#include "tests/model/properties/checker/checker.hpp"

#include <utility>

#include <fmt/core.h>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

Job lot_of(const Release& stream, const Trace::Job& traced) {
    return {.id = traced.id,
            .route = stream.route,
            .recipes = stream.recipes,
            .ready = traced.ready,
            .due = traced.due,
            .weight = stream.weight,
            .priority = stream.priority,
            .wafers = stream.wafers,
            .product = stream.product};
}

void gather_jobs(Evidence& evidence) {
    const Scenario& scenario = evidence.scenario;
    evidence.jobs = scenario.jobs;
    for (std::uint32_t index = 0; index < evidence.trace.jobs.size(); ++index) {
        const Trace::Job& traced = evidence.trace.jobs[index];
        if (index >= scenario.jobs.size()) {
            const bool has_stream = traced.release && *traced.release < scenario.releases.size();
            if (!evidence.expect(has_stream, index, traced.ready, "comes from no stream")) return;
            evidence.jobs.push_back(lot_of(scenario.releases[*traced.release], traced));
        }
        const Job& job = evidence.jobs[index];
        evidence.expect(traced.id == job.id && traced.ready == job.ready && traced.due == job.due &&
                            traced.weight == job.weight && (job.product.empty() || traced.product == job.product),
                        index, job.ready, "is not the scenario's job");
    }
    evidence.expect(evidence.jobs.size() == evidence.trace.jobs.size(), "the trace", {}, "lacks a job");
    evidence.itineraries = itineraries_of(scenario, evidence.jobs);
}

bool is_known(const Evidence& evidence, const Trace::Operation& operation) {
    if (operation.job >= evidence.itineraries.size()) return false;
    if (operation.step >= evidence.itineraries[operation.job].tasks.size()) return false;
    const Task* task = evidence.task_on(operation.machine, operation.job, operation.step);
    return task != nullptr && task->name == operation.step_name;
}

void gather_batches(Evidence& evidence) {
    const Trace::Operation* last = nullptr;
    for (const Trace::Operation& done : evidence.trace.operations) {
        const auto expect = [&](bool holds, const char* fault) {
            return evidence.expect(holds, done.job, done.taken, fault);
        };
        if (!expect(is_known(evidence, done), "runs a step not on its route")) continue;
        expect(std::cmp_less(done.tool, evidence.scenario.machines[done.machine].count), "is on no existing tool");
        expect(last == nullptr || (last->batch <= done.batch && last->taken <= done.taken),
               "is in a batch numbered out of order");
        expect(done.taken <= done.start && done.start <= done.tool_freed && done.tool_freed <= done.end,
               "has its times out of order");
        evidence.batches[done.batch].push_back(&done);
        last = &done;
    }
}

void gather_withdrawals(Evidence& evidence) {
    for (const Trace::Withdrawal& withdrawal : evidence.trace.withdrawals) {
        Trace::Operation& taken = evidence.called_off.emplace_back(withdrawal.operation);
        if (!evidence.expect(is_known(evidence, taken) && taken.start == kNever && taken.taken < withdrawal.time,
                             taken.job, taken.taken, "is withdrawn from no setup")) {
            continue;
        }
        Batch& batch = evidence.batches[taken.batch];
        taken.start = batch.empty() ? taken.tool_freed : batch.front()->start;
        taken.end = batch.empty() ? taken.tool_freed : batch.front()->end;
        evidence.expect(taken.taken + taken.setup <= withdrawal.time && withdrawal.time < taken.start, taken.job,
                        withdrawal.time, "leaves a setup that no stop has delayed");
        evidence.left_setup[&taken] = withdrawal.time;
        batch.insert(withdrawal.led_batch ? batch.begin() : batch.end(), &taken);
    }
}

void check_end(Evidence& evidence) {
    Time last{};
    for (const Trace::Job& job : evidence.trace.jobs) last = std::max(last, evidence.stay(job).to);
    const Time end = evidence.trace.end;
    evidence.expect(end == evidence.scenario.simulation.until.value_or(last) && last <= end, "the run", end,
                    "ends at the wrong time");
}

}  // namespace

const Task* Evidence::task_on(std::uint32_t machine, std::uint32_t job, std::uint32_t step) const {
    const Task& first = itineraries[job].tasks[step];
    if (first.machine == machine) return &first;
    const auto other = std::ranges::find(first.others, machine, &Task::machine);
    return other == first.others.end() ? nullptr : &*other;
}

bool Evidence::expect(bool condition, const std::string& subject, Time when, const char* fault) {
    if (!condition) faults.push_back(fmt::format("at {}, {} {}", in_units(when, scenario.time_unit), subject, fault));
    return condition;
}

bool Evidence::expect(bool condition, std::uint32_t job, Time when, const char* fault) {
    return condition || expect(false, job < trace.jobs.size() ? trace.jobs[job].id : "an unknown job", when, fault);
}

bool Evidence::expect(bool condition, const Tool& tool, Time when, const char* fault) {
    return condition || expect(false, fmt::format("{}.{}", tool.machine->name, tool.index), when, fault);
}

bool counts_start(const Scenario& scenario, Time time) {
    return scenario.simulation.warmup <= time && time < scenario.simulation.until.value_or(kNever);
}

bool counts_start(const Scenario& scenario, const Trace::Operation& done) {
    // After a setup, the start is that setup's end.
    return done.start == done.taken ? counts_start(scenario, done.start)
                                    : done.start != kNever && counts_end(scenario, done.start);
}

bool counts_end(const Scenario& scenario, Time time) {
    return scenario.simulation.warmup == Time::zero() || scenario.simulation.warmup < time;
}

Evidence gather_evidence(const Scenario& scenario, const Trace& trace) {
    Evidence evidence{scenario, trace};
    for (const auto prepare : {gather_jobs, gather_batches, gather_withdrawals, follow_tools, follow_jobs}) {
        if (evidence.faults.empty()) prepare(evidence);
    }
    return evidence;
}

Faults check_trace(const Scenario& scenario, const Trace& trace) {
    Evidence evidence = gather_evidence(scenario, trace);
    if (!evidence.faults.empty()) return evidence.faults;
    for (const auto check : {check_end, check_releases, check_tools, check_setups, check_batches, check_stops,
                             check_timers, check_dispatching}) {
        check(evidence);
    }
    return evidence.faults;
}

}  // namespace lotflow::properties
