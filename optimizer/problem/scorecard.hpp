#pragma once
#include <span>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/results/outcome.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/problem/overload.hpp"
#include "optimizer/problem/solution.hpp"

namespace lotflow {

/// Pools the runs of one candidate into its objectives and its violation. Only `verdict` and doubts allocate.
///
/// A lot that is scrapped, unfinished, starved or held back is in no cycle time and is never tardy. Each therefore
/// adds to the violation: otherwise a search would learn to get rid of lots.
class Scorecard {
public:
    explicit Scorecard(const Fab& fab);

    void clear();
    /// Adds a run of the card's fab.
    void run(Simulator& simulator, const Plan& plan, RunOptions options);
    /// The same for a run that was made elsewhere, which cannot settle a doubt about an overload.
    void add(const Outcome& outcome);

    /// Writes the means of the objectives, and returns the violation.
    double score(std::span<double> objectives) const;
    /// The same with the parts of the violation, and without a plan.
    [[nodiscard]] Solution verdict() const;

private:
    struct Totals {
        double runs = 0;
        double scrapped = 0;
        double unfinished = 0;
        /// In microseconds, of the runs whose streams go on: the time of lots in the fab, the part of it that the lots
        /// which left account for, the measured time, and how late the releases were at its end.
        double lot_time = 0;
        double accounted_time = 0;
        double span = 0;
        double release_lag = 0;
    };

    [[nodiscard]] double backlog() const;
    [[nodiscard]] double constrained_value(std::size_t constraint) const;

    Fab fab_;
    /// The objectives, and then what each constraint bounds.
    std::vector<Objective> measures_;
    std::span<const Constraint> constraints_;
    bool may_scrap_ = false;
    bool may_hold_back_ = false;
    OverloadWatch overloads_;
    std::vector<double> sums_;
    Totals totals_;
};

}  // namespace lotflow
