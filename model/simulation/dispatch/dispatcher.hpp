#pragma once
#include <cstdint>
#include <span>

#include "model/plan/plan.hpp"
#include "model/simulation/dispatch/selector.hpp"
#include "model/simulation/seldom.hpp"

namespace lotflow {

/// Keeps the queues of all machines, and hands batches to free tools.
class Dispatcher {
public:
    /// A chain of lots, and the tool that has taken it. Without a lead, nothing starts.
    struct Start {
        Place* lead = nullptr;
        std::uint32_t tool = 0;
    };

    Dispatcher(const FabTables& fab, Stations& stations, const ToolSetups& setups, const Forecasts& forecasts);

    void reset(std::span<Lot> lots, std::span<const std::uint32_t> sequence, const Plan& plan);

    [[nodiscard]] Holding& holding() { return holding_; }

    /// Call it whenever the clock has moved on.
    void begin_instant() { instant_ += kRanks; }
    /// Whether the count of instants, which orders the queues, is about to wrap around.
    [[nodiscard]] bool is_short_of_instants() const { return instant_ >> 60 == 0xf; }

    void join(Station& station, Place& place, Time now) {
        place.order = instant_ + place.lot->rank;
        ++station.waiting;
        if (!station.machine.keeps_line) {
            if (seldom(station.machine.weighs_arrivals)) weigh(station, place, now);
            station.queue.push(lanes_[place.work->lane], place);
        } else if (seldom(!is_planned(place))) {
            station.line.returned().push(place);
        }
    }

    /// Takes a waiting lot out of a queue.
    void withdraw(Place& place);

    /// The station must have a free tool and a waiting lot. `force` starts a held batch.
    Start take_batch(Station& station, Time now, bool force) {
        if (seldom(!station.machine.is_plain)) return take_selected(station, now, force);
        if (!station.machine.keeps_line) return {station.queue.take_run(), station.free_tools.take_first()};
        if (seldom(!station.line.returned().empty())) return take_selected(station, now, force);
        Place* const lead = station.line.take_run();
        return {lead, lead == nullptr ? 0 : station.free_tools.take_first()};
    }

private:
    [[nodiscard]] bool is_planned(const Place& place) const {
        const Lot& lot = *place.lot;
        return lot.step == lot.furthest && (place.work->first_visit || plans_every_visit_) &&
               lot.stream == kNo<std::uint32_t>;
    }

    void weigh(Station& station, Place& place, Time now);
    Start take_selected(Station& station, Time now, bool force);
    void unlink(Station& station, Place& place);
    void hand_out_choices(std::span<Lot> lots, std::span<const OperationChoice> choices);
    void plan_operations(std::span<Lot> lots, std::span<const PlannedOperation> operations);

    const FabTables& fab_;
    Stations& stations_;
    Table<LaneId, Lane> lanes_;
    /// For each step of each job, whether the plan has named it; and where each job's steps begin among them.
    std::vector<std::uint8_t> is_listed_;
    std::vector<std::size_t> first_steps_;
    std::uint64_t instant_ = 0;
    bool plans_every_visit_ = false;
    bool has_choices_ = false;
    DecisionView view_;
    Holding holding_;
    Selector selector_;
};

}  // namespace lotflow
