#pragma once
#include <cstdint>
#include <memory>
#include <optional>

#include "model/simulation/simulator.hpp"

namespace lotflow {

struct SimulationOptions {
    /// As in RunOptions.
    std::uint64_t seed = 1;
    std::uint64_t replication = 0;
    bool keeps_trace = false;
    bool keeps_statistics = false;
};

/// One run, which can be paused and copied. A copy shares nothing that changes, so it may go on in another thread, and
/// both go on exactly as Simulator::run would have: pausing changes nothing.
///
/// The calls that run throw what Simulator::run throws. After that, each of them throws the same again.
class Simulation {
public:
    /// A machine has a free tool and a waiting lot, and is about to start a batch or to hold it.
    struct Decision {
        Time time{};
        /// Its place among the scenario's machines.
        std::uint32_t machine = 0;

        bool operator==(const Decision&) const = default;
    };

    /// Stands at time 0, before the first release. It keeps what it needs of the fab and the plan.
    explicit Simulation(const Fab& fab, const Plan& plan = {}, const SimulationOptions& options = {});
    Simulation(const Simulation& other);
    Simulation& operator=(const Simulation& other);
    Simulation(Simulation&& other) noexcept;
    Simulation& operator=(Simulation&& other) noexcept;
    ~Simulation();

    /// Leaves the decision that it stands at to the machine's rules, and pauses before the next. None at the end.
    std::optional<Decision> next_decision();
    /// Runs through all instants before `time`.
    void run_before(Time time);
    /// Runs to the end.
    const Outcome& finish();

    [[nodiscard]] bool is_over() const;
    /// The last instant at which something has happened.
    [[nodiscard]] Time now() const;
    /// What has happened so far. Throws std::logic_error without `keeps_trace`.
    [[nodiscard]] const Trace& trace() const;
    /// Throws std::logic_error without `keeps_statistics`, or before the end.
    [[nodiscard]] const Statistics& statistics() const;

private:
    struct State;
    [[nodiscard]] State& state() const;

    std::unique_ptr<State> state_;
};

}  // namespace lotflow
