#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "lotflow/engine/time.hpp"

namespace lotflow {

/// Names a scheduled event, so that it can be cancelled. The default one names none.
struct EventTicket {
    Time time = kNever;
    std::uint64_t serial = 0;
};

/// The pending events of a simulation. They come out by time, and at equal times in the order of scheduling.
///
/// Events are small values kept in a four-way heap. Once it has grown to its working size, nothing allocates.
template <class Event>
class Calendar {
    static_assert(std::is_trivially_copyable_v<Event>, "events are moved about as plain bytes");

public:
    Calendar() { reserve(0); }

    /// The time of the event popped last.
    [[nodiscard]] Time now() const { return time_of(last_); }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    /// kNever if there is no event.
    [[nodiscard]] Time next_time() const { return time_of(keys_[0]); }

    /// Throws std::invalid_argument for a time before now(), or kNever.
    EventTicket schedule(Time time, Event event) {
        if (time < now() || time == kNever) [[unlikely]] {
            throw std::invalid_argument("an event must be scheduled at a time from now on");
        }
        if (size_ == capacity_) [[unlikely]] {
            reserve(size_);
        }
        const EventTicket ticket{time, ++serial_};
        rise(size_++, key_of(ticket), event);
        return ticket;
    }

    /// Removes the earliest event, and advances now() to it. Throws std::logic_error if there is none.
    Event pop() {
        if (empty()) [[unlikely]] {
            throw std::logic_error("the calendar has no event left");
        }
        const Event event = events_[0];
        last_ = keys_[0];
        remove_first();
        if (!cancelled_.empty()) [[unlikely]] {
            drop_cancelled();
        }
        return event;
    }

    /// Does nothing if the event has been popped or cancelled already.
    void cancel(EventTicket ticket) {
        if (ticket.serial <= cleared_serial_ || key_of(ticket) < keys_[0]) return;
        cancelled_.push_back(key_of(ticket));
        std::push_heap(cancelled_.begin(), cancelled_.end(), std::greater<>{});
        drop_cancelled();
        if (2 * cancelled_.size() > size_ + kSmall) sweep_cancelled();
    }

    /// Forgets all events and sets now() back to 0.
    void clear() {
        std::fill_n(keys_.begin(), size_, kVacant);
        cancelled_.clear();
        size_ = 0;
        last_ = 0;
        cleared_serial_ = serial_;
    }

    /// Makes room for this many pending events, so that neither scheduling nor cancelling allocates.
    void reserve(std::size_t pending) {
        capacity_ = std::max(capacity_, 2 * pending + 2 * kSmall);
        keys_.resize(capacity_ + kWays, kVacant);
        events_.resize(capacity_);
        cancelled_.reserve(capacity_);
    }

private:
    /// Time above serial number: one comparison without a branch orders two events.
    using Key = __uint128_t;

    static constexpr std::size_t kWays = 4;
    static constexpr std::size_t kSmall = 16;
    /// Fills the unused slots, so that every node can be treated as having four children.
    static constexpr Key kVacant = ~Key{0} >> 1;

    static Key key_of(EventTicket ticket) { return static_cast<Key>(ticket.time.count()) << 64 | ticket.serial; }
    static Time time_of(Key key) { return Time{static_cast<std::int64_t>(key >> 64)}; }

    void rise(std::size_t hole, Key key, Event event) {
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

    std::vector<Key> keys_;
    std::vector<Event> events_;
    std::vector<Key> cancelled_;
    Key last_ = 0;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    std::uint64_t serial_ = 0;
    /// Tickets up to this one date from before clear().
    std::uint64_t cleared_serial_ = 0;
};

}  // namespace lotflow
