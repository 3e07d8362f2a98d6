#pragma once
#include <string>
#include <vector>

#include "lotflow/model/fab/fab.hpp"

namespace lotflow {

/// What a fab is asked to do, from the means of its data and without a run. Times are in the scenario's unit.
///
/// Work counts sampling, rework and cascading, and takes batches as full. Setups and the returns of timers depend on
/// the schedule and are left out, so a machine has at least this much to do.
struct ExpectedLoad {
    struct Machine {
        /// The share of all tool time that the streams need. Those count that run in the middle of the measured time.
        double load = 0;
        /// The share that breakdowns, maintenance and shifts leave.
        double availability = 1;
        /// Of the listed jobs and, in a run without `until`, of the streams that have a `count`.
        double work_per_tool = 0;

        [[nodiscard]] bool is_overloaded() const { return load > availability + kRounding; }
        static constexpr double kRounding = 1e-9;
    };

    /// The time of a lot that never waits and is never reworked; NaN if no lot goes the whole route.
    struct Product {
        std::string name;
        double raw_time = 0;
        double raw_time_with_transport = 0;
    };

    /// In the scenario's order.
    std::vector<Machine> machines;
    /// Those of the streams, then those of the jobs.
    std::vector<Product> products;
};

/// A step with alternatives is shared so as to even out how busy its machines are.
[[nodiscard]] ExpectedLoad expected_load(const Fab& fab);

}  // namespace lotflow
