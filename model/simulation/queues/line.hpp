#pragma once
#include <cstdint>
#include <vector>

#include "lotflow/model/simulation/queues/lane.hpp"
#include "lotflow/model/simulation/queues/proposal.hpp"

namespace lotflow {

/// The queue of a `dispatch: sequence` machine: lots that have been here before, then the planned visits in order.
class Line {
public:
    struct Visit {
        Lot* lot = nullptr;
        const Work* work = nullptr;

        [[nodiscard]] bool is_there() const { return lot->waiting_for == work->step; }
        /// It has happened, or never will, as when the lot is scrapped.
        [[nodiscard]] bool is_past() const { return lot->furthest > work->step; }
    };

    /// There must be room for every visit that is planned.
    void reserve(std::size_t visits) { visits_.resize(visits); }

    void clear() {
        returned_.clear();
        head_ = end_ = visits_.data();
    }

    [[nodiscard]] bool has_room() const { return end_ != visits_.data() + visits_.size(); }
    void plan(Lot& lot, const Work& work) { *end_++ = {&lot, &work}; }

    /// The waiting lots that have no planned visit.
    [[nodiscard]] Lane& returned() { return returned_; }

    /// The first planned visit that is still to start, if any.
    [[nodiscard]] const Visit* head() {
        head_ = next_open(head_);
        return head_ == end_ ? nullptr : head_;
    }

    /// Whether the head of the line has arrived.
    [[nodiscard]] bool is_ready() { return !returned_.empty() || (head() != nullptr && head_->is_there()); }

    /// Takes out the head, and the run after it that is there and may share its batch. The line must be ready.
    Proposal propose() {
        const bool has_returned = !returned_.empty();
        const Visit* visit = head_;
        Proposal batch(has_returned ? returned_.pop() : place_of(*visit++));
        returns_taken_ = 0;
        awaits_more_ = false;
        proposed_head_ = head_;
        if (has_returned && !add_returned(batch)) return batch;
        for (; !batch.is_full(); ++visit) {
            visit = next_open(visit);
            if (visit == end_ || visit->work->lane != batch.lane()) break;
            awaits_more_ = !visit->is_there();
            if (awaits_more_) break;
            batch.add(place_of(*visit));
        }
        proposed_head_ = visit;
        return batch;
    }

    /// Whether the last proposal ended at a lot that would join it but has not arrived.
    [[nodiscard]] bool awaits_more() const { return awaits_more_; }

    void confirm() { head_ = proposed_head_; }

    void put_back(const Proposal& batch) {
        Place* member = batch.first();
        for (; returns_taken_ > 0; --returns_taken_) {
            Place* const next = member->next;
            returned_.push(*member);
            member = next;
        }
    }

private:
    static Place& place_of(const Visit& visit) { return visit.lot->place; }

    [[nodiscard]] const Visit* next_open(const Visit* visit) const {
        while (visit != end_ && visit->is_past()) ++visit;
        return visit;
    }

    /// True if the batch's run goes on into the planned visits.
    bool add_returned(Proposal& batch) {
        while (!returned_.empty() && !batch.is_full() && returned_.front().work->lane == batch.lane()) {
            batch.add(returned_.pop());
        }
        returns_taken_ = batch.count();
        return returned_.empty();
    }

    const Visit* head_ = nullptr;
    Visit* end_ = nullptr;
    const Visit* proposed_head_ = nullptr;
    std::uint32_t returns_taken_ = 0;
    bool awaits_more_ = false;
    Lane returned_;
    std::vector<Visit> visits_;
};

}  // namespace lotflow
