#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>

#include "lotflow/model/simulation/lot.hpp"

namespace lotflow {

/// A place in a queue; the lowest goes first. From the top: the rule's score, the instant of arrival, the rank.
using QueueOrder = __uint128_t;
inline constexpr QueueOrder kLastInQueue = ~QueueOrder{0};

struct Waiting {
    QueueOrder order = kLastInQueue;
    LotId lot{};
    std::uint32_t ticket = 0;
};

/// Waiting lots in order. Those that come in order, as nearly all do under fifo, cost O(1); the rest go into a heap.
class Lane {
public:
    /// Makes room for this many lots, so that nothing allocates later.
    void reserve(std::size_t lots) {
        run_.resize(2 * lots + 2);
        heap_.reserve(2 * lots + 2);
    }

    void clear() {
        head_ = tail_ = stale_ = 0;
        heap_.clear();
    }

    [[nodiscard]] bool empty() const { return head_ == tail_ && heap_.empty(); }
    [[nodiscard]] std::size_t size() const { return tail_ - head_ + heap_.size() - stale_; }
    /// The lane must not be empty.
    [[nodiscard]] const Waiting& front() const { return front_in_heap() ? heap_.front() : run_[head_]; }
    [[nodiscard]] QueueOrder front_order() const { return empty() ? kLastInQueue : front().order; }

    void push(const Waiting& entry, const Lots& lots) {
        if (head_ != tail_ && entry.order < run_[tail_ - 1].order) return push_out_of_order(entry, lots);
        if (tail_ == run_.size()) [[unlikely]] {
            make_room(lots);
        }
        run_[tail_++] = entry;
    }

    void pop(const Lots& lots) {
        remove_front();
        if (stale_ != 0) [[unlikely]] {
            drop_stale_front(lots);
        }
    }

    /// Call it after the ticket of a lot in this lane has changed. The entry stays until it is in the way.
    void note_withdrawal(const Lots& lots) {
        ++stale_;
        drop_stale_front(lots);
    }

private:
    struct GoesLater {
        bool operator()(const Waiting& a, const Waiting& b) const { return a.order > b.order; }
    };

    [[nodiscard]] bool front_in_heap() const {
        return !heap_.empty() && (head_ == tail_ || heap_.front().order < run_[head_].order);
    }

    void remove_front() {
        if (front_in_heap()) return pop_heap();
        ++head_;
    }

    void push_out_of_order(const Waiting& entry, const Lots& lots);
    void pop_heap();
    void drop_stale_front(const Lots& lots);
    void make_room(const Lots& lots);
    void compact(const Lots& lots);

    /// In order from `head_` up to `tail_`.
    std::vector<Waiting> run_;
    std::vector<Waiting> heap_;
    std::uint32_t head_ = 0;
    std::uint32_t tail_ = 0;
    std::uint32_t stale_ = 0;
};

}  // namespace lotflow
