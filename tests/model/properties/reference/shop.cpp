#include "tests/model/properties/reference/shop.hpp"

#include <algorithm>
#include <utility>

#include "tests/model/properties/reference/transport.hpp"

namespace lotflow::properties::reference {

Shop::Shop(const Case& input) : scenario(input.scenario), itineraries(itineraries_of(scenario, scenario.jobs)) {
    for (const Job& job : scenario.jobs) trace.jobs.push_back({job.id, job.ready, job.due, job.weight, {}, {}});
    for (const std::uint32_t index : input.sequence) {
        Lot lot{index, &scenario.jobs[index], &itineraries[index], lots.size()};
        for (std::uint32_t step = 0; step < lot.step; ++step) lot.leave_lines_of(step);
        lots.push_back(lot);
    }
    for (std::uint32_t machine = 0; machine < scenario.machines.size(); ++machine) {
        tools.emplace_back();
        for (std::uint32_t tool = 0; std::cmp_less(tool, scenario.machines[machine].count); ++tool) {
            tools.back().push_back(
                {&scenario.machines[machine], machine, tool, Stops{scenario, machine, tool, trace.stops}});
        }
    }
}

void Shop::release(Lot& lot) {
    lot.clocks.enter(now);
    send(lot, lot.step, std::nullopt);
}

void Shop::send(Lot& lot, std::uint32_t step, std::optional<std::uint32_t> from_machine) {
    lot.state = Lot::State::moving;
    lot.step = step;
    lot.ways.clear();
    for (const Task* task : ways_of(lot.itinerary->tasks[step])) {
        lot.ways.push_back({task, from_machine ? now + travel_time(scenario, *from_machine, task->machine) : now});
    }
    arrive(lot);
    changed = true;
}

void Shop::arrive(Lot& lot) {
    for (Lot::Way& way : lot.ways) {
        if (way.arrived || way.arrival != now) continue;
        way.arrived = true;
        lot.state = Lot::State::waiting;
        changed = true;
    }
}

void Shop::take(const std::vector<Lot*>& batch, Tool& tool) {
    const Task& lead = *batch.front()->queued_at(tool.machine)->task;
    const Time setup = tool.setup_for(lead);
    tool.change_to(lead);
    tool.state = Tool::State::setting_up;
    tool.turn = ++turns_;
    tool.busy_until = tool.own_time + setup;
    for (Lot* lot : batch) {
        const Lot::Way way = *lot->queued_at(tool.machine);
        lot->ways = {way};
        lot->state = Lot::State::in_setup;
        lot->tools[lot->step] = &tool;
        lot->leave_lines_of(lot->step);
        lot->clocks.hold_off(lot->step, now + setup);
        lot->operation = trace.operations.size();
        trace.operations.push_back({.job = lot->index,
                                    .step = lot->step,
                                    .step_name = way.task->name,
                                    .machine = tool.machine,
                                    .tool = tool.index,
                                    .batch = batch_count_,
                                    .arrival = way.arrival,
                                    .taken = now,
                                    .setup = setup});
    }
    ++batch_count_;
    changed = true;
    if (setup == Time::zero()) start(tool);
}

void Shop::start(Tool& tool) {
    std::vector<Lot*> batch;
    Time length{};
    Time interval{};
    for (Lot& lot : lots) {
        if (lot.state != Lot::State::in_setup || lot.tools.at(lot.step) != &tool) continue;
        const Task& task = *lot.ways.front().task;
        batch.push_back(&lot);
        length = std::max(length, task.time);
        interval = std::max(interval, task.interval.value_or(kNever));
    }
    std::ranges::sort(batch, {}, &Lot::operation);
    tool.state = Tool::State::working;
    tool.turn = ++turns_;
    tool.busy_until = tool.own_time + std::min(length, interval);
    if (!batch.empty() && !batch.front()->ways.front().task->step->any_setup)
        tool.owed -= static_cast<int>(batch.size());
    for (Lot* lot : batch) {
        lot->state = Lot::State::working;
        lot->start = tool.own_time;
        lot->end = tool.own_time + length;
        tool.stops.count_wafers(lot->job->wafers);
        trace.operations[lot->operation].start = now;
        trace.operations[lot->operation].timer_violation = lot->clocks.stop(lot->step, now);
    }
    changed = true;
    if (batch.empty()) free(tool);
}

void Shop::free(Tool& tool) {
    for (Trace::Operation& done : trace.operations) {
        if (done.machine != tool.machine || done.tool != tool.index || done.start == kNever) continue;
        done.tool_freed = std::min(done.tool_freed, now);
    }
    tool.state = Tool::State::idle;
    tool.turn = ++turns_;
    tool.stops.begin_outage(now, false);
    changed = true;
}

void Shop::finish(Lot& lot) {
    const Task& task = *lot.ways.front().task;
    trace.operations[lot.operation].end = now;
    if (lot.step + 1 == lot.itinerary->tasks.size()) return leave(lot, &Trace::Job::completion);
    const Time waited_in_batch = lot.end - lot.start - task.time;
    lot.clocks.start(lot.step, now - waited_in_batch, now);
    if (!obey_timers(lot)) send(lot, lot.step + 1, task.machine);
}

void Shop::withdraw(Lot& lot) {
    trace.withdrawals.push_back({.operation = trace.operations[lot.operation], .time = now});
    obey_timers(lot);
}

bool Shop::obey_timers(Lot& lot) {
    const Span* cause = lot.clocks.cause();
    if (cause == nullptr) return false;
    if (cause->timer.on_expiry == OnExpiry::scrap) {
        leave(lot, &Trace::Job::scrapped);
        return true;
    }
    lot.clocks.go_back(*cause);
    trace.recirculations.push_back({lot.index, now, cause->timed_step, cause->from});
    const Lot::Way nearest = std::ranges::min(lot.ways, {}, &Lot::Way::arrival);
    send(lot, cause->from, nearest.task->machine);
    return true;
}

void Shop::leave(Lot& lot, std::optional<Time> Trace::Job::*how) {
    trace.jobs[lot.index].*how = now;
    lot.state = Lot::State::gone;
    lot.clocks = Clocks{*lot.itinerary};
    changed = true;
}

}  // namespace lotflow::properties::reference
