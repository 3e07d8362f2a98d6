#pragma once
#include <cstdint>
#include <span>
#include <utility>

#include "lotflow/model/simulation/plan.hpp"
#include "lotflow/model/simulation/station.hpp"

namespace lotflow {

/// Keeps the queues of all machines, and decides which batch a free tool starts or holds.
class Dispatcher {
public:
    Dispatcher(const FabTables& fab, Stations& stations);

    void reset(std::span<Lot> lots, std::span<const std::uint32_t> sequence,
               std::span<const PlannedOperation> operations);

    /// Call it whenever the clock has moved on.
    void begin_instant() { instant_ += kRanks; }

    void join(Station& station, Lot& lot, Time now) {
        const Work& work = lot.step->work;
        lot.waiting_for = lot.step;
        lot.arrival = now;
        lot.place.work = &work;
        lot.place.order = instant_ + lot.rank;
        ++station.waiting;
        if (!station.machine.keeps_line) {
            if (station.machine.score) add_score(station.machine, lot.place);
            station.queue.push(lanes_[work.lane], lot.place);
        } else if (!is_planned(lot, work)) {
            station.line.returned().push(lot.place);
        }
    }

    /// Takes a waiting lot out of its queue.
    void withdraw(Lot& lot);

    /// Takes the next batch out of a queue that holds lots; null if none can start. `force` starts a held one.
    Place* take_batch(Station& station, Time now, bool force) {
        return station.machine.keeps_line ? take_from_line(station, now, force) : take_by_rule(station, now, force);
    }

    /// When a batch that was held since the last call will start even if nothing else changes, or kNever.
    Time take_hold_end() { return std::exchange(hold_end_, kNever); }

    /// A lot no longer has this work ahead of it, or has it ahead again.
    void settle(const Work& work) {
        if (work.awaited) --owed_[work.lane];
    }
    void owe(const Work& work) {
        if (work.awaited) ++owed_[work.lane];
    }

private:
    /// Ranks fill the low bits of a queue order, and instants count above them.
    static constexpr std::uint64_t kRanks = std::uint64_t{1} << 28;

    [[nodiscard]] bool is_planned(const Lot& lot, const Work& work) const {
        return lot.step == lot.furthest && (work.first_visit || plans_every_visit_);
    }

    Place* take_from_line(Station& station, Time now, bool force) {
        Line& line = station.line;
        if (!line.is_ready()) return nullptr;
        const Proposal batch = line.propose();
        if (batch.is_short() && line.awaits_more() && !force && may_wait(station, batch.first(), now)) {
            line.put_back(batch);
            return nullptr;
        }
        line.confirm();
        return batch.first();
    }

    Place* take_by_rule(Station& station, Time now, bool force) {
        const Proposal batch = station.queue.propose(station.queue.best());
        return !batch.is_short() || force ? batch.first() : take_first_unheld(station, batch, now);
    }

    static void add_score(const MachineRow& machine, Place& place);
    Place* take_first_unheld(Station& station, Proposal batch, Time now);
    bool may_wait(const Station& station, const Place* batch, Time now);
    void plan_operations(std::span<Lot> lots, std::span<const PlannedOperation> operations);

    const FabTables& fab_;
    Stations& stations_;
    Table<LaneId, Lane> lanes_;
    /// The lots, waiting in a lane or elsewhere, that have a step there ahead of them.
    Table<LaneId, std::uint64_t> owed_;
    Time hold_end_ = kNever;
    std::uint64_t instant_ = 0;
    bool plans_every_visit_ = false;
};

}  // namespace lotflow
