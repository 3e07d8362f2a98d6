#pragma once
#include <cstdint>
#include <functional>

#include "lotflow/engine/time.hpp"

namespace lotflow {

/// A waiting job, as a rule sees it.
struct Candidate {
    /// When it joined the queue.
    Time arrival{};
    /// kNever if it has no due date.
    Time due = kNever;
    /// The expected time of this step.
    Time time{};
    double weight = 1;
    /// Its place in the sequence, from 0.
    std::uint32_t rank = 0;
};

/// The job with the lowest score goes first.
using Score = std::function<double(const Candidate&)>;

}  // namespace lotflow
