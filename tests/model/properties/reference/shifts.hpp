#pragma once
#include <algorithm>

#include "model/scenario/scenario.hpp"

namespace lotflow::properties::reference {

[[nodiscard]] inline bool on_shift(const Shifts& shifts, Time time) {
    const Time hour = time % shifts.period;
    return std::ranges::any_of(shifts.work, [&](Shifts::Window work) { return work.from <= hour && hour < work.to; });
}

/// The first instant after `now` at which work begins or ends. Shifts that touch are one.
[[nodiscard]] inline Time next_shift_change(const Shifts& shifts, Time now) {
    const Time this_period = now - now % shifts.period;
    for (const Time period : {this_period, this_period + shifts.period}) {
        for (const Shifts::Window work : shifts.work) {
            for (const Time edge : {period + work.from, period + work.to}) {
                if (edge > now && on_shift(shifts, edge) != on_shift(shifts, now)) return edge;
            }
        }
    }
    return kNever;
}

}  // namespace lotflow::properties::reference
