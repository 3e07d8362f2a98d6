#pragma once
#include <cstdint>

#include "model/simulation/queues/lane.hpp"

namespace lotflow {

/// The queue of a machine that dispatches by rule, with a lane for each family that may share a batch.
///
/// A few lanes are simply compared. Of many, the heads of those that hold lots are kept in a tree by their fronts.
class RankedQueue {
public:
    explicit RankedQueue(Range<LaneId> lanes) : lanes_(lanes), is_wide_(lanes.size() > kFewLanes) {}

    /// Its lanes must be cleared too.
    void clear() { occupied_ = kNo<PlaceId>; }

    void push(Lots& lots, PlaceId place, LaneId lane) {
        if (seldom(is_wide_)) return push_wide(lots, place, lane);
        Lane(lots.places(), lane).push(place);
    }

    void erase(Lots& lots, PlaceId place, LaneId lane);

    /// Takes out the best lot and those after it in its lane, up to a full batch, as a chain. There must be one.
    PlaceId take_run(Lots& lots) {
        if (seldom(is_wide_)) return take_wide(lots);
        PlaceId best = Lane(lots.places(), lanes_.first).first();
        for (const LaneId lane : Range<LaneId>{after(lanes_.first), lanes_.stop}) {
            const PlaceId first = Lane(lots.places(), lane).first();
            // No branch, since none could be predicted.
            const std::uint32_t mask = 0U - static_cast<std::uint32_t>(lots[first].order < lots[best].order);
            best = after(best, (index_of(first) - index_of(best)) & mask);
        }
        Lane(lots.places(), lots[best].previous).take_run(lots[best]);
        return best;
    }

    /// Calls `visit` with each lane that holds a lot.
    template <class Visitor>
    void each_lane(Lots& lots, Visitor visit) const {
        const Heads heads{lots.places()};
        if (seldom(is_wide_)) {
            treap::walk(heads, occupied_, [&](PlaceId head) {
                visit(heads.lane(head));
                return true;
            });
            return;
        }
        for (const LaneId id : lanes_) {
            if (const Lane lane(heads.places, id); !lane.empty()) visit(lane);
        }
    }

private:
    struct Heads {
        Place* places;

        [[nodiscard]] Lane lane(PlaceId head) const { return {places, head}; }
        [[nodiscard]] Place& node(PlaceId head) const { return row_at(places, head); }
        [[nodiscard]] bool goes_left_of(PlaceId head, PlaceId other) const {
            return std::pair{lane(head).front().order, head} < std::pair{lane(other).front().order, other};
        }
        static PlaceId summarise(PlaceId head) { return head; }
    };

    static constexpr std::size_t kFewLanes = 8;

    PlaceId take_wide(Lots& lots);
    void push_wide(Lots& lots, PlaceId place, LaneId id);
    void leave_tree(Lots& lots, LaneId lane);
    void enter_tree(Lots& lots, LaneId lane);

    Range<LaneId> lanes_;
    PlaceId occupied_ = kNo<PlaceId>;
    bool is_wide_;
};

}  // namespace lotflow
