#include "model/io/importers/time_scale.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace lotflow {
namespace {

/// In microseconds, with each step on its slowest machine.
double longest_work(const Scenario& benchmark) {
    std::map<std::string_view, Time> recipes;
    for (const Machine& machine : benchmark.machines) {
        for (const Recipe& recipe : machine.recipes)
            recipes[recipe.name] = std::max(recipes[recipe.name], recipe.time.mean());
    }
    const auto time_of = [&](const auto& way) { return way.time ? way.time->mean() : recipes[way.recipe]; };
    double work = 0;
    for (const Job& job : benchmark.jobs) {
        for (const Step& step : job.steps) {
            Time longest = time_of(step);
            for (const Alternative& way : step.alternatives) longest = std::max(longest, time_of(way));
            work += in_microseconds(longest);
        }
    }
    return work;
}

void change_times(Job& job, const std::function<Time(Time)>& changed) {
    const auto change = [&](auto& way) {
        if (way.time) way.time = changed(way.time->mean());
    };
    job.ready = changed(job.ready);
    if (job.due) job.due = changed(*job.due);
    for (Step& step : job.steps) {
        change(step);
        std::ranges::for_each(step.alternatives, change);
    }
}

}  // namespace

void count_seconds_if_long(Scenario& benchmark) {
    if (longest_work(benchmark) < in_microseconds(kMaxTime)) return;
    const auto changed = [unit = length_of(benchmark.time_unit)](Time time) -> Time {
        return std::chrono::seconds{time / unit};
    };
    benchmark.time_unit = TimeUnit::seconds;
    for (Job& job : benchmark.jobs) change_times(job, changed);
    for (Machine& machine : benchmark.machines) {
        for (Recipe& recipe : machine.recipes) recipe.time = changed(recipe.time.mean());
        if (!machine.setup) continue;
        for (SetupTime& change : machine.setup->times) change.time = changed(change.time);
    }
}

}  // namespace lotflow
