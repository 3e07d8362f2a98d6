#pragma once
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "model/io/scenario_file.hpp"
#include "model/simulation/simulator.hpp"

namespace lotflow::test {

/// One traced run, with times in the scenario's unit.
struct Simulated {
    Fab fab;
    Outcome outcome{};
    Trace trace{};

    explicit Simulated(Scenario scenario, const Plan& plan = {}, RunOptions options = {}) : fab(std::move(scenario)) {
        options.trace = &trace;
        outcome = Simulator(fab).run(plan, options);
    }

    double operator[](Objective objective) const { return outcome[objective]; }
    [[nodiscard]] double in_units(Time time) const { return lotflow::in_units(time, fab.scenario().time_unit); }

    [[nodiscard]] std::vector<Trace::Operation> operations(std::string_view job) const {
        std::vector<Trace::Operation> found;
        for (const auto& operation : trace.operations) {
            if (trace.jobs[operation.job].id == job) found.push_back(operation);
        }
        return found;
    }

    [[nodiscard]] std::vector<double> starts(std::string_view job) const {
        std::vector<double> times;
        for (const auto& operation : operations(job)) times.push_back(in_units(operation.start));
        return times;
    }

    [[nodiscard]] double completion(std::string_view job) const {
        const auto all = operations(job);
        return in_units(all.at(all.size() - 1).end);
    }

    /// The batches of a machine as they start: "A+B C".
    [[nodiscard]] std::string batches(std::string_view machine) const {
        std::string text;
        std::uint64_t batch = 0;
        for (const auto& operation : trace.operations) {
            if (fab.scenario().machines[operation.machine].name != machine) continue;
            if (!text.empty()) text += operation.batch == batch ? '+' : ' ';
            text += trace.jobs[operation.job].id;
            batch = operation.batch;
        }
        return text;
    }
};

inline Scenario read_text(std::string_view yaml, const std::vector<Setting>& settings = {}) {
    return ScenarioFile::from_text(yaml).read(settings);
}

inline Simulated simulate_text(std::string_view yaml, const std::vector<Setting>& settings = {}) {
    return Simulated(read_text(yaml, settings));
}

using Times = std::vector<double>;

}  // namespace lotflow::test
