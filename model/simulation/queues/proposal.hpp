#pragma once
#include <cstdint>

#include "lotflow/model/simulation/lot.hpp"

namespace lotflow {

/// The batch that a machine would start now: a chain of places, best first.
class Proposal {
public:
    /// The first lot's work sets the limits.
    explicit Proposal(Place& lead) : first_(&lead), last_(&lead) { lead.next = nullptr; }

    void add(Place& member) {
        member.next = nullptr;
        last_->next = &member;
        last_ = &member;
        ++count_;
    }

    [[nodiscard]] Place* first() const { return first_; }
    [[nodiscard]] std::uint32_t count() const { return count_; }
    [[nodiscard]] LaneId lane() const { return first_->work->lane; }
    [[nodiscard]] bool is_full() const { return count_ == first_->work->batch_max; }
    [[nodiscard]] bool is_short() const { return count_ < first_->work->batch_min; }

private:
    Place* first_;
    Place* last_;
    std::uint32_t count_ = 1;
};

}  // namespace lotflow
