#include "model/simulation/dispatch/decision_view.hpp"

#include <stdexcept>

#include "model/simulation/mechanisms/setups.hpp"
#include "model/simulation/mechanisms/timers.hpp"

namespace lotflow {

const DecisionView::Means& DecisionView::means() const {
    if (means_) return *means_;
    double time = 0;
    double setup = 0;
    std::uint32_t count = 0;
    const auto add = [&](const Work& work) {
        time += in_microseconds(work.time);
        setup += in_microseconds(setup_for(work));
        return ++count < station.waiting;
    };
    if (station.machine.keeps_line) {
        station.line.walk(floor.lots,
                          [&](const Line::Visit& visit) { return !visit.is_there(floor.lots) || add(*visit.work); });
    } else {
        station.queue.each_lane(floor.lots, [&](Lane lane) {
            const Work& first = *lane.front().work;
            const UrgencyTree* tree = station.tree_of(first.lane);
            if (tree == nullptr) return lane.walk([&](const Place& place) { return add(*place.work); });
            time += tree->total_time();
            setup += tree->size() * in_microseconds(setup_for(first));
            count += tree->size();
        });
    }
    return means_.emplace(Means{nearest_time(time / count), nearest_time(setup / count)});
}

Time DecisionView::setup_for(const Work& work) const { return setups::time(floor, station.machine.tools[tool], work); }

Time DecisionView::timer_slack(const WaitingJob& job) const { return timers::slack(floor, floor.lots[job.place->lot]); }

const Forecasts& DecisionView::forecasts() const {
    if (station.machine.looks_ahead && floor.observers.forecasts) return *floor.observers.forecasts;
    throw std::logic_error("a rule that looks ahead must declare `looks_ahead`");
}

std::optional<NextStep> DecisionView::next_step(const WaitingJob& job) const {
    const Forecasts& expected = forecasts();
    const StepRow& step = *job.place->work->step;
    if (step.last) return std::nullopt;
    const Work& work = (&step)[1].work;
    const MachineRow& machine = floor.fab->machines[work.machine];
    const Forecasts::Outlook& outlook = expected.outlook(work.machine);
    NextStep next{.machine = index_of(work.machine),
                  .tools = machine.tools.size(),
                  .family = index_of(work.lane),
                  .batch_size = work.batch_max / work.size,
                  .transport = floor.fab->transport(station.id, work.machine).mean(),
                  .time = work.time,
                  .jobs_waiting = outlook.jobs_waiting,
                  .work_waiting = outlook.work_waiting};
    expected.add_tool_times(work.machine, floor.now, next);
    if (machine.has_setups) {
        next.setup = kNever;
        for (const ToolId id : machine.tools) next.setup = std::min(next.setup, setups::time(floor, id, work));
    }
    for (const TimerRow& timer : step.starts_timers) {
        if (timer.step != work.step || timer.limit >= next.timer_limit) continue;
        next.timer_limit = timer.limit;
        next.timer_from_own_time = timer.starts == ClockStart::own_time;
    }
    return next;
}

std::span<const Arrival> DecisionView::arrivals_before(Time limit) const {
    forecasts().arrivals_before(station.id, limit, floor.now, room.arrivals);
    return room.arrivals;
}

}  // namespace lotflow
