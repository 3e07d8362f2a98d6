#pragma once
#include <algorithm>
#include <cstddef>
#include <vector>

#include "engine/detail/event_entry.hpp"

namespace lotflow::detail {

/// A four-way heap of events.
template <class Event>
class EventHeap {
public:
    using Entry = EventEntry<Event>;

    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Time first_time() const { return entries_.front().time; }

    void push(const Entry& entry) {
        if (size_ + kWays >= entries_.size()) entries_.resize(size_ + 1 + kWays);
        rise(size_++, entry);
    }

    /// The hole sinks to a leaf without looking at the last event, which nearly always belongs down there.
    Entry pop() {
        const Entry popped = entries_.front();
        std::size_t hole = 0;
        for (std::size_t first = 1; first < size_; first = hole * kWays + 1) {
            const std::size_t least = earlier_of(earlier_of(first, first + 1), earlier_of(first + 2, first + 3));
            entries_[hole] = entries_[least];
            hole = least;
        }
        --size_;
        if (hole != size_) rise(hole, entries_[size_]);
        entries_[size_].time = kNever;
        return popped;
    }

    template <class Predicate>
    void erase_if(Predicate is_unwanted) {
        const std::size_t old_size = size_;
        size_ = 0;
        for (std::size_t slot = 0; slot < old_size; ++slot) {
            if (!is_unwanted(entries_[slot])) rise(size_++, entries_[slot]);
        }
        std::fill(entries_.data() + size_, entries_.data() + old_size, Entry{});
    }

    void reserve(std::size_t events) { entries_.reserve(events + kWays); }

private:
    static constexpr std::size_t kWays = 4;

    [[nodiscard]] std::size_t earlier_of(std::size_t left, std::size_t right) const {
        return left + (right - left) * static_cast<std::size_t>(entries_[right].key() < entries_[left].key());
    }

    void rise(std::size_t hole, Entry entry) {
        while (hole > 0) {
            const std::size_t parent = (hole - 1) / kWays;
            if (entries_[parent].key() < entry.key()) break;
            entries_[hole] = entries_[parent];
            hole = parent;
        }
        entries_[hole] = entry;
    }

    /// The slots past `size_` are never due, so that every node can be treated as having four children.
    std::vector<Entry> entries_;
    std::size_t size_ = 0;
};

}  // namespace lotflow::detail
