#include "model/fab/compile_route.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace lotflow {
namespace {

/// The run of `timers` whose `end` is the step. They must be sorted by it.
std::span<const TimerRow> timers_at(const std::vector<TimerRow>& timers, const StepRow* TimerRow::*end,
                                    const StepRow& step) {
    const auto first = std::partition_point(timers.begin(), timers.end(), [&](auto& row) { return row.*end < &step; });
    return {first, std::find_if(first, timers.end(), [&](auto& row) { return row.*end != &step; })};
}

void add_timers(RouteRow& route) {
    std::unordered_map<std::string_view, const StepRow*> latest;
    for (const StepRow& step : route.steps) {
        for (const Timer& timer : step.written->timers) {
            route.timers.push_back({.limit = timer.limit,
                                    .slot = static_cast<std::uint32_t>(route.timers.size()),
                                    .starts = timer.starts,
                                    .on_expiry = timer.on_expiry,
                                    .max_repeats = static_cast<std::uint32_t>(timer.max_repeats),
                                    .from = timer.from.empty() ? &step - 1 : latest.at(timer.from),
                                    .step = &step});
        }
        latest[step.written->label()] = &step;
    }
    route.timers_by_start = route.timers;
    std::stable_sort(route.timers_by_start.begin(), route.timers_by_start.end(),
                     [](const TimerRow& a, const TimerRow& b) { return a.from < b.from; });
    std::size_t open_first = 0;
    std::size_t open_stop = 0;
    for (StepRow& step : route.steps) {
        while (open_first < open_stop && route.timers[open_first].step < &step) ++open_first;
        step.open_timers = std::span(route.timers).subspan(open_first, open_stop - open_first);
        step.timers = timers_at(route.timers, &TimerRow::step, step);
        step.starts_timers = timers_at(route.timers_by_start, &TimerRow::from, step);
        for (const TimerRow& timer : step.starts_timers) open_stop = std::max<std::size_t>(open_stop, timer.slot + 1);
    }
}

void add_rework_and_dedication(RouteRow& route) {
    std::unordered_map<std::string_view, StepRow*> latest;
    for (StepRow& step : route.steps) {
        const Step& written = *step.written;
        if (!written.same_tool_as.empty()) {
            StepRow& earlier = *latest.at(written.same_tool_as);
            if (earlier.saves_tool == StepRow::kNoSlot) earlier.saves_tool = route.remembered_tools++;
            step.needs_tool = earlier.saves_tool;
            step.is_plain = earlier.is_plain = false;
        }
        latest[written.label()] = &step;
        if (written.rework && written.rework->chance > 0) {
            step.rework_chance = written.rework->chance;
            step.rework_to = written.rework->to.empty() ? &step : latest.at(written.rework->to);
        }
    }
}

}  // namespace

void link_steps(RouteRow& route, bool has_transport) {
    route.steps.back().last = true;
    add_timers(route);
    add_rework_and_dedication(route);
    Time later{};
    bool next_is_certain = true;
    for (auto step = route.steps.rbegin(); step != route.steps.rend(); ++step) {
        const Time time = step->work.time;
        step->remaining_work = std::min(later + time, kMaxTime);
        later += step->sample == 1 ? time : nearest_time(step->sample * in_microseconds(time));
        step->expected_work = later = std::min(later, kMaxTime);
        step->leads_straight_on = next_is_certain && step->rework_to == nullptr && (step->last || !has_transport);
        next_is_certain = step->sample == 1;
    }
}

}  // namespace lotflow
