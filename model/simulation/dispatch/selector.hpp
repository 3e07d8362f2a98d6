#pragma once
#include <vector>

#include "lotflow/model/simulation/dispatch/holding.hpp"
#include "lotflow/model/simulation/dispatch/ranking.hpp"

namespace lotflow {

/// Works out the batch that a tool starts, wherever that is more than the front of the queue. It changes no queue.
class Selector {
public:
    Selector(const FabTables& fab, DecisionView& view, Holding& holding);

    /// The members of the batch, best first; empty if there is none to start. `force` starts a held one.
    std::span<Place* const> select(Station& station, std::uint32_t tool, Time now, bool force);

private:
    bool select_from_line(Station& station, bool force);
    bool select_by_rule(Station& station, bool force);
    void list_contenders(Station& station, bool force);
    [[nodiscard]] bool is_surely_held(const Station& station, Lane& lane) const;
    void fill_batch(const MachineRow& machine, Lane& lane, Place& lead);

    DecisionView& view_;
    Holding& holding_;
    Ranking ranking_;
    Proposal batch_;
    /// The lots that may lead the batch, and those that may still join it.
    std::vector<Place*> contenders_;
    std::vector<Place*> followers_;
};

}  // namespace lotflow
