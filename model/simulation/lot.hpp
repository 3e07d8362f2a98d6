#pragma once
#include <cstdint>

#include "lotflow/engine/time.hpp"
#include "lotflow/model/fab/ids.hpp"

namespace lotflow {

/// A job on its way through the fab.
struct Lot {
    /// The step that it waits for, is in, or will come to next.
    StepId step{};
    /// The first step that it has never started; kNo once it has left the fab.
    StepId furthest{};
    /// `step` while it stands in a queue, else kNo.
    StepId waiting_for = kNo<StepId>;
    /// Changes whenever it is withdrawn from a queue, which marks the entries left behind as stale.
    std::uint32_t ticket = 0;
    /// Its place in the sequence.
    std::uint32_t rank = 0;
    /// A timer that has run out, and that acts as soon as the lot is out of its tool.
    TimerId expired = kNo<TimerId>;
    LotId next_in_batch = kNo<LotId>;
    RouteId route{};

    /// When it joined the queue.
    Time arrival{};
    /// Its own processing time in the running batch.
    Time own_time{};

    Time ready{};
    Time due = kNever;
    double weight = 1;
};

using Lots = Table<LotId, Lot>;

}  // namespace lotflow
