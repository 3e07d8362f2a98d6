#pragma once
#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "model/simulation/lots/lot.hpp"

namespace lotflow {

/// A batch under consideration. Its members are still in their queue, and it obeys the limits of them all.
class Proposal {
public:
    void reserve(std::size_t most_members) { members_.reserve(most_members); }

    void clear() {
        members_.clear();
        size_ = min_ = 0;
        max_ = std::numeric_limits<std::uint32_t>::max();
        is_full_ = false;
    }

    /// Whether there is room for a lot with this work. If not, the batch counts as full.
    bool admits(const Work& work) {
        is_full_ |= size_ + work.size > std::min(max_, work.batch_max);
        return !is_full_;
    }

    void add(Place& member) {
        members_.push_back(&member);
        size_ += member.work->size;
        min_ = std::max(min_, member.work->batch_min);
        max_ = std::min(max_, member.work->batch_max);
        is_full_ = size_ >= max_;
    }

    /// A plan overrules the limits: the batch is as good as full, or short.
    void close() { is_full_ = true; }
    void want_more() { min_ = size_ + 1; }

    void keep_first(std::size_t count) { members_.resize(std::clamp<std::size_t>(count, 1, members_.size())); }

    [[nodiscard]] const std::vector<Place*>& members() const { return members_; }
    [[nodiscard]] LaneId lane() const { return members_.front()->work->lane; }
    [[nodiscard]] bool is_full() const { return is_full_; }
    [[nodiscard]] bool is_short() const { return size_ < min_ && !is_full_; }
    [[nodiscard]] std::uint32_t shortfall() const { return is_short() ? min_ - size_ : 0; }
    /// How many more lots like the first would fit.
    [[nodiscard]] std::uint32_t room() const { return is_full_ ? 0 : (max_ - size_) / members_.front()->work->size; }

private:
    std::vector<Place*> members_;
    std::uint32_t size_ = 0;
    std::uint32_t min_ = 0;
    std::uint32_t max_ = 0;
    bool is_full_ = false;
};

}  // namespace lotflow
