#pragma once
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>

#include "model/fab/fab.hpp"
#include "model/plan/plan.hpp"
#include "model/results/failure.hpp"
#include "model/results/outcome.hpp"
#include "model/results/statistics.hpp"
#include "model/results/trace.hpp"

namespace lotflow {

struct RunOptions {
    std::uint64_t seed = 1;
    /// Runs with one seed and replication meet the same random numbers, whatever their rules and plans.
    std::uint64_t replication = 0;
    /// If set, these are overwritten with what happens in the run.
    Trace* trace = nullptr;
    Statistics* statistics = nullptr;
    /// If set, it is told the simulated time now and then, in a run that has release streams or stops.
    const std::function<void(Time)>* on_clock = nullptr;
};

/// One thread's simulator of a fab. It can be run any number of times.
class Simulator {
public:
    explicit Simulator(const Fab& fab);
    Simulator(Simulator&& other) noexcept;
    Simulator& operator=(Simulator&& other) noexcept;
    ~Simulator();

    /// Runs until all jobs have left, or to the scenario's `until`. The outcome is valid until the next run. It
    /// allocates only for a trace or statistics, and where more lots are in the fab or in a forecast than in any run
    /// before. Throws SimulationError, InputError for an endless stream without `until`, or std::invalid_argument for a
    /// plan that does not fit the scenario.
    const Outcome& run(const Plan& plan = {}, const RunOptions& options = {});

private:
    class Run;
    std::unique_ptr<Run> run_;
};

}  // namespace lotflow
