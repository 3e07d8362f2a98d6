#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <type_traits>

#include "lotflow/engine/event_heap.hpp"
#include "lotflow/engine/time.hpp"

namespace lotflow {

/// Names a scheduled event, so that it can be cancelled. The default one names none.
struct EventTicket {
    Time time = kNever;
    std::uint64_t serial = 0;

    bool operator==(const EventTicket&) const = default;
};

/// The pending events of a simulation. They come out by time, and at equal times in the order of scheduling.
///
/// The next few events stand in a sorted array, which is all that a small model ever touches. The rest wait behind it.
/// Once the calendar has grown to its working size, nothing allocates.
template <class Event>
class Calendar {
    static_assert(std::is_trivially_copyable_v<Event>, "events are moved about as plain bytes");

public:
    /// The time of the event popped last.
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] bool empty() const { return soon_count_ == 0; }
    /// kNever if there is no event.
    [[nodiscard]] Time next_time() const { return soon_[soon_count_].ticket.time; }

    /// Throws std::invalid_argument for a time before now(), or kNever.
    EventTicket schedule(Time time, Event event) {
        const EventTicket ticket{time, ++serial_};
        if (time >= now_ && time < later_from_ && soon_count_ < kSoon) {
            insert_soon(ticket, event);
        } else {
            schedule_later(ticket, event);
        }
        return ticket;
    }

    /// Removes the earliest event, and advances now() to it. Throws std::logic_error if there is none.
    Event pop() {
        if (empty()) throw std::logic_error("the calendar has no event left");
        now_ = soon_[soon_count_].ticket.time;
        const Event event = soon_[soon_count_--].event;
        if (later_from_ != kNever && empty()) refill();
        return event;
    }

    /// Does nothing if the event has been popped or cancelled already.
    void cancel(EventTicket ticket) {
        if (ticket.serial <= cleared_serial_) return;
        if (key_of(ticket) >= later_.first_key()) {
            later_.cancel(key_of(ticket));
            later_from_ = time_of(later_.first_key());
            return;
        }
        const auto end = soon_.begin() + soon_count_ + 1;
        const auto is_it = [&](const Entry& entry) { return entry.ticket.serial == ticket.serial; };
        if (std::remove_if(soon_.begin() + 1, end, is_it) != end && --soon_count_ == 0) refill();
    }

    /// Forgets all events and sets now() back to 0.
    void clear() {
        later_.clear();
        soon_count_ = 0;
        later_from_ = kNever;
        now_ = Time::zero();
        cleared_serial_ = serial_;
    }

    /// Makes room for this many pending events, so that neither scheduling nor cancelling allocates.
    void reserve(std::size_t pending) { later_.reserve(pending); }

private:
    struct Entry {
        EventTicket ticket;
        Event event{};
    };

    static constexpr std::size_t kSoon = 24;

    static detail::EventKey key_of(EventTicket ticket) {
        return static_cast<detail::EventKey>(ticket.time.count()) << 64 | ticket.serial;
    }
    static Time time_of(detail::EventKey key) { return Time{static_cast<std::int64_t>(key >> 64)}; }

    void insert_soon(EventTicket ticket, Event event) {
        Entry* slot = &soon_[++soon_count_];
        for (; slot[-1].ticket.time <= ticket.time; --slot) slot[0] = slot[-1];
        *slot = {ticket, event};
    }

    [[gnu::noinline]] void schedule_later(EventTicket ticket, Event event) {
        if (ticket.time < now_ || ticket.time == kNever) {
            throw std::invalid_argument("an event must be scheduled at a time from now on");
        }
        if (ticket.time >= soon_[1].ticket.time) {
            later_.push(key_of(ticket), event);
        } else {
            later_.push(key_of(soon_[1].ticket), soon_[1].event);
            std::copy(soon_.begin() + 2, soon_.end(), soon_.begin() + 1);
            --soon_count_;
            insert_soon(ticket, event);
        }
        later_from_ = time_of(later_.first_key());
    }

    [[gnu::noinline]] void refill() {
        if (later_.empty()) return;
        const detail::EventKey key = later_.first_key();
        soon_[++soon_count_] = {{time_of(key), static_cast<std::uint64_t>(key)}, later_.first_event()};
        later_.pop();
        later_from_ = time_of(later_.first_key());
    }

    /// Latest first, behind an entry that is never due. It is empty only if `later_` is.
    std::array<Entry, kSoon + 1> soon_{};
    std::size_t soon_count_ = 0;
    Time now_{};
    /// The first time in `later_`.
    Time later_from_ = kNever;
    std::uint64_t serial_ = 0;
    /// Tickets up to this one date from before clear().
    std::uint64_t cleared_serial_ = 0;
    detail::EventHeap<Event> later_;
};

}  // namespace lotflow
