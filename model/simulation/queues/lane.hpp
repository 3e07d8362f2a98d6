#pragma once
#include <cstdint>
#include <utility>

#include <boost/intrusive/set.hpp>

#include "model/simulation/lot.hpp"
#include "model/simulation/seldom.hpp"

namespace lotflow {

/// Waiting lots in order. Those that come in order, as nearly all do under fifo, cost O(1); the rest O(log n).
///
/// A sorted ring holds the former and a tree the latter. The first of all is always moved into the ring.
class Lane : public TreeHook {
public:
    Lane() { clear(); }
    Lane(const Lane&) = delete;
    Lane& operator=(const Lane&) = delete;

    void clear() {
        ring_.next = ring_.previous = &ring_;
        tree_.clear();
    }

    [[nodiscard]] bool empty() const { return ring_.next == &ring_; }
    /// Of an empty lane, only the order may be read: kLastInQueue.
    [[nodiscard]] Place& front() const { return *ring_.next; }

    void push(Place& place) {
        // The ring's own order wraps around to 0, so an empty lane needs no branch of its own.
        if (seldom(ring_.previous->order + 1 > place.order)) return push_out_of_order(place);
        link(place, *ring_.previous, ring_);
    }

    Place& pop() {
        Place& first = front();
        ring_.next = first.next;
        first.next->previous = &ring_;
        if (seldom(!tree_.empty())) promote();
        return first;
    }

    void erase(Place& place);

    /// Calls `visit` with each place in order, until it returns false.
    template <class Visitor>
    void walk(Visitor visit) {
        auto branch = tree_.begin();
        for (Place* link = ring_.next; link != &ring_ || branch != tree_.end();) {
            const bool from_tree = branch != tree_.end() && branch->order < link->order;
            if (!visit(from_tree ? *branch++ : *std::exchange(link, link->next))) return;
        }
    }

private:
    struct GoesEarlier {
        bool operator()(const Place& a, const Place& b) const { return a.order < b.order; }
    };

    static void link(Place& place, Place& before, Place& behind) {
        place.previous = &before;
        place.next = &behind;
        before.next = behind.previous = &place;
    }

    void push_out_of_order(Place& place);
    void promote();

    Place ring_;
    boost::intrusive::multiset<Place, boost::intrusive::compare<GoesEarlier>> tree_;
};

}  // namespace lotflow
