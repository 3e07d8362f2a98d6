#include "optimizer/problem/scorecard.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/fab/load/load.hpp"

namespace lotflow {
namespace {

/// Even in a fab that keeps up, the lots at the end of a run are by chance older or younger than at its start.
constexpr double kBacklogByChance = 0.05;

std::optional<double> broken_bound(const Constraint& constraint, double value) {
    // A mean of equal values may differ from them in its last bit.
    const double rounding = 1e-12 * std::abs(value);
    if (constraint.at_most && value - rounding > *constraint.at_most) return constraint.at_most;
    if (constraint.at_least && value + rounding < *constraint.at_least) return constraint.at_least;
    return std::nullopt;
}

OverloadWatch watch_of(const Fab& fab) {
    if (!fab.is_endless() || fab.scenario().wip_cap) return {};
    return {fab.scenario(), expected_load(fab)};
}

}  // namespace

Scorecard::Scorecard(const Fab& fab)
    : fab_(fab),
      measures_(fab.scenario().objectives),
      constraints_(fab.scenario().optimizer.constraints),
      overloads_(watch_of(fab)) {
    for (const Constraint& constraint : constraints_) measures_.push_back(constraint.objective);
    may_scrap_ = std::ranges::count(measures_, Objective::scrapped) > 0;
    may_hold_back_ = std::ranges::count(measures_, Objective::time_per_lot) > 0;
    sums_.resize(measures_.size());
}

void Scorecard::clear() {
    std::ranges::fill(sums_, 0);
    totals_ = {};
    overloads_.clear();
}

void Scorecard::run(Simulator& simulator, const Plan& plan, RunOptions options) {
    if (!overloads_.needs_runs()) return add(simulator.run(plan, options));
    Statistics statistics;
    options.statistics = &statistics;
    add(simulator.run(plan, options));
    overloads_.add(statistics);
}

void Scorecard::add(const Outcome& outcome) {
    for (std::size_t index = 0; index < sums_.size(); ++index) sums_[index] += outcome[measures_[index]];
    ++totals_.runs;
    if (!may_scrap_) totals_.scrapped += static_cast<double>(outcome.totals.scrapped);
    if (outcome.totals.next_release == kNever) {
        totals_.unfinished += static_cast<double>(outcome.unfinished);
        return;
    }
    const double mean_cycle_time =
        outcome.totals.cycle_times.mean(outcome.unit) * in_microseconds(length_of(outcome.unit));
    const Time end = fab_.scenario().simulation.warmup + outcome.span;
    totals_.lot_time += outcome.totals.lot_time;
    totals_.accounted_time +=
        mean_cycle_time * static_cast<double>(outcome.completed()) + outcome.totals.scrapped_lot_time;
    totals_.span += in_microseconds(outcome.span);
    if (!may_hold_back_) totals_.release_lag += in_microseconds(end - std::min(end, outcome.totals.next_release));
}

double Scorecard::backlog() const {
    // By Little's law, the lots that leave a steady fab account for all the time that lots spend in it.
    const auto excess = [](double part, double whole) {
        return whole > 0 ? std::max(part / whole - kBacklogByChance, 0.0) : 0;
    };
    return overloads_.largest_excess() + excess(totals_.lot_time - totals_.accounted_time, totals_.lot_time) +
           excess(totals_.release_lag, totals_.span);
}

double Scorecard::constrained_value(std::size_t constraint) const {
    return sums_[sums_.size() - constraints_.size() + constraint] / totals_.runs;
}

double Scorecard::score(std::span<double> objectives) const {
    for (std::size_t index = 0; index < objectives.size(); ++index) objectives[index] = sums_[index] / totals_.runs;
    double violation = (totals_.scrapped + totals_.unfinished) / totals_.runs + backlog();
    for (std::size_t index = 0; index < constraints_.size(); ++index) {
        const double value = constrained_value(index);
        if (const auto bound = broken_bound(constraints_[index], value)) {
            constexpr double kLeastScale = 1e-6;
            violation += std::abs(value - *bound) / (std::abs(*bound) < kLeastScale ? 1 : std::abs(*bound));
        }
    }
    return violation;
}

Solution Scorecard::verdict() const {
    Solution solution;
    solution.objectives.resize(fab_.scenario().objectives.size());
    solution.violation = score(solution.objectives);
    solution.unfinished = totals_.unfinished / totals_.runs;
    solution.scrapped = totals_.scrapped / totals_.runs;
    solution.backlog = backlog();
    for (std::size_t index = 0; index < constraints_.size(); ++index) {
        const double value = constrained_value(index);
        if (const auto bound = broken_bound(constraints_[index], value)) {
            solution.broken.push_back({constraints_[index].objective, value, *bound});
        }
    }
    return solution;
}

}  // namespace lotflow
