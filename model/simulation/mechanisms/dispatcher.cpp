#include "lotflow/model/simulation/mechanisms/dispatcher.hpp"

#include <algorithm>
#include <stdexcept>

namespace lotflow {
namespace {

/// Larger queues grow during a simulator's first runs, so that a huge fab does not reserve lots x lanes entries.
constexpr std::size_t kMostReserved = 4096;

std::size_t largest_batch(const FabTables& fab) {
    std::size_t largest = 1;
    for (const StepRow& step : fab.steps) largest = std::max<std::size_t>(largest, step.work.batch_max);
    return largest;
}

}  // namespace

Dispatcher::Dispatcher(const FabTables& fab, Lots& lots)
    : fab_(fab), lots_(lots), lines_(fab.machines.size()), owed_(fab.lanes.size()), batch_(largest_batch(fab)) {
    for (const MachineId id : fab.machines.ids()) {
        const MachineRow& machine = fab.machines[id];
        RankedQueue& queue = queues_.emplace_back(machine.keeps_line ? Range<LaneId>{} : machine.lanes);
        std::size_t visitors = 0;
        for (const LaneId lane : machine.lanes) {
            visitors += fab.lanes[lane].job_count;
            if (!machine.keeps_line)
                queue.lane(lane).reserve(std::min<std::size_t>(fab.lanes[lane].job_count, kMostReserved));
        }
        if (machine.keeps_line) lines_[id].reserve(std::min(visitors, kMostReserved));
    }
}

void Dispatcher::reset(std::span<const std::uint32_t> sequence, std::span<const PlannedOperation> operations) {
    for (Line& line : lines_) line.clear();
    for (RankedQueue& queue : queues_) queue.clear();
    for (const LaneId lane : fab_.lanes.ids()) owed_[lane] = fab_.lanes[lane].job_count;
    instant_ = 0;
    plans_every_visit_ = !operations.empty();
    if (plans_every_visit_) return plan_operations(operations);
    for (const std::uint32_t job : sequence) {
        const auto lot = id_at<LotId>(job);
        for (const LineVisit& visit : fab_.routes[fab_.route_of_job[lot]].line_visits) {
            lines_[visit.machine].plan({lot, visit.step, visit.lane});
        }
    }
}

void Dispatcher::plan_operations(std::span<const PlannedOperation> operations) {
    for (const PlannedOperation& operation : operations) {
        const auto lot = id_at<LotId>(operation.job);
        if (operation.job >= fab_.route_of_job.size() ||
            operation.step >= fab_.routes[fab_.route_of_job[lot]].steps.size()) {
            throw std::invalid_argument("the plan lists an operation that the scenario does not have");
        }
        const StepId step = fab_.routes[fab_.route_of_job[lot]].steps[operation.step];
        const Work& work = fab_.steps[step].work;
        if (fab_.machines[work.machine].keeps_line) lines_[work.machine].plan({lot, step, work.lane});
    }
}

void Dispatcher::withdraw(LotId id) {
    Lot& lot = lots_[id];
    const Work& work = fab_.steps[lot.step].work;
    lot.waiting_for = kNo<StepId>;
    ++lot.ticket;
    if (!fab_.machines[work.machine].keeps_line) {
        queues_[work.machine].note_withdrawal(work.lane, lots_);
    } else if (!is_planned(lot, work)) {
        lines_[work.machine].returned().note_withdrawal(lots_);
    }
}

QueueOrder Dispatcher::score_order(const MachineRow& machine, const Lot& lot, const Work& work) {
    // Adding 0 turns -0 into 0. Flipping the bits so makes doubles compare as unsigned integers.
    const auto bits =
        std::bit_cast<std::uint64_t>(machine.score({lot.arrival, lot.due, work.time, lot.weight, lot.rank}) + 0.0);
    constexpr std::uint64_t kSign = std::uint64_t{1} << 63;
    return QueueOrder{(bits & kSign) != 0 ? ~bits : bits | kSign} << 64;
}

bool Dispatcher::take_first_unheld(MachineId machine, Time now) {
    RankedQueue& queue = queues_[machine];
    bool found = true;
    while (found && batch_.is_short() && owed_[batch_.lane()] > batch_.members().size() && may_wait(machine, now)) {
        queue.pass_over(batch_, lots_);
        found = queue.propose(batch_, fab_, lots_);
    }
    queue.reopen();
    return found;
}

bool Dispatcher::may_wait(MachineId machine, Time now) {
    const Time max_wait = fab_.machines[machine].max_wait;
    if (max_wait == kNever) return true;
    Time oldest = now;
    for (const Waiting& member : batch_.members()) oldest = std::min(oldest, lots_[member.lot].arrival);
    if (oldest + max_wait <= now) return false;
    held_until_ = std::min(held_until_, oldest + max_wait);
    return true;
}

}  // namespace lotflow
