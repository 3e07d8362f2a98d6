#pragma once
#include <compare>
#include <cstdint>
#include <optional>
#include <string>

#include "tests/model/properties/cases/itinerary.hpp"

namespace lotflow::properties {

/// A job in a queue, as a dispatching rule sees it.
struct Contender {
    const Job* job = nullptr;
    const Task* task = nullptr;
    Time arrival{};
    // What a trace does not tell: the job's place in the sequence, and the slack of its tightest timer.
    std::optional<std::size_t> place{};
    std::optional<Time> timer_slack{};
};

/// The moment at which a free tool chooses.
struct Decision {
    const Machine& machine;
    Time now{};
    /// What the tool is set up for; null before its first job.
    const Task* last = nullptr;
};

/// Whether the tests have a version of their own of the rule. They have none of those that look ahead, nor of those
/// whose ties depend on rounding.
[[nodiscard]] bool knows_rule(const std::string& name);

/// `less` if `one` goes first by the machine's rules and their tie-breakers; `unordered` if that takes an unknown rule
/// or fact.
[[nodiscard]] std::partial_ordering rank(const Decision& decision, const Contender& one, const Contender& other);

}  // namespace lotflow::properties
