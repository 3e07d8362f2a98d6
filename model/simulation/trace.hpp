#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lotflow/engine/time.hpp"

namespace lotflow {

/// Everything that happened in one run. Indices count from 0.
struct Trace {
    struct Job {
        std::string id;
        Time ready{};
        std::optional<Time> due;
        double weight = 1;
        /// When the job ended its last step.
        std::optional<Time> completion;
        /// When a timer scrapped it.
        std::optional<Time> scrapped;
    };

    struct Operation {
        std::uint32_t job = 0;
        /// The place in the job's route, and the step's name.
        std::uint32_t step = 0;
        std::string step_name;
        /// An index into the scenario's machines, and the tool within that machine.
        std::uint32_t machine = 0;
        std::uint32_t tool = 0;
        /// Shared by the operations of one batch. Batches are numbered as tools take them.
        std::uint64_t batch = 0;
        /// When the job joined the queue.
        Time arrival{};
        /// When the tool took it. Any setup runs from then until the start.
        Time taken{};
        Time start{};
        Time end{};
        /// By how much this start was later than the step's timers allow, summed over them.
        Time timer_violation{};
    };

    /// A job that a timer sent back.
    struct Recirculation {
        std::uint32_t job = 0;
        Time time{};
        /// The places in the route of the timed step, and of the step that the job went back to.
        std::uint32_t timed_step = 0;
        std::uint32_t back_to = 0;
    };

    /// The scenario's jobs, in its order.
    std::vector<Job> jobs;
    /// By batch.
    std::vector<Operation> operations;
    /// In the order in which they happened.
    std::vector<Recirculation> recirculations;
};

}  // namespace lotflow
