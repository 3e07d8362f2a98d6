#pragma once
#include <algorithm>

#include "lotflow/model/fab/tables.hpp"

namespace lotflow {

/// The family that each tool is set up for.
class ToolSetups {
public:
    explicit ToolSetups(const FabTables& fab) : fab_(fab), families_(fab.families.empty() ? 0 : fab.tool_count) {}

    void reset() { std::fill(families_.begin(), families_.end(), kNo<FamilyId>); }

    [[nodiscard]] Time time(ToolId tool, const Work& work) const {
        if (work.family == kNo<FamilyId> || families_[tool] == kNo<FamilyId>) return Time::zero();
        const FamilyId from = families_[tool];
        const FamilyRow& to = fab_.families[work.family];
        const auto listed = std::lower_bound(to.from.begin(), to.from.end(), std::pair{from, Time::min()});
        if (listed != to.from.end() && listed->first == from) return listed->second;
        return from == work.family ? Time::zero() : to.from_others;
    }

    /// Sets the tool up for the work, and returns how long that takes.
    Time change(ToolId tool, const Work& work) {
        const Time needed = time(tool, work);
        if (work.family != kNo<FamilyId>) families_[tool] = work.family;
        return needed;
    }

private:
    const FabTables& fab_;
    Table<ToolId, FamilyId> families_;
};

}  // namespace lotflow
