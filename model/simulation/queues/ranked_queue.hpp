#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/queues/lane.hpp"
#include "lotflow/model/simulation/queues/proposal.hpp"
#include "lotflow/model/simulation/queues/tournament.hpp"

namespace lotflow {

/// The queue of a machine that dispatches by rule, with a lane for each family that may share a batch.
class RankedQueue {
public:
    explicit RankedQueue(Range<LaneId> lanes) : ids_(lanes), lanes_(lanes.size()), fronts_(lanes.size()) {
        passed_over_.reserve(lanes.size());
    }

    [[nodiscard]] Lane& lane(LaneId id) { return lanes_[ids_.offset_of(id)]; }

    void clear() {
        for (Lane& lane : lanes_) lane.clear();
        fronts_.clear();
        passed_over_.clear();
    }

    void push(LaneId id, const Waiting& entry, const Lots& lots) {
        lane(id).push(entry, lots);
        fronts_.set(ids_.offset_of(id), lane(id).front().order);
    }

    void note_withdrawal(LaneId id, const Lots& lots) {
        lane(id).note_withdrawal(lots);
        refresh(ids_.offset_of(id));
    }

    /// Takes out the best lot and the next best that may share its batch. False if no lane is left to try.
    bool propose(Proposal& batch, const FabTables& fab, const Lots& lots) {
        const std::uint32_t best = fronts_.winner();
        if (best == ids_.size()) return false;
        Lane& lane = lanes_[best];
        batch.open(fab.steps[lots[lane.front().lot].step].work);
        do {
            batch.add(lane.front());
            lane.pop(lots);
        } while (!batch.is_full() && !lane.empty());
        refresh(best);
        return true;
    }

    /// Puts the batch back. Its lane is not proposed again before `reopen`.
    void pass_over(const Proposal& batch, const Lots& lots) {
        const std::uint32_t offset = ids_.offset_of(batch.lane());
        const std::span<const Waiting> members = batch.members();
        std::for_each(members.rbegin(), members.rend(),
                      [&](const Waiting& entry) { lanes_[offset].push(entry, lots); });
        fronts_.set(offset, kLastInQueue);
        passed_over_.push_back(offset);
    }

    void reopen() {
        for (const std::uint32_t offset : passed_over_) refresh(offset);
        passed_over_.clear();
    }

private:
    void refresh(std::uint32_t offset) { fronts_.set(offset, lanes_[offset].front_order()); }

    Range<LaneId> ids_;
    std::vector<Lane> lanes_;
    Tournament fronts_;
    std::vector<std::uint32_t> passed_over_;
};

}  // namespace lotflow
