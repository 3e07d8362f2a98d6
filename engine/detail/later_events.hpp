#pragma once
#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "engine/detail/event_heap.hpp"
#include "engine/detail/event_wheel.hpp"

namespace lotflow::detail {

/// The events of a Calendar beyond its next few.
///
/// Nearly all wait in the wheel. The heap takes those that are not after the wheel's base: a crowd at one instant, or
/// what is scheduled ahead of a bucket that has been split. A cancelled event stays where it is until it comes out.
template <class Event>
class LaterEvents {
public:
    using Entry = EventEntry<Event>;

    /// The most that take_first() gives.
    static constexpr std::size_t kHandful = EventWheel<Event>::kChunkSize;

    /// kNever if there is no event. It may be that of a cancelled one.
    [[nodiscard]] Time first_time() const { return heap_.empty() ? wheel_.first_time() : heap_.first_time(); }

    void push(const Entry& entry, Time now) {
        if (wheel_.empty() && heap_.empty()) [[unlikely]] {
            wheel_.restart_at(now);
        }
        if (entry.time > wheel_.base()) {
            wheel_.push(entry);
        } else {
            heap_.push(entry);
        }
    }

    /// Moves the first few events to `room`, latest first, and counts them. That is 0 only if none is left.
    std::size_t take_first(Entry* room) {
        std::size_t count = 0;
        while (count == 0 && size() != 0) {
            if (!heap_.empty()) {
                room[count++] = heap_.pop();
            } else if (wheel_.is_first_bucket_small()) {
                count = sort_into(wheel_.take_first_bucket(), room);
            } else {
                wheel_.split_first_bucket([this](const Entry& entry) { heap_.push(entry); });
                continue;
            }
            if (!cancelled_.empty()) count = drop_cancelled(room, count);
        }
        return count;
    }

    /// A key that is not here does no harm.
    void cancel(EventKey key) {
        cancelled_.push_back(key);
        std::push_heap(cancelled_.begin(), cancelled_.end(), std::greater<>{});
        if (2 * cancelled_.size() > size() + kSlack) sweep_cancelled();
    }

    void clear() {
        cancelled_.clear();
        if (size() != 0) erase_if([](const Entry&) { return true; });
    }

    void reserve(std::size_t pending) {
        const std::size_t with_cancelled = 2 * (pending + kSlack);
        heap_.reserve(with_cancelled);
        wheel_.reserve(with_cancelled);
        cancelled_.reserve(with_cancelled);
    }

private:
    static constexpr std::size_t kSlack = 16;

    [[nodiscard]] std::size_t size() const { return heap_.size() + wheel_.size(); }

    /// Counting the later ones takes more comparisons than a sort would, but no branch depends on them.
    static std::size_t sort_into(std::span<const Entry> entries, Entry* room) {
        for (const Entry& entry : entries) {
            std::size_t later = 0;
            for (const Entry& other : entries) later += static_cast<std::size_t>(entry.key() < other.key());
            room[later] = entry;
        }
        return entries.size();
    }

    std::size_t drop_cancelled(Entry* taken, std::size_t count) {
        while (count != 0 && !cancelled_.empty() && cancelled_.front() <= taken->key()) {
            const auto is_it = [key = cancelled_.front()](const Entry& entry) { return entry.key() == key; };
            count = static_cast<std::size_t>(std::remove_if(taken, taken + count, is_it) - taken);
            std::pop_heap(cancelled_.begin(), cancelled_.end(), std::greater<>{});
            cancelled_.pop_back();
        }
        return count;
    }

    /// Keeps memory in proportion to the live events when most are cancelled long before their time.
    void sweep_cancelled() {
        std::sort(cancelled_.begin(), cancelled_.end());
        erase_if([&](const Entry& entry) { return std::ranges::binary_search(cancelled_, entry.key()); });
        cancelled_.clear();
    }

    template <class Predicate>
    void erase_if(Predicate is_unwanted) {
        heap_.erase_if(is_unwanted);
        wheel_.erase_if(is_unwanted);
    }

    EventWheel<Event> wheel_;
    EventHeap<Event> heap_;
    /// A heap, earliest on top.
    std::vector<EventKey> cancelled_;
};

}  // namespace lotflow::detail
