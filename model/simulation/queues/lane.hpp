#pragma once
#include <utility>

#include "model/simulation/lots/lots.hpp"
#include "model/simulation/lots/seldom.hpp"
#include "model/simulation/queues/treap.hpp"

namespace lotflow {

/// Waiting lots in order. Those that come in order, as nearly all do under fifo, cost O(1); the rest O(log n).
///
/// A sorted ring holds the former and a tree the latter. The first of all is always moved into the ring. Both hang on
/// the lane's head, which is a place among the Lots: this is only a view of it.
class Lane {
public:
    Lane(Place* places, PlaceId head) : places_(places), head_(head) {}
    Lane(Place* places, LaneId id) : Lane(places, head_of(id)) {}

    void clear() const {
        head().next = head().previous = head_;
        set_top(kNo<PlaceId>);
    }

    [[nodiscard]] LaneId id() const { return id_at<LaneId>(index_of(head_) / index_of(place_id(1))); }
    [[nodiscard]] bool empty() const { return head().next == head_; }
    [[nodiscard]] PlaceId first() const { return head().next; }
    /// Of an empty lane, only the order may be read: kLastInQueue.
    [[nodiscard]] Place& front() const { return node(head().next); }

    void push(PlaceId place) const {
        // The head's own order wraps around to 0, so an empty lane needs no branch of its own.
        if (seldom(node(head().previous).order + 1 > node(place).order)) return push_out_of_order(*this, place);
        link(place, head().previous, head_);
    }

    /// Takes out the front and those after it, up to a full batch, as a chain.
    void take_run(Place& front) const {
        if (seldom(top() != kNo<PlaceId>)) return take_mixed_run(*this);
        Place* last = &front;
        for (std::uint32_t room = front.work->batch_max; --room != 0 && last->next != head_;) last = &node(last->next);
        head().next = std::exchange(last->next, kNo<PlaceId>);
        node(head().next).previous = head_;
    }

    void erase(PlaceId id) const;

    /// Calls `visit` with each place in order, until it returns false.
    template <class Visitor>
    void walk(Visitor visit) const {
        Place* link = &front();
        const auto walk_ring_to = [&](QueueOrder limit) {
            for (; link->order < limit; link = &node(link->next)) {
                if (!visit(*link)) return false;
            }
            return true;
        };
        const auto walk_to = [&](PlaceId id) { return walk_ring_to(node(id).order) && visit(node(id)); };
        // Most walks end at the front, and need not climb down the tree.
        if (seldom(top() != kNo<PlaceId>) && !(walk_ring_to(link->order + 1) && treap::walk(*this, top(), walk_to)))
            return;
        walk_ring_to(kLastInQueue);
    }

    // What the treap asks for.
    [[nodiscard]] Place& node(PlaceId id) const { return row_at(places_, id); }
    [[nodiscard]] bool goes_left_of(PlaceId id, PlaceId other) const { return node(id).order < node(other).order; }
    static PlaceId summarise(PlaceId id) { return id; }

private:
    [[nodiscard]] Place& head() const { return node(head_); }
    [[nodiscard]] PlaceId top() const { return id_at<PlaceId>(head().tree_node); }
    void set_top(PlaceId id) const { head().tree_node = index_of(id); }

    void link(PlaceId place, PlaceId before, PlaceId behind) const {
        node(place).previous = before;
        node(place).next = behind;
        node(before).next = node(behind).previous = place;
    }

    // They take the view by value, so that their callers can keep it in registers.
    static void push_out_of_order(Lane lane, PlaceId place);
    static void take_mixed_run(Lane lane);
    static void promote(Lane lane);

    Place* places_;
    PlaceId head_;
};

}  // namespace lotflow
