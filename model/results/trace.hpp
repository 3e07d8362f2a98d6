#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/time.hpp"

namespace lotflow {

enum class StopKind : std::uint8_t { breakdown, maintenance, off_shift };

/// Everything that happened in one run. Indices count from 0.
struct Trace {
    struct Job {
        std::string id;
        /// For a lot of a release stream, when it entered the fab.
        Time ready{};
        std::optional<Time> due;
        double weight = 1;
        /// When the job ended its last step.
        std::optional<Time> completion;
        /// When a timer scrapped it.
        std::optional<Time> scrapped;
        std::string product{};
        /// The index of the release stream that it came from.
        std::optional<std::uint32_t> release{};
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
        /// When the tool took it. Any setup runs from then until the start, but for the time that stops halt it.
        Time taken{};
        /// kNever for what had not happened when the run ended.
        Time start = kNever;
        Time end = kNever;
        /// When the tool was rid of it: at the end, or earlier on a cascading tool.
        Time tool_freed = kNever;
        /// By how much this start was later than the step's timers allow, summed over them.
        Time timer_violation{};
        /// The last start that all the step's running timers allow; kNever with none.
        Time latest_start = kNever;
        /// The length of the setup itself.
        Time setup{};
    };

    /// A job that a tool took and never started: a stop delayed the setup, and the job's timer expired.
    struct Withdrawal {
        /// It has no start and no end. Its batch may have gone on without it.
        Operation operation{};
        Time time{};
        /// The setup was for this job's family.
        bool led_batch = false;
    };

    /// A job that a timer sent back.
    struct Recirculation {
        std::uint32_t job = 0;
        Time time{};
        /// The places in the route of the timed step, and of the step that the job went back to.
        std::uint32_t timed_step = 0;
        std::uint32_t back_to = 0;
    };

    /// A job that failed a step, and goes back.
    struct Rework {
        std::uint32_t job = 0;
        Time time{};
        std::uint32_t step = 0;
        std::uint32_t back_to = 0;
    };

    /// A time in which a tool starts nothing. Off-shift times may overlap the other two kinds.
    struct Stop {
        StopKind kind = StopKind::breakdown;
        std::uint32_t machine = 0;
        std::uint32_t tool = 0;
        Time start{};
        /// It may lie beyond the end of the run.
        Time end{};
    };

    /// The scenario's jobs in its order, then the lots of its streams as they entered.
    std::vector<Job> jobs;
    /// By batch.
    std::vector<Operation> operations;
    /// In the order in which they happened.
    std::vector<Recirculation> recirculations;
    std::vector<Rework> reworks{};
    std::vector<Stop> stops{};
    /// When the run ended.
    Time end{};
    /// By batch. They are not among the operations.
    std::vector<Withdrawal> withdrawals{};
};

}  // namespace lotflow
