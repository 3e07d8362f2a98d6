#include "tests/model/properties/reference/offers.hpp"

#include <algorithm>
#include <limits>

#include "tests/model/properties/cases/ranking.hpp"

namespace lotflow::properties::reference {
namespace {

/// A batch that is being filled. It obeys the limits of all its members.
struct Filling {
    int size = 0;
    int min = 0;
    int max = std::numeric_limits<int>::max();

    [[nodiscard]] bool fits(const Task& task) const { return size + task.size <= std::min(max, task.batch_max); }

    void add(const Task& task, const Batching& batching) {
        size += task.size;
        max = std::min(max, task.batch_max);
        min = std::max(min,
                       batching.policy.name == "full" ? task.batch_max : task.step->batch.min.value_or(batching.min));
    }

    [[nodiscard]] bool is_short() const { return size < std::min(min, max); }
};

const Task& task_at(const Tool& tool, const Lot& lot) { return *lot.tasks_ahead(tool.machine).front(); }

Time end_of_hold(const Tool& tool, const std::vector<Lot*>& batch) {
    if (!tool.settings->batch.max_wait) return kNever;
    Time oldest = kNever;
    for (const Lot* lot : batch) oldest = std::min(oldest, lot->queued_at(tool.machine)->arrival);
    return oldest + *tool.settings->batch.max_wait;
}

std::vector<Lot*> line_of(std::uint32_t machine, std::vector<Lot>& lots) {
    std::vector<Lot*> line;
    for (Lot& lot : lots) {
        if (lot.machines_seen.contains(machine) && lot.queued_at(machine) != nullptr) line.push_back(&lot);
    }
    std::ranges::stable_sort(line, {}, [&](const Lot* lot) { return lot->queued_at(machine)->arrival; });
    for (Lot& lot : lots) {
        if (!lot.machines_seen.contains(machine) && !lot.tasks_ahead(machine).empty()) line.push_back(&lot);
    }
    return line;
}

std::vector<Offer> offers_in_sequence(const Tool& tool, std::vector<Lot>& lots) {
    const std::vector<Lot*> line = line_of(tool.machine, lots);
    Offer offer;
    Filling filling;
    for (Lot* lot : line) {
        const Task& task = task_at(tool, *lot);
        if (task.group != task_at(tool, *line.front()).group || !filling.fits(task)) break;
        if (lot->queued_at(tool.machine) == nullptr) {
            if (filling.is_short()) offer.held_until = end_of_hold(tool, offer.lots);
            break;
        }
        if (!may_take(tool, *lot, lots)) break;
        filling.add(task, tool.settings->batch);
        offer.lots.push_back(lot);
    }
    if (offer.lots.empty()) return {};
    return {offer};
}

/// A waiting lot that this tool may not take counts too.
bool more_may_come(const Tool& tool, const std::vector<Lot*>& batch, const std::vector<Lot>& lots) {
    const std::string& group = task_at(tool, *batch.front()).group;
    return std::ranges::any_of(lots, [&](const Lot& lot) {
        return std::ranges::count(batch, &lot) == 0 &&
               std::ranges::count(lot.tasks_ahead(tool.machine), group, &Task::group) > 0;
    });
}

/// An `any_setup` step of the family keeps the run going only if it may be batched.
bool run_goes_on(const Tool& tool, const std::vector<Lot>& lots) {
    const auto belongs = [&](const Task* task) {
        return task->family == tool.set_up_for->family && (!task->step->any_setup || task->batch_max > 1);
    };
    const auto has_it_ahead = [&](const Lot& lot) {
        return std::ranges::any_of(lot.tasks_ahead(tool.machine), belongs);
    };
    return tool.owed > 0 && std::ranges::any_of(lots, has_it_ahead);
}

/// The waiting lots that the tool may take, best first.
std::vector<Lot*> ranked_queue(const Tool& tool, std::vector<Lot>& lots, Time now) {
    std::vector<Lot*> queue;
    for (Lot& lot : lots) {
        if (lot.queued_at(tool.machine) != nullptr && may_take(tool, lot, lots)) queue.push_back(&lot);
    }
    const auto contender = [&](const Lot* lot) {
        const Lot::Way& way = *lot->queued_at(tool.machine);
        return Contender{lot->job, way.task, way.arrival, lot->place, lot->clocks.slack(lot->step, now)};
    };
    std::ranges::sort(queue, [&](const Lot* one, const Lot* other) {
        return std::is_lt(rank({*tool.settings, now, tool.set_up_for}, contender(one), contender(other)));
    });
    return queue;
}

std::vector<Offer> offers_by_rule(const Tool& tool, std::vector<Lot>& lots, Time now) {
    std::vector<Lot*> queue = ranked_queue(tool, lots, now);
    std::vector<Offer> offers;
    while (!queue.empty()) {
        const std::string& group = task_at(tool, *queue.front()).group;
        const auto in_group = [&](const Lot* lot) { return task_at(tool, *lot).group == group; };
        Offer& offer = offers.emplace_back();
        Filling filling;
        bool full = false;
        for (Lot* lot : queue) {
            if (!in_group(lot)) continue;
            full = !filling.fits(task_at(tool, *lot));
            if (full) break;
            filling.add(task_at(tool, *lot), tool.settings->batch);
            offer.lots.push_back(lot);
        }
        if (!full && filling.is_short() && more_may_come(tool, offer.lots, lots)) {
            offer.held_until = end_of_hold(tool, offer.lots);
        }
        std::erase_if(queue, in_group);
    }
    return offers;
}

}  // namespace

std::vector<Offer> offers_to(const Tool& tool, std::vector<Lot>& lots, Time now) {
    return keeps_sequence(*tool.settings) ? offers_in_sequence(tool, lots) : offers_by_rule(tool, lots, now);
}

bool may_take(const Tool& tool, const Lot& lot, const std::vector<Lot>& lots) {
    const Task& task = task_at(tool, lot);
    return lot.accepts(tool) &&
           (task.step->any_setup || !run_goes_on(tool, lots) || task.family == tool.set_up_for->family);
}

}  // namespace lotflow::properties::reference
