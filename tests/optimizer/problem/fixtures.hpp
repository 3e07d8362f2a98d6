#pragma once
#include <string>
#include <vector>

#include "optimizer/run/optimize.hpp"

namespace lotflow::test {

using Values = std::vector<double>;

inline Optimization optimize_text(const std::string& yaml, const OptimizeOptions& options = {}) {
    return optimize(ScenarioFile::from_text(yaml), {}, options);
}

/// The values of a solution's settings, with a space between them.
inline std::string values_of(const Solution& solution) {
    std::string text;
    for (const Setting& setting : solution.settings) text += (text.empty() ? "" : " ") + setting.value;
    return text;
}

/// Four jobs of 1 h. On 1, 2, 3 and 4 tools they end at 4, 2, 2 and 1 h.
inline const std::string kFourJobs = R"(machines: {m: {cost: 10}}
routes: {r: [{machine: m, time: 1}]}
jobs: [{id: a, route: r}, {id: b, route: r}, {id: c, route: r}, {id: d, route: r}]
)";

}  // namespace lotflow::test
