#pragma once
#include <span>

#include "model/simulation/dispatch/holding.hpp"

namespace lotflow {

/// Works out the batch that one tool starts, wherever that is more than the front of the queue. It changes no queue.
class Selector {
public:
    /// `force` starts a held batch.
    Selector(const DecisionView& view, Holding& holding, bool force);

    /// Whether there is a batch to start. It is left in the workspace, best lot first.
    bool select() { return machine_.keeps_line ? select_from_line() : select_by_rule(); }
    /// Of the free tools that may take that batch, the one with the shortest setup.
    [[nodiscard]] std::uint32_t quickest_tool() const;

private:
    /// The lane that a tool in a minimum run is bound to, if any.
    [[nodiscard]] LaneId bound_lane(std::uint32_t tool) const;
    [[nodiscard]] static bool keeps_run(const Work& work, LaneId bound) {
        return bound == kNo<LaneId> || work.lane == bound || work.family == kNo<FamilyId>;
    }
    [[nodiscard]] bool suits(const Place& place, std::uint32_t tool, LaneId bound) const {
        return lots_[place.lot].may_use(tool) && keeps_run(*place.work, bound);
    }

    bool select_from_line();
    bool select_by_rule();
    [[nodiscard]] bool is_surely_held(Lane lane) const;
    void list_contenders(Lane lane);
    void fill_batch(Place& lead);
    /// The one that the machine's rules put first, of at least one.
    Place& best_of(std::span<Place* const> places);

    const DecisionView& view_;
    Holding& holding_;
    bool force_;
    Lots& lots_ = view_.floor.lots;
    Station& station_ = view_.station;
    const MachineRow& machine_ = station_.machine;
    Proposal& batch_ = view_.room.batch;
    LaneId bound_ = kNo<LaneId>;
};

}  // namespace lotflow
