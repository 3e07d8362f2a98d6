#pragma once
#include <array>
#include <cstddef>
#include <vector>

#include "model/fab/load/load.hpp"
#include "model/results/statistics.hpp"

// A machine counts as overloaded by a proof or by a simulation, and never by its estimated load alone.
namespace lotflow {

/// Settles the doubts of an expected load by runs of the fab.
class OverloadWatch {
public:
    /// Finds no overload.
    OverloadWatch() = default;
    /// The runs must have the scenario's `simulation` settings.
    OverloadWatch(const Scenario& scenario, const ExpectedLoad& load);

    /// Otherwise `add` may be left out.
    [[nodiscard]] bool needs_runs() const { return needs_runs_; }
    void clear();
    void add(const Statistics& run);

    /// By how much the machine's load is above its availability; 0 unless it is overloaded. A doubt counts if the load
    /// is also above the availability that the runs had, and either work in process rose all through them or the
    /// machine fell behind though it hardly rested.
    [[nodiscard]] double excess(std::size_t machine) const;
    [[nodiscard]] double largest_excess() const;

private:
    /// A machine's figures, as sums over the runs.
    struct Seen {
        double availability = 0;
        double utilization = 0;
        double idle = 0;
        double operations = 0;
        double longest_queue = 0;
    };

    [[nodiscard]] bool has_grown() const;
    [[nodiscard]] bool falls_behind(std::size_t machine) const;

    std::vector<ExpectedLoad::Machine> machines_;
    bool needs_runs_ = false;
    double measured_share_ = 1;
    double runs_ = 0;
    std::vector<Seen> seen_;
    /// Sums over the runs of the work in process in each fifth of the measured time.
    std::array<double, 5> wip_{};
};

/// For each machine, whether it cannot keep up. Doubts are settled by a trial run of the lasting streams, and by the
/// scenario's own run where they are due to streams that end.
[[nodiscard]] std::vector<bool> find_overloads(const Fab& fab, const ExpectedLoad& load);

}  // namespace lotflow
