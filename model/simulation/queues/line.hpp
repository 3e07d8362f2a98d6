#pragma once
#include <cstdint>
#include <vector>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/queues/lane.hpp"
#include "lotflow/model/simulation/queues/proposal.hpp"

namespace lotflow {

/// The queue of a `dispatch: sequence` machine: lots that have been here before, then the planned visits in order.
class Line {
public:
    struct Visit {
        LotId lot{};
        StepId step{};
        LaneId lane{};
    };

    void reserve(std::size_t lots) {
        visits_.reserve(lots);
        returned_.reserve(lots);
    }

    void clear() {
        visits_.clear();
        returned_.clear();
        head_ = proposed_head_ = 0;
    }

    void plan(const Visit& visit) { visits_.push_back(visit); }

    /// The waiting lots that have no planned visit.
    [[nodiscard]] Lane& returned() { return returned_; }

    /// Takes out the head of the line and the run after it that is there and may share its batch.
    /// False if the head has not arrived.
    bool propose(Proposal& batch, const FabTables& fab, const Lots& lots) {
        proposed_returns_ = 0;
        awaits_more_ = false;
        const Visit* visit = next_open(visits_.data() + head_, lots);
        head_ = static_cast<std::uint32_t>(visit - visits_.data());
        if (returned_.empty()) {
            if (visit == end() || !is_there(*visit, lots)) return false;
            batch.open(fab.steps[visit->step].work);
        } else if (!propose_returned(batch, fab, lots)) {
            return true;
        }
        for (; !batch.is_full() && visit != end() && visit->lane == batch.lane(); visit = next_open(visit + 1, lots)) {
            if (!is_there(*visit, lots)) {
                awaits_more_ = true;
                break;
            }
            batch.add({.lot = visit->lot});
        }
        proposed_head_ = static_cast<std::uint32_t>(visit - visits_.data());
        return true;
    }

    /// Whether the last proposal ended at a lot that would join it but has not arrived.
    [[nodiscard]] bool awaits_more() const { return awaits_more_; }

    void confirm() { head_ = std::max(head_, proposed_head_); }

    void put_back(const Proposal& batch, const Lots& lots) {
        proposed_head_ = head_;
        while (proposed_returns_ > 0) returned_.push(batch.members()[--proposed_returns_], lots);
    }

    /// The lot that the machine stands idle for, if any.
    [[nodiscard]] LotId awaited(const Lots& lots) const {
        const Visit* const visit = next_open(visits_.data() + head_, lots);
        return visit == end() ? kNo<LotId> : visit->lot;
    }

private:
    static bool is_there(const Visit& visit, const Lots& lots) { return lots[visit.lot].waiting_for == visit.step; }

    [[nodiscard]] const Visit* end() const { return visits_.data() + visits_.size(); }

    /// Passes over the visits that will never happen, as those of a scrapped lot.
    [[nodiscard]] const Visit* next_open(const Visit* visit, const Lots& lots) const {
        while (visit != end() && lots[visit->lot].furthest > visit->step) ++visit;
        return visit;
    }

    /// True if the batch's run goes on into the planned visits.
    bool propose_returned(Proposal& batch, const FabTables& fab, const Lots& lots) {
        const auto front_work = [&]() -> const Work& { return fab.steps[lots[returned_.front().lot].step].work; };
        batch.open(front_work());
        while (!returned_.empty() && !batch.is_full() && front_work().lane == batch.lane()) {
            batch.add(returned_.front());
            returned_.pop(lots);
            ++proposed_returns_;
        }
        return returned_.empty();
    }

    std::vector<Visit> visits_;
    Lane returned_;
    std::uint32_t head_ = 0;
    std::uint32_t proposed_head_ = 0;
    std::uint32_t proposed_returns_ = 0;
    bool awaits_more_ = false;
};

}  // namespace lotflow
