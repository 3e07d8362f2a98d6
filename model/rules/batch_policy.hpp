#pragma once
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "model/rules/rule.hpp"

namespace lotflow {

/// The batch that a free tool could start now. It has passed the machine's `min`.
struct BatchOffer {
    /// Best first; never empty.
    std::span<const WaitingJob> jobs;
    /// The time of its longest member.
    Time time{};
    bool is_full = false;
    /// The forecast arrivals that could join it, in order, and no more than fit.
    std::span<const Arrival> joiners;
    /// The jobs that wait at the machine and are not in the batch.
    std::size_t others_waiting = 0;
    double others_weight = 0;
};

struct BatchDecision {
    /// Any time up to now starts the batch. A later one holds it until then at most; kNever until something changes.
    /// `max_wait` cuts every hold short.
    Time start_at{};
    /// Start at that time, or when full, without asking again. Otherwise every change at the machine asks anew.
    bool is_final = false;
    /// On a start, only this many of the first jobs go, and at least one.
    std::size_t keep = std::numeric_limits<std::size_t>::max();
    /// With `compares_families`: of the batches that would start, the cheapest does.
    double cost = 0;
};

/// Threads call it at the same time, so it keeps no state.
using BatchDecider = std::function<BatchDecision(const BatchOffer&, const ShopView&)>;

/// A batch policy that scenarios can name.
struct BatchPolicyType {
    std::string name{};
    /// One line, for help texts.
    std::string summary{};
    std::vector<ParameterType> parameters{};
    /// Raises the machine's `min` to its `max`.
    bool waits_until_full = false;
    /// Every family is offered before one starts. Otherwise the first in rule order that would start does.
    bool compares_families = false;
    /// Otherwise a full batch starts, whatever the decision's `start_at`.
    bool may_hold_full = false;
    /// Empty for a policy that starts every batch that has passed `min`. Any other policy gets forecasts.
    std::function<BatchDecider(const Parameters&)> make{};
};

}  // namespace lotflow
