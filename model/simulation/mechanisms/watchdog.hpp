#pragma once
#include <array>
#include <cstdint>
#include <functional>
#include <string>

#include "model/simulation/lot.hpp"

namespace lotflow {

struct Shop;

/// Ends a run that would never end by itself, by throwing a SimulationError that says why.
///
/// Only releases, stops and rework can go on without bound, so it hears of nothing else. It counts events and never
/// seconds, so its verdict is the same on every computer.
class Watchdog {
public:
    explicit Watchdog(const Shop& shop) : shop_(shop) {}

    /// `on_clock` may be null. Otherwise it is told the time at each inspection.
    void reset(const std::function<void(Time)>* on_clock);

    void note_release(const Lot& lot) {
        if (--countdown_ == 0) [[unlikely]] {
            inspect({.stream = lot.stream});
        }
    }

    void note_stop(MachineId machine) {
        if (--countdown_ == 0) [[unlikely]] {
            inspect({.machine = machine});
        }
    }

    /// The lot has failed its step, and is about to go back.
    [[gnu::cold]] void note_rework(const Lot& lot);

private:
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

    static constexpr std::uint32_t kInterval = 256;

    [[gnu::noinline]] void inspect(const Suspect& suspect);
    void check_pace(const Suspect& suspect);
    void check_work(const Suspect& suspect);
    void check_memory() const;
    void check_growth();
    void check_counters() const;
    /// The events until the end of the run at the pace since `mark`; infinite if the clock has stood still.
    [[nodiscard]] double events_to_end(const Mark& mark) const;
    [[nodiscard]] std::string blame(const Suspect& suspect) const;

    const Shop& shop_;
    std::uint32_t countdown_ = kInterval;

    struct Notes {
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
    } notes_;
};

}  // namespace lotflow
