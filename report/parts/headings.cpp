#include "report/parts/headings.hpp"

#include <cstddef>

#include <fmt/format.h>

#include "report/formats/terminal_text.hpp"

namespace lotflow::report {

bool is_one_schedule(const Scenario& scenario) {
    return !scenario.simulation.until && scenario.simulation.replications == 1;
}

std::string describe_runs(const Scenario& scenario, std::uint64_t seed) {
    const SimulationSettings& run = scenario.simulation;
    const auto shown = [&](Time time) {
        return fmt::format("{:.9g} {}", in_units(time, scenario.time_unit), symbol_of(scenario.time_unit));
    };
    std::string text = counted(static_cast<std::size_t>(run.replications), "replication");
    if (run.until) text += " of " + shown(*run.until);
    if (run.warmup > Time::zero()) text += ", measured after a warm-up of " + shown(run.warmup);
    return text + fmt::format(", with seed {}. ", seed) +
           (run.replications > 1 ? "Figures are means, and ± is half the width of a 95% interval."
                                 : "--replications N gives intervals.");
}

std::string heading(const Scenario& scenario, const std::string& summary) {
    const std::string title = scenario.name.empty() ? "" : paragraph(scenario.name);
    const std::string origin = scenario.start ? ", and time 0 is " + format_date(*scenario.start) : "";
    return title + paragraph(summary + " Times are in " + symbol_of(scenario.time_unit) + origin + ".");
}

}  // namespace lotflow::report
