#pragma once
#include <cstdint>
#include <span>

#include "lotflow/model/simulation/queues/lane.hpp"
#include "lotflow/model/simulation/queues/proposal.hpp"

namespace lotflow {

/// The queue of a machine that dispatches by rule, with a lane for each family that may share a batch.
///
/// A few lanes are simply compared. Of many, those that hold lots are kept in a tree by their fronts.
class RankedQueue {
public:
    void assign(std::span<Lane> lanes) {
        lanes_ = lanes;
        is_wide_ = lanes.size() > kFewLanes;
    }

    void clear() {
        for (Lane& lane : lanes_) lane.clear();
        occupied_.clear();
    }

    void push(Lane& lane, Place& place) {
        if (is_wide_) return push_wide(lane, place);
        lane.push(place);
    }

    void erase(Lane& lane, Place& place);

    /// The lane whose front goes first. Some lane must hold a lot.
    [[nodiscard]] Lane& best() {
        if (is_wide_) return *occupied_.begin();
        Lane* best = lanes_.data();
        for (Lane& lane : lanes_.subspan(1)) {
            best += (&lane - best) * static_cast<int>(lane.front().order < best->front().order);
        }
        return *best;
    }

    /// The lane whose front goes next after this lane's; null if there is none.
    [[nodiscard]] Lane* next_best(Lane& lane);

    /// Takes out the lane's front and those after it, up to a full batch.
    Proposal propose(Lane& lane) {
        if (is_wide_) leave_tree(lane);
        Proposal batch(lane.pop());
        while (!batch.is_full() && !lane.empty()) batch.add(lane.pop());
        if (is_wide_) enter_tree(lane);
        return batch;
    }

    void put_back(Lane& lane, const Proposal& batch);

private:
    struct FrontGoesEarlier {
        bool operator()(const Lane& a, const Lane& b) const { return a.front().order < b.front().order; }
    };

    static constexpr std::size_t kFewLanes = 8;

    void push_wide(Lane& lane, Place& place);
    void leave_tree(Lane& lane);
    void enter_tree(Lane& lane);

    std::span<Lane> lanes_;
    bool is_wide_ = false;
    boost::intrusive::multiset<Lane, boost::intrusive::compare<FrontGoesEarlier>> occupied_;
};

}  // namespace lotflow
