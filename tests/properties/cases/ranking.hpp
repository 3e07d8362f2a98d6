#pragma once
#include <compare>
#include <cstdint>
#include <optional>

#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow::properties {

/// A job in a queue, as a dispatching rule sees it.
struct Contender {
    const Job* job = nullptr;
    Time step_time{};
    Time arrival{};
    /// The job's place in the sequence, which a trace does not tell.
    std::optional<std::size_t> place{};
};

/// `less` if `one` goes first by the machine's rules and their tie-breakers; `unordered` if it takes an unknown place.
[[nodiscard]] std::partial_ordering rank(const Machine& machine, const Contender& one, const Contender& other);

}  // namespace lotflow::properties
