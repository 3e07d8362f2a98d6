#pragma once
#include <cstdint>
#include <vector>

#include "model/results/trace.hpp"
#include "model/simulation/lots/lot.hpp"

namespace lotflow {

/// One tool during a run. Only setups and stops read it, and what every batch touches is in its first cache line.
struct alignas(64) Tool {
    /// One kind of its maintenance.
    struct Service {
        RandomStream random;
        std::int64_t due_at_wafers = 0;
        bool is_due = false;
    };

    MachineId machine{};
    /// Within its machine.
    std::uint32_t number = 0;

    /// What it is set up for, and the lane of the `run_left` lots that it must still run before its next setup.
    FamilyId family = kNo<FamilyId>;
    LaneId lane = kNo<LaneId>;
    std::uint32_t run_left = 0;

    std::uint32_t due_services = 0;
    /// The total of its interruptions, and what it was when the end of a setup or of a cascade's interval was
    /// scheduled.
    Time pauses{};
    Time pauses_seen{};
    std::int64_t wafers = 0;
    /// The wafer count at which the next maintenance falls due.
    std::int64_t next_count = 0;
    bool is_busy = false;
    bool is_off_shift = false;
    bool has_failed = false;
    /// It is in a breakdown or in maintenance, and which.
    bool is_out = false;
    StopKind outage = StopKind::breakdown;
    Time paused_until{};

    /// The chain of lots for which it is being set up; kNo if there is none, or all have left.
    PlaceId waiting_batch = kNo<PlaceId>;
    RandomStream random{};
    std::vector<Service> services{};
};

}  // namespace lotflow
