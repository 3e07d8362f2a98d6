#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"

namespace lotflow {

/// What a fab is asked to do, from the means of its data and without a run. Times are in the scenario's unit.
///
/// Work counts sampling, rework and cascading, and takes batches as full. Setups and the returns of timers depend on
/// the schedule and are left out, so `load` and `availability` are estimates, and no verdict.
struct ExpectedLoad {
    struct Machine {
        /// The share of all tool time that the streams need. Those count that run in the middle of the measured time.
        double load = 0;
        /// The share that breakdowns, maintenance and shifts leave.
        double availability = 1;
        /// Of the listed jobs and, in a run without `until`, of the streams that have a `count`.
        double work_per_tool = 0;
        /// The part of `load` that the lasting streams bring.
        double lasting_load = 0;
        /// No schedule keeps up with the lasting streams, on this machine or on its alternatives.
        bool is_proven_overloaded = false;

        /// The estimates speak of an overload, and only a simulation can tell.
        [[nodiscard]] bool is_in_doubt() const {
            return !is_proven_overloaded && lasting_load > availability + kRounding;
        }
        static constexpr double kRounding = 1e-9;
    };

    /// The time of a lot that never waits and is never reworked; NaN if no lot goes the whole route.
    struct Product {
        std::string name;
        double raw_time = 0;
        double raw_time_with_transport = 0;
    };

    /// In the scenario's order.
    std::vector<Machine> machines{};
    /// Those of the streams, then those of the jobs.
    std::vector<Product> products{};
    /// The streams that count in `load`, and go on to the end of the run.
    std::vector<std::size_t> lasting_streams{};
};

/// A step with alternatives is shared so as to even out how busy its machines are.
[[nodiscard]] ExpectedLoad expected_load(const Fab& fab);

/// The machines that wait for larger batches than `wip_cap` lets the streams fill, in rising order.
[[nodiscard]] std::vector<std::uint32_t> machines_beyond_cap(const Fab& fab);

}  // namespace lotflow
