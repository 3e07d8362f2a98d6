#include "model/simulation/dispatch/decision_view.hpp"

#include <stdexcept>

#include "model/simulation/mechanisms/timers.hpp"

namespace lotflow {

const DecisionView::Means& DecisionView::means() const {
    if (means_) return *means_;
    double time = 0;
    double setup = 0;
    std::uint32_t count = 0;
    const auto add = [&](const Work& work) {
        time += in_microseconds(work.time);
        setup += in_microseconds(setups_.time(tool_, work));
        return ++count < station_->waiting;
    };
    if (station_->machine.keeps_line) {
        station_->line.walk([&](const Line::Visit& visit) { return !visit.is_there() || add(*visit.work); });
    } else {
        station_->queue.each_lane([&](Lane& lane) {
            const Work& first = *lane.front().work;
            const UrgencyTree* tree = station_->tree_of(first.lane);
            if (tree == nullptr) return lane.walk([&](const Place& place) { return add(*place.work); });
            time += tree->total_time();
            setup += tree->size() * in_microseconds(setups_.time(tool_, first));
            count += tree->size();
        });
    }
    return means_.emplace(Means{nearest_time(time / count), nearest_time(setup / count)});
}

Time DecisionView::timer_slack(const WaitingJob& job) const { return lotflow::timer_slack(*job.place->lot, now_); }

void DecisionView::require_forecasts() const {
    if (!station_->machine.looks_ahead) throw std::logic_error("a rule that looks ahead must declare `looks_ahead`");
}

std::optional<NextStep> DecisionView::next_step(const WaitingJob& job) const {
    require_forecasts();
    const StepRow& step = *job.place->work->step;
    if (step.last) return std::nullopt;
    const Work& work = (&step)[1].work;
    const MachineRow& machine = fab_.machines[work.machine];
    const Forecasts::Outlook& outlook = forecasts_.outlook(work.machine);
    NextStep next{.machine = index_of(work.machine),
                  .tools = machine.tools.size(),
                  .family = index_of(work.lane),
                  .batch_size = work.batch_max / work.size,
                  .transport = fab_.transport(station_->id, work.machine).mean(),
                  .time = work.time,
                  .jobs_waiting = outlook.jobs_waiting,
                  .work_waiting = outlook.work_waiting};
    forecasts_.add_tool_times(work.machine, now_, next);
    if (machine.has_setups) {
        next.setup = kNever;
        for (const ToolId tool : machine.tools) next.setup = std::min(next.setup, setups_.time(tool, work));
    }
    for (const TimerRow& timer : step.starts_timers) {
        if (timer.step != work.step || timer.limit >= next.timer_limit) continue;
        next.timer_limit = timer.limit;
        next.timer_from_own_time = timer.starts == ClockStart::own_time;
    }
    return next;
}

std::span<const Arrival> DecisionView::arrivals_before(Time limit) const {
    require_forecasts();
    forecasts_.arrivals_before(station_->id, limit, now_, arrivals_);
    return arrivals_;
}

}  // namespace lotflow
