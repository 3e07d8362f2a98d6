#pragma once
#include <cstdint>
#include <optional>
#include <span>

#include "engine/time.hpp"

// What rules and batch policies may know. Every time here is an expectation, never the true future of a random run.
namespace lotflow {

struct Place;

/// A waiting job.
struct WaitingJob {
    /// When it joined the queue.
    Time arrival{};
    /// kNever if it has no due date.
    Time due = kNever;
    /// The time of this step, and of all its remaining steps with this one.
    Time time{};
    Time remaining_work{};
    double weight = 1;
    int priority = 0;
    /// Its place in the sequence, from 0.
    std::uint32_t rank = 0;
    /// Identifies the job to a ShopView.
    const Place* place = nullptr;
};

/// A job that is expected at the deciding machine.
struct Arrival {
    /// Always later than now.
    Time at{};
    /// The time of its step here.
    Time time{};
    double weight = 1;
};

/// A job's next step, and the state of that step's machine.
struct NextStep {
    /// An index into the scenario's machines.
    std::uint32_t machine = 0;
    std::uint32_t tools = 1;
    /// Jobs with equal numbers may share a batch there, of `batch_size` jobs at most.
    std::uint32_t family = 0;
    std::uint32_t batch_size = 1;
    /// The time to get there, and the time of the step.
    Time transport{};
    Time time{};
    /// The shortest setup that the job would need on any tool there.
    Time setup{};
    /// How long after the end of this step the next must start, by the tightest timer that this step's end starts and
    /// the next stops; kNever without one. If `timer_from_own_time`, that counts from the end of the job's own time.
    Time timer_limit = kNever;
    bool timer_from_own_time = false;

    std::uint32_t jobs_waiting = 0;
    /// The sum of the waiting jobs' step times.
    Time work_waiting{};
    /// When the first tool there is free, which may be now.
    Time first_free{};
    /// When the machine runs dry: when a tool would first find nothing to do, given the work in its tools, in its queue
    /// and on its way there, shared evenly among the tools and in full batches. Never before `first_free`.
    Time runs_dry{};
};

/// The fab at the moment when one machine decides. Only lotflow derives from it, so that it may gain members.
class ShopView {
public:
    [[nodiscard]] virtual Time now() const = 0;

    /// The setup that the free tool would need for this job.
    [[nodiscard]] virtual Time setup(const WaitingJob& job) const = 0;
    /// Means over the machine's whole queue.
    [[nodiscard]] virtual Time mean_time() const = 0;
    [[nodiscard]] virtual Time mean_setup() const = 0;

    /// The least time left on a running timer of the job, less the work before the timed step; kNever with none.
    [[nodiscard]] virtual Time timer_slack(const WaitingJob& job) const = 0;

    // The rest is for batch policies, and for rules that declare `looks_ahead`. It throws std::logic_error for others.

    /// Empty if the job is at its last step.
    [[nodiscard]] virtual std::optional<NextStep> next_step(const WaitingJob& job) const = 0;
    /// All jobs expected at this machine before `limit`, of any family, in order. Valid until the next call.
    [[nodiscard]] virtual std::span<const Arrival> arrivals_before(Time limit) const = 0;

protected:
    ~ShopView() = default;
};

}  // namespace lotflow
