#include "tests/fuzz/accepted.hpp"

#include <algorithm>
#include <cmath>

#include "model/fab/flow_graph.hpp"
#include "model/fab/load/load.hpp"
#include "model/io/scenario_file.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/simulation/simulator.hpp"
#include "tests/fuzz/expect.hpp"

namespace lotflow::fuzz {
namespace {

constexpr int kMostTools = 6;
constexpr int kMostLotsOfRelease = 4;
constexpr std::int64_t kMostRecurrences = 60;
constexpr int kMostRepeats = 5;
constexpr double kMostPasses = 50;

/// Cuts a valid scenario down to a run of milliseconds, since a run that is merely huge is no finding.
class Shortener {
public:
    void shorten(Scenario& scenario) {
        for (Machine& machine : scenario.machines) shorten(machine);
        for (Route& route : scenario.routes) shorten(route.steps);
        for (Job& job : scenario.jobs) shorten(job.steps);
        for (Release& stream : scenario.releases) {
            stream.lots = std::min(stream.lots, kMostLotsOfRelease);
            if (stream.count) stream.count = std::min(*stream.count, kMostRecurrences);
            if (!stream.count) note_interval(stream.every);
        }
        SimulationSettings& run = scenario.simulation;
        if (run.until.value_or(kNever) <= horizon_) return;
        run.until = horizon_;
        if (run.warmup >= horizon_) run.warmup = horizon_ / 2;
    }

private:
    void shorten(Machine& machine) {
        machine.count = std::min(machine.count, kMostTools);
        if (machine.breakdowns) note_interval(machine.breakdowns->between);
        if (machine.shifts) note_interval(machine.shifts->period);
        for (Maintenance& stop : machine.maintenance) {
            if (stop.every) note_interval(*stop.every);
        }
    }

    static void shorten(std::vector<Step>& steps) {
        double passes = 1;
        for (Step& step : steps) {
            for (Timer& timer : step.timers) timer.max_repeats = std::min(timer.max_repeats, kMostRepeats);
            if (!step.rework) continue;
            step.rework->chance = std::min(step.rework->chance, 1 - passes / kMostPasses);
            passes = std::min(passes / (1 - step.rework->chance), kMostPasses);
        }
    }

    /// Ends the run after some of these intervals.
    void note_interval(Time interval) {
        horizon_ = std::min(horizon_, nearest_time(in_microseconds(interval) * kMostRecurrences));
    }

    void note_interval(Distribution& interval) {
        const Time mean = interval.parameters()[0];
        const Time sd = interval.parameters()[1];
        // Nearly all draws of so skewed a time are far below its mean.
        if (interval.kind() >= Distribution::Kind::lognormal && sd / 3 > mean) interval = mean;
        note_interval(interval.mean());
    }

    Time horizon_ = kNever;
};

void check_round_trip(const Scenario& scenario) {
    const std::string yaml = to_yaml(scenario);
    std::string again;
    try {
        again = to_yaml(ScenarioFile::from_text(yaml).read());
    } catch (const InputError& error) {
        again = error.what();
    }
    if (again != yaml) expect(false, "a scenario reads back as it was written", yaml + "\n-- gave --\n" + again);
}

void check_run(const Fab& fab) {
    Simulator simulator(fab);
    Trace trace;
    Statistics statistics;
    try {
        const Outcome observed = simulator.run({}, {.trace = &trace, .statistics = &statistics});
        const Outcome& plain = simulator.run();
        for (const Objective objective : kAllObjectives) {
            expect(std::isfinite(plain[objective]), "each objective is finite", name_of(objective));
            expect(plain[objective] == observed[objective], "a run repeats, observed or not", name_of(objective));
        }
    } catch (const SimulationError& error) {
        expect(!std::string_view(error.what()).empty(), "a failed run is explained", "");
    }
}

}  // namespace

void exercise(Scenario scenario) {
    check_round_trip(scenario);
    (void)expected_load(Fab(scenario));
    Shortener().shorten(scenario);
    const Fab fab(std::move(scenario));
    (void)flow_graph(fab);
    check_run(fab);
}

}  // namespace lotflow::fuzz
