#include "tests/model/properties/cases/runs.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "tests/model/properties/checker/checker.hpp"

namespace lotflow::properties {
namespace {

/// Precise to the microsecond for any time that a test reaches.
double hours(Time time) { return in_units(time, TimeUnit::hours); }

std::string hours(const std::optional<Time>& time) { return time ? fmt::format("{}", hours(*time)) : "never"; }

std::vector<std::string> lines_of(Trace trace) {
    std::ranges::sort(trace.operations, {}, [](const auto& done) { return std::tuple{done.batch, done.job}; });
    std::ranges::stable_sort(trace.recirculations, {}, [](const auto& back) {
        return std::tuple{back.time, back.job};
    });
    std::vector<std::string> lines;
    for (const Trace::Operation& done : trace.operations) {
        lines.push_back(
            fmt::format("batch {} on tool {}.{} taken at {}, from {} to {}, freed at {}: {} step {} ({}), there at {}, "
                        "violation {}",
                        done.batch, done.machine, done.tool, hours(done.taken), hours(done.start), hours(done.end),
                        hours(done.tool_freed), trace.jobs.at(done.job).id, done.step, done.step_name,
                        hours(done.arrival), hours(done.timer_violation)));
    }
    for (const Trace::Recirculation& back : trace.recirculations) {
        lines.push_back(fmt::format("at {} the timer of step {} sends {} back to step {}", hours(back.time),
                                    back.timed_step, trace.jobs.at(back.job).id, back.back_to));
    }
    for (const Trace::Rework& rework : trace.reworks) {
        lines.push_back(
            fmt::format("at {} {} fails step {}", hours(rework.time), trace.jobs.at(rework.job).id, rework.step));
    }
    for (const Trace::Stop& stop : trace.stops) {
        lines.push_back(fmt::format("tool {}.{} has a stop of kind {} from {} to {}", stop.machine, stop.tool,
                                    static_cast<int>(stop.kind), hours(stop.start), hours(stop.end)));
    }
    for (const Trace::Job& job : trace.jobs) {
        lines.push_back(fmt::format("{} ready {}, due {}, weight {}, completed {}, scrapped {}", job.id,
                                    hours(job.ready), hours(job.due), job.weight, hours(job.completion),
                                    hours(job.scrapped)));
    }
    lines.emplace_back("the end of the trace");
    return lines;
}

}  // namespace

Run run_on(Simulator& simulator, const std::vector<std::uint32_t>& sequence) {
    Run run;
    run.outcome = simulator.run({.sequence = sequence}, {.trace = &run.trace, .statistics = &run.statistics});
    return run;
}

Run simulate(const Case& input) {
    const Fab fab{input.scenario};
    Simulator simulator{fab};
    return run_on(simulator, input.sequence);
}

Faults differences(const Trace& expected, const Trace& found) {
    const std::vector<std::string> wanted = lines_of(expected);
    const std::vector<std::string> got = lines_of(found);
    const auto parting = std::ranges::mismatch(wanted, got);
    if (parting.in1 == wanted.end()) return {};
    Faults report;
    for (auto line = wanted.begin(); line != parting.in1; ++line) report.push_back("both:     " + *line);
    report.push_back("expected: " + *parting.in1);
    report.push_back("found:    " + *parting.in2);
    return report;
}

Faults differences(const Outcome& expected, const Outcome& found) {
    Faults faults;
    for (const Objective objective : kAllObjectives) {
        if (close(expected[objective], found[objective])) continue;
        faults.push_back(fmt::format("{} is {}, not {}", name_of(objective), found[objective], expected[objective]));
    }
    const auto counts = [](const Outcome& outcome) {
        return std::tuple{outcome.totals.timer_checks, outcome.totals.timer_misses, outcome.unfinished,
                          outcome.operation_count};
    };
    if (counts(expected) != counts(found)) faults.emplace_back("the outcome's counts differ");
    return faults;
}

Faults check_run(const Case& input) {
    const Run run = simulate(input);
    if (Faults faults = check_trace(input.scenario, run.trace); !faults.empty()) return faults;
    return check_objectives(input.scenario, run.trace, run.outcome) +
           check_statistics(input.scenario, run.trace, run.statistics);
}

}  // namespace lotflow::properties
