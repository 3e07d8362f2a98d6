#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <type_traits>

#include "engine/detail/later_events.hpp"
#include "engine/time.hpp"

namespace lotflow {

/// Names a scheduled event, so that it can be cancelled. The default one names none.
struct EventTicket {
    Time time = kNever;
    std::uint64_t serial = 0;

    bool operator==(const EventTicket&) const = default;
};

/// The pending events of a simulation. They come out by time, and at equal times in the order of scheduling.
///
/// The next few events stand in a sorted array, which is all that a small model ever touches. The rest wait behind it
/// in buckets, where an event costs about the same however many there are.
/// Once the calendar has grown to its working size, nothing allocates.
template <class Event>
class Calendar {
    static_assert(std::is_trivially_copyable_v<Event>, "events are moved about as plain bytes");

public:
    /// The time of the event popped last.
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] bool empty() const { return soon_count_ == 0; }
    /// kNever if there is no event.
    [[nodiscard]] Time next_time() const { return soon_[soon_count_].time; }
    /// What pop() would give; a default Event if there is none.
    [[nodiscard]] const Event& next_event() const { return soon_[soon_count_].event; }

    /// Throws std::invalid_argument for a time before now(), or kNever.
    EventTicket schedule(Time time, Event event) {
        const Entry entry{time, ++serial_, event};
        if (time >= now_ && time < later_from_ && soon_count_ < kSoon) {
            insert_soon(entry);
        } else {
            schedule_later(time, event);
        }
        return {time, entry.serial};
    }

    /// Removes the earliest event, and advances now() to it. Throws std::logic_error if there is none.
    Event pop() {
        if (empty()) throw std::logic_error("the calendar has no event left");
        now_ = soon_[soon_count_].time;
        const Event event = soon_[soon_count_--].event;
        if (later_from_ != kNever && empty()) refill();
        return event;
    }

    /// Does nothing if the event has been popped or cancelled already.
    void cancel(EventTicket ticket) {
        if (ticket.serial <= cleared_serial_) return;
        if (!empty() && detail::key_of(ticket.time, ticket.serial) > soon_[1].key()) {
            if (ticket.time >= later_from_) later_.cancel(detail::key_of(ticket.time, ticket.serial));
            return;
        }
        const auto end = soon_.begin() + soon_count_ + 1;
        const auto is_it = [&](const Entry& entry) { return entry.serial == ticket.serial; };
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
    using Entry = detail::EventEntry<Event>;

    static constexpr std::size_t kSoon = 24;
    static_assert(kSoon >= detail::LaterEvents<Event>::kHandful);

    void insert_soon(const Entry& entry) {
        Entry* slot = &soon_[++soon_count_];
        for (; slot[-1].time <= entry.time; --slot) slot[0] = slot[-1];
        *slot = entry;
    }

    [[gnu::noinline, gnu::flatten]] void schedule_later(Time time, Event event) {
        if (time < now_ || time == kNever) {
            throw std::invalid_argument("an event must be scheduled at a time from now on");
        }
        if (time >= soon_[1].time) return put_off({time, serial_, event});
        put_off(soon_[1]);
        std::copy(soon_.begin() + 2, soon_.end(), soon_.begin() + 1);
        --soon_count_;
        insert_soon({time, serial_, event});
    }

    void put_off(const Entry& entry) {
        later_.push(entry, now_);
        later_from_ = std::min(later_from_, entry.time);
    }

    [[gnu::noinline]] void refill() {
        soon_count_ = later_.take_first(&soon_[1]);
        later_from_ = later_.first_time();
    }

    /// Latest first, behind an entry that is never due. It is empty only if `later_` is.
    std::array<Entry, kSoon + 1> soon_{};
    std::size_t soon_count_ = 0;
    Time now_{};
    /// No event in `later_` is before this.
    Time later_from_ = kNever;
    std::uint64_t serial_ = 0;
    /// Tickets up to this one date from before clear().
    std::uint64_t cleared_serial_ = 0;
    detail::LaterEvents<Event> later_;
};

}  // namespace lotflow
