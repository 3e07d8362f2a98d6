#include "model/simulation/dispatch/dispatcher.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

namespace lotflow {

Dispatcher::Dispatcher(const FabTables& fab, Stations& stations, const ToolSetups& setups, const Forecasts& forecasts)
    : fab_(fab),
      stations_(stations),
      lanes_(fab.lanes.size()),
      view_(fab, setups, forecasts),
      holding_(fab, forecasts),
      selector_(fab, view_, holding_, setups) {
    std::size_t steps = 0;
    for (const OriginRow& job : fab.jobs) first_steps_.push_back(std::exchange(steps, steps + job.route->steps.size()));
    is_listed_.resize(steps);

    Table<MachineId, std::size_t> visit_counts(stations.size());
    for (const RouteRow& route : fab.routes) {
        for (const StepRow& step : route.steps)
            step.each_work([&](const Work& work) { visit_counts[work.machine] += route.job_count; });
    }
    for (const MachineId id : stations.ids()) {
        const MachineRow& machine = fab.machines[id];
        if (machine.keeps_line) {
            stations[id].line.reserve(visit_counts[id]);
        } else {
            stations[id].queue.assign({lanes_.data() + index_of(machine.lanes.first), machine.lanes.size()});
            if (machine.leading_score.suits_tree) stations[id].trees.resize(machine.lanes.size());
        }
    }
}

void Dispatcher::reset(std::span<Lot> lots, std::span<const std::uint32_t> sequence, const Plan& plan) {
    for (Station& station : stations_) {
        station.line.clear();
        station.queue.clear();
        for (UrgencyTree& tree : station.trees) tree.clear();
        station.waiting = 0;
    }
    holding_.reset();
    instant_ = 0;
    plans_every_visit_ = !plan.operations.empty();
    if (has_choices_ || !plan.choices.empty()) hand_out_choices(lots, plan.choices);
    if (plans_every_visit_) return plan_operations(lots, plan.operations);
    for (const std::uint32_t job : sequence) {
        for (const Work* work : fab_.jobs[job].route->line_visits) {
            if (!has_choices_ || lots[job].queues_for(*work)) stations_[work->machine].line.plan(lots[job], *work);
        }
    }
}

void Dispatcher::hand_out_choices(std::span<Lot> lots, std::span<const OperationChoice> choices) {
    constexpr const char* kMisfit = "the plan's choices do not fit the steps of the scenario's jobs";
    const bool given = !choices.empty();
    has_choices_ = true;
    for (Station& station : stations_) station.machine.is_plain = fab_.machines[station.id].is_plain;
    for (Lot& lot : lots) {
        lot.choices = given ? choices.data() : nullptr;
        if (!given) continue;
        if (choices.size() < lot.route().steps.size()) throw std::invalid_argument(kMisfit);
        choices = choices.subspan(lot.route().steps.size());
        for (const StepRow& step : lot.route().steps) {
            const OperationChoice choice = lot.choice_at(&step);
            if (choice.alternative != OperationChoice::kAnyAlternative &&
                choice.alternative > step.alternatives.size()) {
                throw std::invalid_argument(kMisfit);
            }
            if (choice.batch > BatchMark::waits) throw std::invalid_argument("the plan has an unknown batch mark");
            if (choice.batch == BatchMark::none) continue;
            step.each_work([&](const Work& work) {
                MachineRow& machine = stations_[work.machine].machine;
                machine.is_plain &= !machine.keeps_line;
            });
        }
    }
    if (!choices.empty()) throw std::invalid_argument(kMisfit);
    has_choices_ = given;
}

void Dispatcher::plan_operations(std::span<Lot> lots, std::span<const PlannedOperation> operations) {
    std::ranges::fill(is_listed_, 0);
    for (const PlannedOperation& operation : operations) {
        if (operation.job >= lots.size() || operation.step >= lots[operation.job].route().steps.size()) {
            throw std::invalid_argument("the plan lists an operation that the scenario does not have");
        }
        if (std::exchange(is_listed_[first_steps_[operation.job] + operation.step], 1) != 0) {
            throw std::invalid_argument(fmt::format("the plan lists step {} of job '{}' twice", operation.step + 1,
                                                    fab_.scenario.jobs[operation.job].id));
        }
        Lot& lot = lots[operation.job];
        lot.route().steps[operation.step].each_work([&](const Work& work) {
            Station& station = stations_[work.machine];
            if (station.machine.keeps_line && lot.queues_for(work)) station.line.plan(lot, work);
        });
    }
}

void Dispatcher::weigh(Station& station, Place& place, Time now) {
    const MachineRow& machine = station.machine;
    view_.focus(station, 0, now);
    if (machine.arrival_score) place.order |= score_order(machine.arrival_score(waiting_job(place), view_));
    if (UrgencyTree* tree = station.tree_of(place.work->lane)) tree->insert(place, machine, view_);
}

void Dispatcher::withdraw(Place& place) {
    Station& station = stations_[place.work->machine];
    --station.waiting;
    unlink(station, place);
    holding_.forget_decision(place.work->lane);
}

void Dispatcher::unlink(Station& station, Place& place) {
    if (!station.machine.keeps_line) {
        station.queue.erase(lanes_[place.work->lane], place);
        if (UrgencyTree* tree = station.tree_of(place.work->lane)) tree->erase(place);
    } else if (!is_planned(place)) {
        station.line.returned().erase(place);
    }
}

Dispatcher::Start Dispatcher::take_selected(Station& station, Time now, bool force) {
    std::uint32_t tool = station.free_tools.first();
    std::span<Place* const> members;
    while ((members = selector_.select(station, tool, now, force)).empty()) {
        tool = station.free_tools.next(tool);
        if (!station.machine.tools_differ || tool == station.free_tools.end()) return {};
    }
    if (station.machine.prefers_least_setup) tool = selector_.quickest_tool(station);
    // The holds seen on the way are looked at again if a tool is still free.
    holding_.take_hold_end();
    holding_.forget_decision(members.front()->work->lane);
    for (Place* member : members) unlink(station, *member);
    Place* chain = nullptr;
    for (auto member = members.rbegin(); member != members.rend(); ++member)
        (*member)->next = std::exchange(chain, *member);
    station.free_tools.erase(tool);
    return {chain, tool};
}

}  // namespace lotflow
