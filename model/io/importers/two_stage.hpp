#pragma once
#include <cstdint>
#include <string>

#include "model/scenario/scenario.hpp"

namespace lotflow {

/// The factors of the experiment by Mason, Kurz, Pfund, Fowler and Pohl (2007).
struct TwoStageOptions {
    int jobs = 60;
    /// Half of the jobs become ready during the horizon, rather than all at time 0.
    bool spread_ready = false;
    /// T: due dates centre on the horizon times 1 - T.
    double tightness = 0.45;
    /// R: due dates lie within R / 6 of their centre, as a share of it.
    double range = 0.5;
    /// The batch policy of the first machine.
    std::string policy = "greedy";
    OnExpiry on_expiry = OnExpiry::record;
    std::uint64_t seed = 1;
};

/// A random instance of the two-stage problem. `policy` and `on_expiry` do not change the jobs. Throws InputError.
[[nodiscard]] Scenario generate_two_stage(const TwoStageOptions& options);

}  // namespace lotflow
