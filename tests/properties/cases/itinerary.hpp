#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "lotflow/model/scenario/scenario.hpp"

// The tests resolve names by themselves, so that a fault in the compiled fab cannot hide from them.
namespace lotflow::properties {

/// One step as one job meets it.
struct Task {
    std::string name;
    std::uint32_t machine = 0;
    Time time{};
    /// Tasks of one machine may share a batch if their groups are equal.
    std::string group;
    /// What a tool must be set up for.
    std::string family{};
    /// The time of this step and all later ones.
    Time remaining{};
};

/// A timer with its places in the route.
struct Span {
    std::uint32_t from = 0;
    std::uint32_t timed_step = 0;
    Timer timer;

    [[nodiscard]] bool can_expire(int returns_so_far) const {
        return timer.on_expiry == OnExpiry::scrap ||
               (timer.on_expiry == OnExpiry::recirculate && returns_so_far < timer.max_repeats);
    }
};

/// What the scenario asks of one job.
struct Itinerary {
    std::vector<Task> tasks;
    /// By timed step, then as listed.
    std::vector<Span> spans;
};

/// One for each job of a valid scenario.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Scenario& scenario);

[[nodiscard]] bool keeps_sequence(const Machine& machine);

/// Whether the machine's policy decides by more than the size of a batch.
[[nodiscard]] bool looks_ahead(const Machine& machine);

/// The setup for `next` on a tool that ran `last`, which is null for its first job.
[[nodiscard]] Time setup_between(const Machine& machine, const Task* last, const Task& next);

/// The size below which the machine holds a batch back.
[[nodiscard]] std::size_t wanted_size(const Machine& machine);

}  // namespace lotflow::properties
