#pragma once
#include <algorithm>
#include <utility>

#include "model/simulation/floor/floor.hpp"

// The family that each tool is set up for, and what is left of its minimum run.
namespace lotflow::setups {

[[nodiscard]] inline Time time(const Floor& floor, ToolId tool, const Work& work) {
    if (work.family == kNo<FamilyId> || floor.tools[tool].family == kNo<FamilyId>) return Time::zero();
    const FamilyId from = floor.tools[tool].family;
    if (work.setup_time != kNever) return from == work.family ? Time::zero() : work.setup_time;
    const FamilyRow& to = floor.fab->families[work.family];
    const auto listed = std::lower_bound(to.from.begin(), to.from.end(), std::pair{from, Time::min()});
    if (listed != to.from.end() && listed->first == from) return listed->second;
    return from == work.family ? Time::zero() : to.from_others;
}

/// Sets the tool up for the work of a batch's lead, and returns how long that takes.
inline Time change(Floor& floor, ToolId id, const Work& work) {
    const Time needed = time(floor, id, work);
    if (work.family == kNo<FamilyId> || floor.tools[id].family == work.family) return needed;
    Tool& tool = floor.tools[id];
    tool.run_left = tool.family == kNo<FamilyId> ? 0 : floor.fab->families[work.family].min_run;
    tool.family = work.family;
    tool.lane = work.lane;
    return needed;
}

}  // namespace lotflow::setups
