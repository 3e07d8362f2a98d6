#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "model/simulation/dispatch/holding.hpp"

namespace lotflow {

/// Puts lots into the queues of the machines, and hands batches to free tools.
class Dispatcher {
public:
    /// A chain of lots, and the tool that has taken it. Without a lead, nothing starts.
    struct Start {
        PlaceId lead = kNo<PlaceId>;
        std::uint32_t tool = 0;
    };

    explicit Dispatcher(const Floor& floor)
        : is_listed_(floor.lots.operation_count()), holding_(*floor.fab), room_(floor.fab->jobs.size()) {}

    /// Plans the lines of a floor that has been cleared.
    void reset(Floor& floor, std::span<const std::uint32_t> sequence, const Plan& plan);

    [[nodiscard]] Holding& holding() { return holding_; }

    /// Call it whenever the clock has moved on.
    void begin_instant() { instant_ += kRanks; }
    /// Whether the count of instants, which orders the queues, is about to wrap around.
    [[nodiscard]] bool is_short_of_instants() const { return instant_ >> 60 == 0xf; }

    void join(Floor& floor, Station& station, const Lot& lot, PlaceId id, const Work& work) {
        Place& place = floor.lots[id];
        place.work = &work;
        ++station.waiting;
        if (station.machine.keeps_line && !seldom(!is_planned(lot, work))) return;
        place.order = instant_ + lot.rank;
        if (station.machine.keeps_line) return station.line.returned(floor.lots).push(id);
        if (seldom(station.machine.weighs_arrivals)) weigh(floor, station, place);
        station.queue.push(floor.lots, id, work.lane);
    }

    /// Takes a waiting lot out of a queue.
    void withdraw(Floor& floor, const Place& place);

    /// The station must have a free tool and a waiting lot. `force` starts a held batch.
    Start take_batch(Floor& floor, Station& station, bool force) {
        if (seldom(!station.machine.is_plain)) return take_selected(floor, station, force);
        if (!station.machine.keeps_line) return {station.queue.take_run(floor.lots), station.free_tools.take_first()};
        if (seldom(!station.line.returned(floor.lots).empty())) return take_selected(floor, station, force);
        const PlaceId lead = station.line.take_run(floor.lots);
        return {lead, lead == kNo<PlaceId> ? 0 : station.free_tools.take_first()};
    }

private:
    [[nodiscard]] bool is_planned(const Lot& lot, const Work& work) const {
        return lot.step == lot.furthest && (work.first_visit || plans_every_visit_) && lot.is_listed();
    }

    void weigh(Floor& floor, Station& station, Place& place);
    Start take_selected(Floor& floor, Station& station, bool force);
    void unlink(Lots& lots, Station& station, const Place& place) const;
    void plan_operations(Floor& floor, std::span<const PlannedOperation> operations);

    std::uint64_t instant_ = 0;
    bool plans_every_visit_ = false;
    /// For each step of each job, whether the plan has named it.
    std::vector<std::uint8_t> is_listed_;
    Holding holding_;
    Workspace room_;
};

}  // namespace lotflow
