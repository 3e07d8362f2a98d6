#pragma once
#include <string>

#include "cli/output/terminal_text.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow::cli {

/// The first lines of a report: the scenario's name, if it has one, and a summary that ends with the time unit.
[[nodiscard]] inline std::string heading(const Scenario& scenario, const std::string& summary) {
    const std::string title = scenario.name.empty() ? "" : paragraph(scenario.name);
    const std::string origin = scenario.start ? ", and time 0 is " + format_date(*scenario.start) : "";
    return title + paragraph(summary + " Times are in " + symbol_of(scenario.time_unit) + origin + ".");
}

}  // namespace lotflow::cli
