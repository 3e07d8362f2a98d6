#pragma once
#include <vector>

#include "model/simulation/dispatch/holding.hpp"
#include "model/simulation/dispatch/ranking.hpp"

namespace lotflow {

/// Works out the batch that a tool starts, wherever that is more than the front of the queue. It changes no queue.
class Selector {
public:
    Selector(const FabTables& fab, DecisionView& view, Holding& holding, const ToolSetups& setups);

    /// The members of the batch, best first; empty if there is none to start. `force` starts a held one.
    std::span<Place* const> select(Station& station, std::uint32_t tool, Time now, bool force);

    /// Of the free tools that may take the batch selected last, the one with the shortest setup.
    [[nodiscard]] std::uint32_t quickest_tool(const Station& station) const;

private:
    /// The lane that a tool in a minimum run is bound to, if any.
    [[nodiscard]] LaneId bound_lane(const Station& station, std::uint32_t tool) const;
    [[nodiscard]] static bool keeps_run(const Work& work, LaneId bound) {
        return bound == kNo<LaneId> || work.lane == bound || work.family == kNo<FamilyId>;
    }
    [[nodiscard]] static bool suits(const Place& place, std::uint32_t tool, LaneId bound) {
        return place.lot->may_use(tool) && keeps_run(*place.work, bound);
    }

    bool select_from_line(Station& station, bool force);
    bool select_by_rule(Station& station, bool force);
    void list_contenders(Station& station, bool force);
    [[nodiscard]] bool is_surely_held(const Station& station, Lane& lane) const;
    void list_from_lane(Station& station, Lane& lane);
    void list_from_tree(const MachineRow& machine, const Lane& lane, UrgencyTree& tree);
    void fill_batch(Station& station, Place& lead);
    void fill_from_tree(const MachineRow& machine, UrgencyTree& tree);

    DecisionView& view_;
    Holding& holding_;
    const ToolSetups& setups_;
    std::uint32_t tool_ = 0;
    LaneId bound_ = kNo<LaneId>;
    Ranking ranking_;
    Proposal batch_;
    /// The lots that may lead the batch, and those that may still join it.
    std::vector<Place*> contenders_;
    std::vector<Place*> followers_;
};

}  // namespace lotflow
