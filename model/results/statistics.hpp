#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "engine/time.hpp"

namespace lotflow {

/// What a run shows of the fab after its warm-up. Times are in the scenario's unit. A mean of nothing is NaN.
struct Statistics {
    struct Product {
        std::string name;
        std::uint64_t released = 0;
        std::uint64_t completed = 0;
        std::uint64_t scrapped = 0;
        /// Completed lots per time unit.
        double throughput = 0;
        double mean_wip = 0;
        /// Of the completed lots that went their whole route. Percentiles are within 0.4% of the true ones.
        double mean_cycle_time = 0;
        double median_cycle_time = 0;
        double p90_cycle_time = 0;
        double p95_cycle_time = 0;
        /// Their cycle time / their expected processing time.
        double flow_factor = 0;
        /// Of the completed lots. One without a due date is on time.
        double on_time_share = 0;
    };

    struct Machine {
        /// Shares of all tool time, which add up to 1. `utilization` is work alone.
        double utilization = 0;
        double setup = 0;
        double down = 0;
        double maintenance = 0;
        double off_shift = 0;
        double idle = 0;
        /// A lot with alternatives counts in each queue that it stands in.
        double mean_queue = 0;
        std::uint64_t longest_queue = 0;
        std::uint64_t operations = 0;
        /// From joining the queue until a tool takes the lot.
        double mean_wait = 0;
        /// In lots.
        double mean_batch_size = 0;

        [[nodiscard]] double availability() const { return 1 - down - maintenance - off_shift; }
    };

    struct Timer {
        /// The name of the route, or of the job whose own route it is; and the steps at the timer's two ends.
        std::string route;
        std::string from;
        std::string step;
        double limit = 0;
        /// Each start of the step and each expiry is a check. Late starts and expiries are violations.
        std::uint64_t checks = 0;
        std::uint64_t violations = 0;
        /// Of the late starts.
        double mean_excess = 0;
        double max_excess = 0;
    };

    /// The time that the figures cover.
    Time span{};
    /// The lots in the fab, whether they wait, move or are in a tool.
    double mean_wip = 0;
    /// All products as one, named "all".
    Product total;
    /// Those of the streams, then those of the jobs.
    std::vector<Product> products;
    /// In the scenario's order.
    std::vector<Machine> machines;
    std::vector<Timer> timers;
    /// With `until`: the mean work in process in each of 200 equal parts of the run, the warm-up included.
    std::vector<double> wip_over_time;
};

}  // namespace lotflow
