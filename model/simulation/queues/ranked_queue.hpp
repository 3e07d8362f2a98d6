#pragma once
#include <cstdint>
#include <span>

#include "model/simulation/queues/lane.hpp"
#include "model/simulation/seldom.hpp"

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

    [[nodiscard]] Lane& lane(std::uint32_t offset) { return lanes_[offset]; }

    void push(Lane& lane, Place& place) {
        if (seldom(is_wide_)) return push_wide(lane, place);
        lane.push(place);
    }

    void erase(Lane& lane, Place& place);

    /// The lane whose front goes first. Some lane must hold a lot.
    [[nodiscard]] Lane& best() {
        if (seldom(is_wide_)) return *occupied_.begin();
        Lane* best = lanes_.data();
        for (Lane& lane : lanes_.subspan(1)) {
            best += (&lane - best) * static_cast<int>(lane.front().order < best->front().order);
        }
        return *best;
    }

    /// Takes out the best lot and those after it in its lane, up to a full batch, as a chain.
    Place* take_run() {
        Lane& lane = best();
        if (seldom(is_wide_)) leave_tree(lane);
        Place* const lead = &lane.pop();
        Place* last = lead;
        for (std::uint32_t room = lead->work->batch_max; --room != 0 && !lane.empty();) last = last->next = &lane.pop();
        last->next = nullptr;
        if (seldom(is_wide_)) enter_tree(lane);
        return lead;
    }

    /// Calls `visit` with each lane that holds a lot.
    template <class Visitor>
    void each_lane(Visitor visit) {
        if (seldom(is_wide_)) {
            for (Lane& lane : occupied_) visit(lane);
        } else {
            for (Lane& lane : lanes_) {
                if (!lane.empty()) visit(lane);
            }
        }
    }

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
