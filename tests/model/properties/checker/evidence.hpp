#pragma once
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/results/trace.hpp"
#include "tests/model/properties/cases/case.hpp"
#include "tests/model/properties/cases/itinerary.hpp"

namespace lotflow::properties {

/// One move of a job to a queue, and its stay there. It ends as a tool takes it, with a return, with the job's leaving
/// the fab, or else with the run.
struct Visit {
    std::uint32_t job = 0;
    /// The step after the job's last, and when it set out for it.
    std::uint32_t next = 0;
    Time left{};
    /// The first and the last step that it may have waited for. Without an operation, sampling leaves that open.
    std::uint32_t step = 0;
    std::uint32_t last_step = 0;
    /// At the nearest of the step's machines.
    Range arrival{};
    /// How much later it may have reached another.
    Time detour{};
    Time until{};
    /// The only tool that may take it.
    std::optional<std::uint32_t> tool{};
    const Trace::Operation* operation = nullptr;
    const Trace::Rework* rework = nullptr;
    const Trace::Recirculation* sent_back = nullptr;
    bool scrapped = false;
    /// It is the rest of the visit before, in a tool whose setup was delayed.
    bool is_in_setup = false;

    /// Whether the trace tells in which queue it stood, and from when.
    [[nodiscard]] bool known() const { return step == last_step && arrival.exact() && detour == Time::zero(); }
};

/// Never empty. The first is its lead.
using Batch = std::vector<const Trace::Operation*>;

/// From `from` until just before `to`.
struct Interval {
    Time from{};
    Time to{};

    [[nodiscard]] bool holds(Time time) const { return from <= time && time < to; }
    [[nodiscard]] Time overlap(Interval other) const {
        const Time begin = std::max(from, other.from);
        return std::max(std::min(to, other.to), begin) - begin;
    }
};

/// The parts of `whole` that none of the intervals covers.
[[nodiscard]] std::vector<Interval> gaps(std::vector<Interval> covered, Interval whole);

struct ToolSetup {
    /// Null before the first job that needs a setup.
    const Task* task = nullptr;
    /// The lots that its minimum run still asks for.
    int owed = 0;
};

/// A time in which a tool is neither busy nor stopped.
struct Idling {
    Interval time;
    ToolSetup setup;
};

/// All that one tool did.
struct Tool {
    const Machine* machine = nullptr;
    std::uint32_t index = 0;
    std::vector<Batch> batches{};
    /// By start.
    std::vector<Trace::Stop> stops{};
    /// The stops in which its work stands still.
    std::vector<Interval> pauses{};
    std::vector<Idling> idlings{};

    /// The length of the interval less the pauses in it.
    [[nodiscard]] Time worked(Interval time) const;
};

/// A trace arranged for checking, and what the checks have found.
struct Evidence {
    const Scenario& scenario;
    const Trace& trace;
    /// One for each job of the trace.
    std::vector<Job> jobs{};
    std::vector<Itinerary> itineraries{};
    /// The withdrawals as operations with the times of their batches, and when each job left.
    std::deque<Trace::Operation> called_off{};
    std::map<const Trace::Operation*, Time> left_setup{};
    /// By number, which is the order in which tools took them.
    std::map<std::uint64_t, Batch> batches{};
    /// By batch number, how the batch found its tool.
    std::map<std::uint64_t, ToolSetup> set_up_for{};
    /// By machine.
    std::vector<std::vector<Tool>> tools{};
    /// Each job's visits, in order.
    std::vector<std::vector<Visit>> journeys{};
    Faults faults{};

    /// Null if the step cannot be done on that machine.
    [[nodiscard]] const Task* task_on(std::uint32_t machine, std::uint32_t job, std::uint32_t step) const;
    [[nodiscard]] const Task& task(const Trace::Operation& done) const {
        return *task_on(done.machine, done.job, done.step);
    }
    /// The members that stayed until the start.
    [[nodiscard]] Batch started(Batch batch) const {
        std::erase_if(batch, [&](const Trace::Operation* member) { return left_setup.contains(member); });
        return batch;
    }
    [[nodiscard]] const Tool& tool(const Trace::Operation& done) const { return tools[done.machine][done.tool]; }
    /// The time for which an operation ran, as far as the run goes.
    [[nodiscard]] Time length(const Trace::Operation& done) const {
        return tool(done).worked({done.start, std::min(done.end, trace.end)});
    }
    /// The time that a job spent in the fab, as far as the run goes.
    [[nodiscard]] Interval stay(const Trace::Job& job) const {
        return {job.ready, job.completion.value_or(job.scrapped.value_or(trace.end))};
    }

    /// Note a fault unless the condition holds, and return the condition.
    bool expect(bool condition, std::uint32_t job, Time when, const char* fault);
    bool expect(bool condition, const Tool& tool, Time when, const char* fault);
    bool expect(bool condition, const std::string& subject, Time when, const char* fault);
};

/// If it has faults, the evidence is incomplete and not fit for the checks.
[[nodiscard]] Evidence gather_evidence(const Scenario& scenario, const Trace& trace);

/// Fills `tools` and `set_up_for`.
void follow_tools(Evidence& evidence);
/// Fills `journeys`: steps run in order, one at a time, and no job is lost.
void follow_jobs(Evidence& evidence);

// One check for each mechanism.
void check_releases(Evidence& evidence);
void check_tools(Evidence& evidence);
void check_setups(Evidence& evidence);
void check_batches(Evidence& evidence);
void check_stops(Evidence& evidence);
void check_timers(Evidence& evidence);
void check_dispatching(Evidence& evidence);

/// The starts and expiries of timers after the warm-up.
struct TimerTally {
    double checks = 0;
    double violations = 0;
    /// False if the trace leaves some of them open.
    bool exact = true;
};

[[nodiscard]] TimerTally tally_timers(Evidence& evidence);

/// Whether the results count what starts, or ends, at that time.
[[nodiscard]] bool counts_start(const Scenario& scenario, Time time);
[[nodiscard]] bool counts_start(const Scenario& scenario, const Trace::Operation& done);
[[nodiscard]] bool counts_end(const Scenario& scenario, Time time);

}  // namespace lotflow::properties
