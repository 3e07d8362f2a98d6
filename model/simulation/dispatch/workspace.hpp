#pragma once
#include <vector>

#include "model/simulation/dispatch/proposal.hpp"

namespace lotflow {

/// The lists that one decision fills and the next overwrites. They are kept only so that no decision allocates: they
/// are no part of the state, and a copy is empty.
struct Workspace {
    explicit Workspace(std::size_t most_lots) {
        batch.reserve(most_lots);
        for (std::vector<Place*>* list : {&contenders, &followers, &tied}) list->reserve(most_lots);
    }
    Workspace(const Workspace& /*other*/) {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment,cert-oop54-cpp): it changes nothing
    Workspace& operator=(const Workspace& /*other*/) { return *this; }

    Proposal batch;
    /// The lots that may lead the batch, those that may still join it, and those that the rules so far leave level.
    std::vector<Place*> contenders;
    std::vector<Place*> followers;
    std::vector<Place*> tied;
    /// What rules and policies are shown.
    std::vector<WaitingJob> jobs;
    std::vector<Arrival> joiners;
    std::vector<Arrival> arrivals;
};

}  // namespace lotflow
