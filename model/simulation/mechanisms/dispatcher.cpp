#include "lotflow/model/simulation/mechanisms/dispatcher.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace lotflow {

Dispatcher::Dispatcher(const FabTables& fab, Stations& stations)
    : fab_(fab), stations_(stations), lanes_(fab.lanes.size()), owed_(fab.lanes.size()) {
    Table<MachineId, std::size_t> visit_counts(stations.size());
    for (const RouteRow& route : fab.routes) {
        for (const StepRow& step : route.steps) visit_counts[step.work.machine] += route.job_count;
    }
    for (const MachineId id : stations.ids()) {
        const MachineRow& machine = fab.machines[id];
        if (machine.keeps_line) {
            stations[id].line.reserve(visit_counts[id]);
        } else {
            stations[id].queue.assign({lanes_.data() + index_of(machine.lanes.first), machine.lanes.size()});
        }
    }
}

void Dispatcher::reset(std::span<Lot> lots, std::span<const std::uint32_t> sequence,
                       std::span<const PlannedOperation> operations) {
    for (Station& station : stations_) {
        station.line.clear();
        station.queue.clear();
        station.waiting = 0;
    }
    for (const LaneId lane : fab_.lanes.ids()) owed_[lane] = fab_.lanes[lane].job_count;
    instant_ = 0;
    hold_end_ = kNever;
    plans_every_visit_ = !operations.empty();
    if (plans_every_visit_) return plan_operations(lots, operations);
    for (const std::uint32_t job : sequence) {
        Lot& lot = lots[job];
        for (const Work* work : lot.route->line_visits) stations_[work->machine].line.plan(lot, *work);
    }
}

void Dispatcher::plan_operations(std::span<Lot> lots, std::span<const PlannedOperation> operations) {
    for (const PlannedOperation& operation : operations) {
        if (operation.job >= lots.size() || operation.step >= lots[operation.job].route->steps.size()) {
            throw std::invalid_argument("the plan lists an operation that the scenario does not have");
        }
        Lot& lot = lots[operation.job];
        const Work& work = lot.route->steps[operation.step].work;
        Station& station = stations_[work.machine];
        if (!station.machine.keeps_line) continue;
        if (!station.line.has_room()) throw std::invalid_argument("the plan lists an operation twice");
        station.line.plan(lot, work);
    }
}

void Dispatcher::withdraw(Lot& lot) {
    const Work& work = lot.step->work;
    Station& station = stations_[work.machine];
    lot.waiting_for = nullptr;
    --station.waiting;
    if (!station.machine.keeps_line) {
        station.queue.erase(lanes_[work.lane], lot.place);
    } else if (!is_planned(lot, work)) {
        station.line.returned().erase(lot.place);
    }
}

void Dispatcher::add_score(const MachineRow& machine, Place& place) {
    const Lot& lot = *place.lot;
    // Adding 0 turns -0 into 0. Flipping the bits so makes doubles compare as unsigned integers.
    const auto bits = std::bit_cast<std::uint64_t>(
        machine.score({lot.arrival, lot.due, place.work->time, lot.weight, lot.rank}) + 0.0);
    constexpr std::uint64_t kSign = std::uint64_t{1} << 63;
    place.order |= QueueOrder{(bits & kSign) != 0 ? ~bits : bits | kSign} << 64;
}

Place* Dispatcher::take_first_unheld(Station& station, Proposal batch, Time now) {
    while (batch.is_short() && owed_[batch.lane()] > batch.count() && may_wait(station, batch.first(), now)) {
        Lane& held = lanes_[batch.lane()];
        station.queue.put_back(held, batch);
        Lane* const next = station.queue.next_best(held);
        if (next == nullptr) return nullptr;
        batch = station.queue.propose(*next);
    }
    // The holds seen so far are looked at again if a tool is still free.
    hold_end_ = kNever;
    return batch.first();
}

bool Dispatcher::may_wait(const Station& station, const Place* batch, Time now) {
    if (station.machine.max_wait == kNever) return true;
    Time oldest = now;
    for (const Place* member = batch; member != nullptr; member = member->next)
        oldest = std::min(oldest, member->lot->arrival);
    const Time end = oldest + station.machine.max_wait;
    if (end > now) hold_end_ = std::min(hold_end_, end);
    return end > now;
}

}  // namespace lotflow
