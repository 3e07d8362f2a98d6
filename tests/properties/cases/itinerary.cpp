#include "properties/cases/itinerary.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace lotflow::properties {
namespace {

template <class Item>
const Item& named(const std::vector<Item>& items, const std::string& name, std::string Item::*key = &Item::name) {
    for (const Item& item : items) {
        if (item.*key == name) return item;
    }
    throw std::logic_error("nothing is named " + name);
}

Task task_of(const Scenario& scenario, const Job& job, const Step& step, std::uint32_t place) {
    const Machine& machine = named(scenario.machines, step.machine);
    Task task{step.label(), static_cast<std::uint32_t>(&machine - scenario.machines.data()), {}, step.family};
    if (step.time) {
        task.time = step.time->mean();
        const std::string owner = job.route.empty() ? "job " + job.id : "route " + job.route;
        if (task.group.empty()) task.group = owner + " step " + std::to_string(place);
    } else {
        task.group = step.recipe.empty() ? named(job.recipes, step.label(), &JobRecipe::step).recipe : step.recipe;
        task.time = named(machine.recipes, task.group).time.mean();
    }
    task.family = task.group;
    if (machine.batch.compatible) task.group.clear();
    return task;
}

std::uint32_t origin_of(const Timer& timer, const std::vector<Step>& steps, std::uint32_t timed_step) {
    std::uint32_t from = timed_step - 1;
    while (!timer.from.empty() && steps.at(from).label() != timer.from) --from;
    return from;
}

}  // namespace

std::vector<Itinerary> itineraries_of(const Scenario& scenario) {
    std::vector<Itinerary> all;
    for (const Job& job : scenario.jobs) {
        const std::vector<Step>& steps = job.route.empty() ? job.steps : named(scenario.routes, job.route).steps;
        Itinerary& itinerary = all.emplace_back();
        for (std::uint32_t place = 0; place < steps.size(); ++place) {
            itinerary.tasks.push_back(task_of(scenario, job, steps[place], place));
            for (const Timer& timer : steps[place].timers) {
                itinerary.spans.push_back({origin_of(timer, steps, place), place, timer});
            }
        }
        Time remaining{};
        for (const Task& task : itinerary.tasks) remaining += task.time;
        for (Task& task : itinerary.tasks) task.remaining = std::exchange(remaining, remaining - task.time);
    }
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
    if (!machine.setup || last == nullptr) return Time::zero();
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
