#pragma once
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "optimizer/experiments/compare.hpp"

namespace lotflow {

/// How much better one point of the front is than a rule.
struct Margin {
    std::size_t point = 0;
    /// For each objective, the rule's value less the point's.
    std::vector<double> gains{};
    /// The same as a share of the larger of the two magnitudes; 0 where both are 0.
    std::vector<double> shares{};
};

/// One schedule that rules give, and how it stands to the front. Points are indices into the front.
struct Standing {
    /// Of the first rule that gives the schedule.
    RuleResult result{};
    /// The names of the others.
    std::vector<std::string> same_schedule{};
    double hypervolume = 0;
    std::vector<std::size_t> dominated_by{};
    std::vector<std::size_t> dominates{};
    std::optional<std::size_t> equals{};
    /// Of the dominating point whose smallest share is largest.
    std::optional<Margin> margin{};
};

/// A set of schedules against the other set.
struct SetQuality {
    double hypervolume = 0;
    /// The share of the other set that this one dominates or equals.
    double coverage = 0;
};

struct Standings {
    /// By rising violation, then by falling hypervolume.
    std::vector<Standing> rows{};
    /// The runs that could not finish.
    std::vector<RuleResult> failures{};
    SetQuality front{};
    SetQuality rules{};
};

/// Sets the rules against a front, which may be empty. As in the search, a smaller violation always dominates. So only
/// the schedules with the least violation have a hypervolume, which is scaled to the box around them.
[[nodiscard]] Standings rank_rules(std::span<const RuleResult> results, std::span<const Solution> front);

}  // namespace lotflow
