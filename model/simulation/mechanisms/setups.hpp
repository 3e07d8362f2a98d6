#pragma once
#include <algorithm>

#include "model/simulation/lot.hpp"

namespace lotflow {

/// The family that each tool is set up for, the batch that waits for its setup, and what is left of its minimum run.
class ToolSetups {
public:
    explicit ToolSetups(const FabTables& fab) : fab_(fab), tools_(fab.families.empty() ? 0 : fab.tool_count) {}

    void reset() { std::fill(tools_.begin(), tools_.end(), State{}); }

    [[nodiscard]] Time time(ToolId tool, const Work& work) const {
        if (work.family == kNo<FamilyId> || tools_[tool].family == kNo<FamilyId>) return Time::zero();
        const FamilyId from = tools_[tool].family;
        if (work.setup_time != kNever) return from == work.family ? Time::zero() : work.setup_time;
        const FamilyRow& to = fab_.families[work.family];
        const auto listed = std::lower_bound(to.from.begin(), to.from.end(), std::pair{from, Time::min()});
        if (listed != to.from.end() && listed->first == from) return listed->second;
        return from == work.family ? Time::zero() : to.from_others;
    }

    /// The lane of the lots that the tool must still run before its next setup; kNo if it is not bound.
    [[nodiscard]] LaneId running_lane(ToolId tool) const {
        return tools_.empty() || tools_[tool].run_left == 0 ? kNo<LaneId> : tools_[tool].lane;
    }

    /// Sets the tool up for the batch's lead, and returns how long that takes.
    Time change(ToolId tool, const Place& lead) {
        const Work& work = *lead.work;
        if (work.family == kNo<FamilyId>) return Time::zero();
        const Time needed = time(tool, work);
        State& state = tools_[tool];
        if (state.family != work.family) {
            state = {work.family, work.lane, state.family == kNo<FamilyId> ? 0 : fab_.families[work.family].min_run};
        }
        return needed;
    }

    /// The batch starts, and counts towards the minimum run.
    void count_run(ToolId tool, const Place& lead) {
        if (lead.work->family == kNo<FamilyId>) return;
        std::uint32_t& left = tools_[tool].run_left;
        for (const Place* member = &lead; member != nullptr && left != 0; member = member->next) --left;
    }

    /// The chain of lots for which the tool is being set up; null if there is none, or all have left.
    [[nodiscard]] Place*& waiting_batch(ToolId tool) { return tools_[tool].waiting_batch; }
    /// Of a tool that has been set up.
    [[nodiscard]] MachineId machine_of(ToolId tool) const { return fab_.lanes[tools_[tool].lane].machine; }

private:
    struct State {
        FamilyId family = kNo<FamilyId>;
        LaneId lane = kNo<LaneId>;
        std::uint32_t run_left = 0;
        Place* waiting_batch = nullptr;
    };

    const FabTables& fab_;
    Table<ToolId, State> tools_;
};

}  // namespace lotflow
