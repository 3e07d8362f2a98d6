#pragma once
#include <bit>
#include <cstdint>
#include <span>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/lot.hpp"
#include "lotflow/model/simulation/plan.hpp"
#include "lotflow/model/simulation/queues/line.hpp"
#include "lotflow/model/simulation/queues/proposal.hpp"
#include "lotflow/model/simulation/queues/ranked_queue.hpp"

namespace lotflow {

/// Keeps the queues of all machines, and decides which batch a free tool starts or holds.
class Dispatcher {
public:
    Dispatcher(const FabTables& fab, Lots& lots);

    void reset(std::span<const std::uint32_t> sequence, std::span<const PlannedOperation> operations);

    /// Call it whenever the clock has moved on.
    void begin_instant() { instant_ += kRanks; }

    /// Puts the lot into the queue of its step, and returns that machine.
    MachineId join(LotId id, Time now) {
        Lot& lot = lots_[id];
        const Work& work = fab_.steps[lot.step].work;
        const MachineRow& machine = fab_.machines[work.machine];
        lot.waiting_for = lot.step;
        lot.arrival = now;
        Waiting entry{instant_ + lot.rank, id, lot.ticket};
        if (!machine.keeps_line) {
            if (machine.score) entry.order |= score_order(machine, lot, work);
            queues_[work.machine].push(work.lane, entry, lots_);
        } else if (!is_planned(lot, work)) {
            lines_[work.machine].returned().push(entry, lots_);
        }
        return work.machine;
    }

    /// Takes a waiting lot out of its queue.
    void withdraw(LotId id);

    /// Takes the next batch out of the machine's queue; empty if it has none to start. `force` starts a held one.
    std::span<const Waiting> take_batch(MachineId machine, Time now, bool force) {
        held_until_ = kNever;
        const bool found =
            fab_.machines[machine].keeps_line ? take_from_line(machine, now, force) : take_by_rule(machine, now, force);
        return found ? batch_.members() : std::span<const Waiting>{};
    }

    /// After take_batch has found nothing: when a held batch will start even if nothing else changes, or kNever.
    [[nodiscard]] Time held_until() const { return held_until_; }

    /// A lot no longer has this work ahead of it, or has it ahead again.
    void settle(const Work& work) { owed_[work.lane] -= static_cast<std::uint64_t>(work.awaited); }
    void owe(const Work& work) { owed_[work.lane] += static_cast<std::uint64_t>(work.awaited); }

    /// The lot that a machine with a line stands idle for, if any.
    [[nodiscard]] LotId awaited_by(MachineId machine) const { return lines_[machine].awaited(lots_); }

private:
    /// Ranks fill the low bits of a queue order, and instants count above them.
    static constexpr std::uint64_t kRanks = std::uint64_t{1} << 28;

    [[nodiscard]] bool is_planned(const Lot& lot, const Work& work) const {
        return lot.step == lot.furthest && (work.first_visit || plans_every_visit_);
    }

    bool take_from_line(MachineId machine, Time now, bool force) {
        Line& line = lines_[machine];
        if (!line.propose(batch_, fab_, lots_)) return false;
        if (batch_.is_short() && line.awaits_more() && !force && may_wait(machine, now)) {
            line.put_back(batch_, lots_);
            return false;
        }
        line.confirm();
        return true;
    }

    bool take_by_rule(MachineId machine, Time now, bool force) {
        RankedQueue& queue = queues_[machine];
        if (!queue.propose(batch_, fab_, lots_)) return false;
        return !batch_.is_short() || force || take_first_unheld(machine, now);
    }

    static QueueOrder score_order(const MachineRow& machine, const Lot& lot, const Work& work);
    bool take_first_unheld(MachineId machine, Time now);
    bool may_wait(MachineId machine, Time now);
    void plan_operations(std::span<const PlannedOperation> operations);

    const FabTables& fab_;
    Lots& lots_;
    Table<MachineId, Line> lines_;
    Table<MachineId, RankedQueue> queues_;
    /// The lots, waiting in a lane or elsewhere, that have a step there ahead of them.
    Table<LaneId, std::uint64_t> owed_;
    Proposal batch_;
    Time held_until_ = kNever;
    std::uint64_t instant_ = 0;
    bool plans_every_visit_ = false;
};

}  // namespace lotflow
