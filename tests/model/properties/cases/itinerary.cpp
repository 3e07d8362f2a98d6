#include "tests/model/properties/cases/itinerary.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {
namespace {

template <class Item>
const Item& named(const std::vector<Item>& items, const std::string& name, std::string Item::*key = &Item::name) {
    for (const Item& item : items) {
        if (item.*key == name) return item;
    }
    throw std::logic_error("nothing is named " + name);
}

void set_times(Task& task, const Distribution& time, const Machine& machine, int wafers) {
    const Step& step = *task.step;
    const int draws = step.per == TimePer::wafer ? wafers : 1;
    const Time fixed = machine.load + machine.unload + (wafers - 1) * step.wafer_interval.value_or(Time::zero());
    task.time = draws * time.mean() + fixed;
    task.own = Range{draws * range_of(time).low, draws * range_of(time).high} + fixed;
    task.interval = step.wafer_interval ? wafers * *step.wafer_interval : step.lot_interval;
}

Task task_of(const Scenario& scenario, const Job& job, std::uint32_t place, const Alternative& way) {
    const Step& step = steps_of(scenario, job)[place];
    const Machine& machine = named(scenario.machines, way.machine);
    Task task{.name = step.label(),
              .machine = static_cast<std::uint32_t>(&machine - scenario.machines.data()),
              .group = way.family,
              .step = &step,
              .size = machine.batch.unit == BatchUnit::wafers ? job.wafers : 1,
              .batch_max = step.batch.max.value_or(machine.batch.max)};
    if (way.time) {
        const std::string owner = job.route.empty() ? "job " + job.id : "route " + job.route;
        if (task.group.empty()) task.group = owner + " step " + std::to_string(place);
    } else {
        task.group = way.recipe.empty() ? named(job.recipes, step.label(), &JobRecipe::step).recipe : way.recipe;
    }
    set_times(task, way.time ? *way.time : named(machine.recipes, task.group).time, machine, job.wafers);
    task.family = task.group;
    if (machine.batch.compatible) task.group.clear();
    if (task.batch_max == 1) task.group += " alone";
    return task;
}

/// The nearest step of that name from `place` back. No name means `place` itself.
std::uint32_t nearest(const std::string& name, const std::vector<Step>& steps, std::uint32_t place) {
    while (!name.empty() && steps.at(place).label() != name) --place;
    return place;
}

Task task_of(const Scenario& scenario, const Job& job, std::uint32_t place) {
    const std::vector<Step>& steps = steps_of(scenario, job);
    const Step& step = steps[place];
    const std::vector<Alternative>& ways = step.alternatives;
    Task task = task_of(scenario, job, place,
                        ways.empty() ? Alternative{step.machine, step.time, step.recipe, step.family} : ways.front());
    for (std::size_t way = 1; way < ways.size(); ++way) task.others.push_back(task_of(scenario, job, place, ways[way]));
    if (!step.same_tool_as.empty()) task.same_tool_as = nearest(step.same_tool_as, steps, place - 1);
    if (step.rework) task.rework_to = nearest(step.rework->to, steps, place);
    return task;
}

Itinerary itinerary_of(const Scenario& scenario, const Job& job) {
    const std::vector<Step>& steps = steps_of(scenario, job);
    Itinerary itinerary;
    for (std::uint32_t place = 0; place < steps.size(); ++place) {
        itinerary.tasks.push_back(task_of(scenario, job, place));
        for (const Timer& timer : steps[place].timers) {
            itinerary.spans.push_back({nearest(timer.from, steps, place - 1), place, timer});
        }
    }
    while (!job.at_step.empty() && steps.at(itinerary.first_step).label() != job.at_step) ++itinerary.first_step;
    Time later{};
    for (std::size_t place = steps.size(); place-- > 0;) {
        Task& task = itinerary.tasks[place];
        task.remaining = task.time + later;
        later += nearest_time(task.step->sample * in_microseconds(task.time));
        if (place == itinerary.first_step) itinerary.work = later;
        for (Task& other : task.others) other.remaining = task.remaining;
    }
    return itinerary;
}

}  // namespace

const std::vector<Step>& steps_of(const Scenario& scenario, const Job& job) {
    return job.route.empty() ? job.steps : named(scenario.routes, job.route).steps;
}

std::vector<Itinerary> itineraries_of(const Scenario& scenario, const std::vector<Job>& jobs) {
    std::vector<Itinerary> all;
    all.reserve(jobs.size());
    for (const Job& job : jobs) all.push_back(itinerary_of(scenario, job));
    return all;
}

bool keeps_sequence(const Machine& machine) {
    return !machine.dispatch.empty() && machine.dispatch.front().name == "sequence";
}

bool looks_ahead(const Machine& machine) {
    const std::string& policy = machine.batch.policy.name;
    return policy != "greedy" && policy != "full" && policy != "mbs";
}

Time setup_between(const Machine& machine, const Task* last, const Task& next) {
    if (!machine.setup || last == nullptr || next.step->any_setup) return Time::zero();
    if (next.step->setup_time) return last->family == next.family ? Time::zero() : *next.step->setup_time;
    Time unlisted = machine.setup->default_time;
    for (const SetupTime& change : machine.setup->times) {
        if (change.to == next.family && change.from == last->family) return change.time;
        if (change.to == next.family && change.from.empty()) unlisted = change.time;
    }
    return last->family == next.family ? Time::zero() : unlisted;
}

std::size_t wanted_size(const Machine& machine) {
    return static_cast<std::size_t>(machine.batch.policy.name == "full" ? machine.batch.max : machine.batch.min);
}

}  // namespace lotflow::properties
