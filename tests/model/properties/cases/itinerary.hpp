#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/scenario/scenario.hpp"
#include "tests/model/properties/cases/range.hpp"

// The tests resolve names by themselves, so that a fault in the compiled fab cannot hide from them.
namespace lotflow::properties {

/// One step as one job meets it.
struct Task {
    std::string name;
    std::uint32_t machine = 0;
    /// The expected time of the job itself.
    Time time{};
    /// Tasks of one machine may share a batch if their groups are equal.
    std::string group;
    /// What a tool must be set up for.
    std::string family{};
    /// The time of this step and all later ones.
    Time remaining{};
    const Step* step = nullptr;
    Range own{};
    /// After this a cascading tool takes its next job.
    std::optional<Time> interval{};
    /// What the job counts for in a batch, and how large that may be.
    int size = 1;
    int batch_max = 1;
    /// Places in the route.
    std::optional<std::uint32_t> same_tool_as{};
    std::optional<std::uint32_t> rework_to{};
    /// The alternatives after the first.
    std::vector<Task> others{};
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
    std::uint32_t first_step = 0;
    /// The expected time of all steps from the first.
    Time work{};

    /// The timer's clock then starts as the job enters.
    [[nodiscard]] bool begins_within(const Span& span) const {
        return span.from < first_step && first_step <= span.timed_step && tasks[span.from].step->sample > 0;
    }
};

/// One for each job of a valid scenario. They point into the scenario and the jobs.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Scenario& scenario, const std::vector<Job>& jobs);

[[nodiscard]] bool keeps_sequence(const Machine& machine);

/// Whether the machine's policy decides by more than the size of a batch.
[[nodiscard]] bool looks_ahead(const Machine& machine);

/// The setup for `next` on a tool that ran `last`, which is null for its first job.
[[nodiscard]] Time setup_between(const Machine& machine, const Task* last, const Task& next);

/// The size below which the machine holds a batch back.
[[nodiscard]] std::size_t wanted_size(const Machine& machine);

}  // namespace lotflow::properties
