#pragma once
#include <array>
#include <cstdint>
#include <functional>

#include "model/simulation/lots/lot.hpp"

namespace lotflow {
struct Shop;
}

// Ends a run that would never end by itself, by throwing a SimulationError that says why.
//
// Only releases, stops and rework can go on without bound, so it hears of nothing else. It counts events and never
// seconds, so its verdict is the same on every computer.
namespace lotflow::watchdog {

/// Whose event came last. In a flood of events, that is the source of the flood.
struct Suspect {
    std::uint32_t stream = kNo<std::uint32_t>;
    MachineId machine = kNo<MachineId>;
};

/// The state of the run at some earlier inspection.
struct Mark {
    std::uint64_t events = 0;
    Time time{};
};

struct Notes {
    /// If set, it is told the time at each inspection.
    const std::function<void(Time)>* on_clock = nullptr;
    std::uint64_t events = 0;
    Mark pace{};
    /// When the count of operations last rose, and to what.
    Mark work{};
    std::uint64_t operations = 0;
    /// The steps to be done again since the count of lots that have left last rose, and that count.
    std::uint64_t redone_steps = 0;
    std::uint64_t lots_gone = 0;
    /// When the queues first held kFirstBacklog lots, twice as many, and so on.
    std::array<Time, 16> doubled_at{};
    std::size_t doublings = 0;
};

/// A release or a stop has happened.
[[gnu::noinline]] void note_event(Shop& shop, Suspect suspect);
/// The lot has failed its step, and is about to go back.
[[gnu::cold]] void note_rework(Shop& shop, const Lot& lot);

}  // namespace lotflow::watchdog
