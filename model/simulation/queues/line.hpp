#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/queues/lane.hpp"

namespace lotflow {

/// The queue of a `dispatch: sequence` machine: lots that have been here before, then the planned visits in order.
class Line {
public:
    struct Visit {
        Lot* lot = nullptr;
        const Work* work = nullptr;

        [[nodiscard]] Place& place() const { return lot->place_for(*work); }
        [[nodiscard]] bool is_there() const { return lot->waiting_for == work->step && !is_on_detour(place()); }
        /// It has happened, or never will, as when the lot is scrapped.
        [[nodiscard]] bool is_past() const { return lot->furthest > work->step; }
    };

    /// There must be room for every visit that is planned.
    void reserve(std::size_t visits) { visits_.resize(visits); }

    void clear() {
        returned_.clear();
        head_ = end_ = visits_.data();
    }

    void plan(Lot& lot, const Work& work) { *end_++ = {&lot, &work}; }

    /// The waiting lots that have no planned visit.
    [[nodiscard]] Lane& returned() { return returned_; }

    /// The first planned visit that is still to start, if any.
    [[nodiscard]] const Visit* head() {
        head_ = next_open(head_);
        return head_ == end_ ? nullptr : head_;
    }

    /// With no returned lots: takes out the head, and the run after it that is there and may share its batch, as a
    /// chain. Null if the head has not arrived.
    Place* take_run() {
        if (head() == nullptr || !head_->is_there()) return nullptr;
        Place* const lead = &head_->place();
        Place* last = lead;
        const Visit* visit = head_ + 1;
        for (std::uint32_t room = lead->work->batch_max; --room != 0; ++visit) {
            visit = next_open(visit);
            if (visit == end_ || visit->work->lane != lead->work->lane || !visit->is_there()) break;
            last = last->next = &visit->place();
        }
        last->next = nullptr;
        head_ = visit;
        return lead;
    }

    /// Calls `visitor` with each Visit of the whole line in order, until it returns false.
    template <class Visitor>
    void walk(Visitor visitor) {
        bool goes_on = true;
        returned_.walk([&](const Place& place) { return goes_on = visitor(Visit{place.lot, place.work}); });
        head_ = next_open(head_);
        for (const Visit* visit = head_; goes_on && visit != end_; visit = next_open(visit + 1))
            goes_on = visitor(*visit);
    }

private:
    [[nodiscard]] const Visit* next_open(const Visit* visit) const {
        while (visit != end_ && visit->is_past()) ++visit;
        return visit;
    }

    const Visit* head_ = nullptr;
    Visit* end_ = nullptr;
    Lane returned_;
    std::vector<Visit> visits_;
};

}  // namespace lotflow
