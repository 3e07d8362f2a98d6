#pragma once
#include <cstdint>
#include <limits>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/simulation/dispatch/dispatcher.hpp"
#include "model/simulation/mechanisms/releases.hpp"
#include "model/simulation/mechanisms/streams.hpp"
#include "model/simulation/watchdog.hpp"

namespace lotflow {

/// The whole state of a run, as a value: a copy goes on exactly as the original does. rounds.hpp moves its clock,
/// flow.hpp its lots and processing.hpp its tools.
struct Shop : Floor {
    explicit Shop(const Fab& shared);

    /// Begins a run at time 0. Throws InputError if it would never end, and std::invalid_argument for a wrong plan.
    void begin(const Plan& plan, const Chance& chance, bool keeps_trace, bool keeps_statistics);
    /// Closes the books of a run that is over.
    void finish();

    [[nodiscard]] Time next_release() const {
        return std::min(releases.next_time(), wip < wip_cap ? streams.next_time() : kNever);
    }

    /// No job, stream, stop or end of the warm-up or run is due before this. They all keep calendars of their own.
    Time next_outside{};
    /// The end of the warm-up, and after it `until`.
    Time next_mark = kNever;
    /// The lots in the fab.
    std::int64_t wip = 0;
    Dispatcher dispatcher{*this};
    Releases releases{*fab};
    Streams streams{*fab};
    watchdog::Notes watch;

    // What every run of the fab has in common.
    /// Keeps the tables alive.
    Fab owner;
    Time until = fab->scenario.simulation.until.value_or(kNever);
    std::int64_t wip_cap = fab->scenario.wip_cap.value_or(std::numeric_limits<std::int64_t>::max());
    /// Some lot does more on entering than to join the queue of its route's first step.
    bool has_special_entries = false;
    /// The fab has streams, or setups that stops may halt.
    bool has_special_exits = !fab->streams.empty() || (fab->has_stops && !fab->families.empty());
    bool outgrows_cache = !fab->streams.empty() || fab->jobs.size() > kCachedLots;
    double tool_cost = 0;
    std::vector<std::uint32_t> file_order;
};

}  // namespace lotflow
