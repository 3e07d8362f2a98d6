#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace lotflow::detail {

/// Time above serial number: one comparison without a branch orders two events.
using EventKey = __uint128_t;

/// The later events of a Calendar: a four-way heap from which events can be cancelled.
template <class Event>
class EventHeap {
public:
    /// Fills the unused slots, so that every node can be treated as having four children. Its time is kNever.
    static constexpr EventKey kVacant = ~EventKey{0} >> 1;

    EventHeap() { reserve(0); }

    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] EventKey first_key() const { return keys_[0]; }
    [[nodiscard]] const Event& first_event() const { return events_[0]; }

    void push(EventKey key, Event event) {
        if (size_ == events_.size()) reserve(size_);
        rise(size_++, key, event);
    }

    void pop() {
        remove_first();
        drop_cancelled();
    }

    /// A key that is not in the heap does no harm.
    void cancel(EventKey key) {
        cancelled_.push_back(key);
        std::push_heap(cancelled_.begin(), cancelled_.end(), std::greater<>{});
        drop_cancelled();
        if (2 * cancelled_.size() > size_ + kSlack) sweep_cancelled();
    }

    void clear() {
        std::fill_n(keys_.begin(), size_, kVacant);
        cancelled_.clear();
        size_ = 0;
    }

    void reserve(std::size_t pending) {
        const std::size_t capacity = std::max(events_.size(), 2 * (pending + kSlack));
        keys_.resize(capacity + kWays, kVacant);
        events_.resize(capacity);
        cancelled_.reserve(capacity);
    }

private:
    static constexpr std::size_t kWays = 4;
    static constexpr std::size_t kSlack = 16;

    void rise(std::size_t hole, EventKey key, Event event) {
        while (hole > 0) {
            const std::size_t parent = (hole - 1) / kWays;
            if (keys_[parent] < key) break;
            keys_[hole] = keys_[parent];
            events_[hole] = events_[parent];
            hole = parent;
        }
        keys_[hole] = key;
        events_[hole] = event;
    }

    /// The hole sinks to a leaf without looking at the last event, which nearly always belongs down there.
    void remove_first() {
        std::size_t hole = 0;
        for (std::size_t first = 1; first < size_; first = hole * kWays + 1) {
            const std::size_t left = first + static_cast<std::size_t>(keys_[first + 1] < keys_[first]);
            const std::size_t right = first + 2 + static_cast<std::size_t>(keys_[first + 3] < keys_[first + 2]);
            const std::size_t least = left + (right - left) * static_cast<std::size_t>(keys_[right] < keys_[left]);
            keys_[hole] = keys_[least];
            events_[hole] = events_[least];
            hole = least;
        }
        --size_;
        if (hole != size_) rise(hole, keys_[size_], events_[size_]);
        keys_[size_] = kVacant;
    }

    /// Cancelled events stay in the heap until they reach its top.
    void drop_cancelled() {
        while (!cancelled_.empty() && cancelled_.front() <= keys_[0]) {
            if (cancelled_.front() == keys_[0]) remove_first();
            std::pop_heap(cancelled_.begin(), cancelled_.end(), std::greater<>{});
            cancelled_.pop_back();
        }
    }

    /// Keeps memory in proportion to the live events when most are cancelled long before their time.
    void sweep_cancelled() {
        std::sort(cancelled_.begin(), cancelled_.end());
        const std::size_t old_size = size_;
        size_ = 0;
        for (std::size_t slot = 0; slot < old_size; ++slot) {
            if (std::binary_search(cancelled_.begin(), cancelled_.end(), keys_[slot])) continue;
            rise(size_++, keys_[slot], events_[slot]);
        }
        std::fill(keys_.data() + size_, keys_.data() + old_size, kVacant);
        cancelled_.clear();
    }

    std::vector<EventKey> keys_;
    std::vector<Event> events_;
    std::vector<EventKey> cancelled_;
    std::size_t size_ = 0;
};

}  // namespace lotflow::detail
