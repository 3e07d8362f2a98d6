#pragma once
#include <cstdint>
#include <string>

#include "model/scenario/scenario.hpp"

namespace lotflow::properties::reference {

/// The time of a move from one machine to another, or to the same one.
[[nodiscard]] inline Time travel_time(const Scenario& scenario, std::uint32_t from, std::uint32_t to) {
    const auto location = [&](std::uint32_t index) {
        const Machine& machine = scenario.machines[index];
        return machine.location.empty() ? machine.name : machine.location;
    };
    for (const Transport::Leg& leg : scenario.transport.times) {
        if (leg.from == location(from) && leg.to == location(to)) return leg.time.mean();
    }
    return scenario.transport.default_time.mean();
}

}  // namespace lotflow::properties::reference
