#include "model/simulation/dispatch/dispatcher.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "model/simulation/dispatch/selector.hpp"

namespace lotflow {
namespace {

/// Throws std::invalid_argument for choices that do not fit the jobs. A line whose batches they mark is no longer
/// plain.
void take_choices(Floor& floor, std::span<const OperationChoice> choices) {
    constexpr const char* kMisfit = "the plan's choices do not fit the steps of the scenario's jobs";
    if (!choices.empty() && choices.size() != floor.lots.operation_count()) throw std::invalid_argument(kMisfit);
    for (Station& station : floor.stations) station.machine.is_plain = floor.fab->machines[station.id].is_plain;
    // Before any station changes, so that the next run undoes that even if this one is refused.
    floor.lots.choose(choices);
    if (choices.empty()) return;
    auto next = choices.begin();
    for (const Lot& lot : floor.lots.listed()) {
        for (const StepRow& step : lot.route().steps) {
            const OperationChoice choice = *next++;
            const bool is_bound = choice.alternative != OperationChoice::kAnyAlternative;
            if (is_bound && choice.alternative > step.alternatives.size()) throw std::invalid_argument(kMisfit);
            if (choice.batch > BatchMark::waits) throw std::invalid_argument("the plan has an unknown batch mark");
            if (choice.batch == BatchMark::none) continue;
            step.each_work([&](const Work& work) {
                MachineRow& machine = floor.stations[work.machine].machine;
                machine.is_plain &= !machine.keeps_line;
            });
        }
    }
}

void plan_visit(Floor& floor, LotId id, const Work& work) {
    const Lot& lot = floor.lots[id];
    if (floor.lots.queues_for(lot, work)) floor.stations[work.machine].line.plan({id, lot.place_for(work), &work});
}

}  // namespace

void Dispatcher::reset(Floor& floor, std::span<const std::uint32_t> sequence, const Plan& plan) {
    holding_.reset(*floor.fab);
    instant_ = 0;
    plans_every_visit_ = !plan.operations.empty();
    if (floor.lots.has_choices() || !plan.choices.empty()) take_choices(floor, plan.choices);
    if (plans_every_visit_) return plan_operations(floor, plan.operations);
    for (const std::uint32_t job : sequence) {
        for (const Work* work : floor.fab->jobs[job].route->line_visits) plan_visit(floor, lot_id(job), *work);
    }
}

void Dispatcher::plan_operations(Floor& floor, std::span<const PlannedOperation> operations) {
    const std::vector<OriginRow>& jobs = floor.fab->jobs;
    std::ranges::fill(is_listed_, 0);
    for (const auto [job, step] : operations) {
        if (job >= jobs.size() || step >= jobs[job].route->steps.size()) {
            throw std::invalid_argument("the plan lists an operation that the scenario does not have");
        }
        if (std::exchange(is_listed_[floor.lots.operation_of(job, step)], 1) != 0) {
            throw std::invalid_argument(
                fmt::format("the plan lists step {} of job '{}' twice", step + 1, floor.fab->scenario.jobs[job].id));
        }
        jobs[job].route->steps[step].each_work([&, id = lot_id(job)](const Work& work) {
            if (floor.stations[work.machine].machine.keeps_line) plan_visit(floor, id, work);
        });
    }
}

void Dispatcher::weigh(Floor& floor, Station& station, Place& place) {
    const MachineRow& machine = station.machine;
    const DecisionView view(floor, room_, station, 0);
    if (machine.arrival_score) place.order |= score_order(machine.arrival_score(floor.lots.waiting_job(place), view));
    if (UrgencyTree* tree = station.tree_of(place.work->lane)) tree->insert(floor.lots, place, machine, view);
}

void Dispatcher::withdraw(Floor& floor, const Place& place) {
    Station& station = floor.stations[place.work->machine];
    --station.waiting;
    unlink(floor.lots, station, place);
    holding_.forget_decision(place.work->lane);
}

void Dispatcher::unlink(Lots& lots, Station& station, const Place& place) const {
    if (!station.machine.keeps_line) {
        station.queue.erase(lots, lots.id_of(place), place.work->lane);
        if (UrgencyTree* tree = station.tree_of(place.work->lane)) tree->erase(place);
    } else if (!is_planned(lots[place.lot], *place.work)) {
        station.line.returned(lots).erase(lots.id_of(place));
    }
}

Dispatcher::Start Dispatcher::take_selected(Floor& floor, Station& station, bool force) {
    FreeTools& free = station.free_tools;
    for (std::uint32_t tool = free.first(); tool != free.end(); tool = free.next(tool)) {
        const DecisionView view(floor, room_, station, tool);
        Selector selector(view, holding_, force);
        if (!selector.select()) {
            if (station.machine.tools_differ) continue;
            break;
        }
        Start start{.tool = station.machine.prefers_least_setup ? selector.quickest_tool() : tool};
        // The holds seen on the way are looked at again if a tool is still free.
        holding_.take_hold_end();
        holding_.forget_decision(room_.batch.lane());
        const std::vector<Place*>& members = room_.batch.members();
        for (const Place* member : members) unlink(floor.lots, station, *member);
        for (auto member = members.rbegin(); member != members.rend(); ++member)
            (*member)->next = std::exchange(start.lead, floor.lots.id_of(**member));
        free.erase(start.tool);
        return start;
    }
    return {};
}

}  // namespace lotflow
