#pragma once
#include <cstdint>

#include "engine/time.hpp"

namespace lotflow::detail {

/// Time above serial number: one comparison without a branch orders two events.
using EventKey = __uint128_t;

[[nodiscard]] constexpr EventKey key_of(Time time, std::uint64_t serial) {
    return static_cast<EventKey>(time.count()) << 64 | serial;
}

/// An event in a Calendar.
template <class Event>
struct EventEntry {
    Time time = kNever;
    std::uint64_t serial = 0;
    Event event{};

    [[nodiscard]] EventKey key() const { return key_of(time, serial); }
};

}  // namespace lotflow::detail
