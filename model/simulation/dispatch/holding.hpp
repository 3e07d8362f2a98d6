#pragma once
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "model/simulation/dispatch/cap_watch.hpp"
#include "model/simulation/dispatch/decision_view.hpp"
#include "model/simulation/dispatch/proposal.hpp"

namespace lotflow {

/// Decides whether a batch starts or is held: by `min`, `max_wait`, `wip_cap` and the machine's policy.
class Holding {
public:
    struct Verdict {
        bool starts = true;
        std::size_t keep = std::numeric_limits<std::size_t>::max();
        double cost = 0;
    };

    explicit Holding(const FabTables& fab) : lanes_(fab.lanes.size()), cap_(fab) {}

    void reset(const FabTables& fab);

    /// A lot no longer has this step ahead of it, or has it ahead again.
    void settle(const StepRow& step) {
        step.each_work([&](const Work& work) { lanes_[work.lane].owed -= work.awaited ? 1 : 0; });
    }
    void owe(const StepRow& step) {
        step.each_work([&](const Work& work) { lanes_[work.lane].owed += work.awaited ? 1 : 0; });
    }

    /// Whether a lot beyond the `waiting` ones has a step in this lane ahead of it.
    [[nodiscard]] bool expects_more(LaneId lane, std::size_t waiting) const { return lanes_[lane].owed > waiting; }

    [[nodiscard]] CapWatch& cap() { return cap_; }
    /// Whether the cap lets no lot of the fab join the `waiting` ones in this lane.
    [[nodiscard]] bool is_cut_off(LaneId lane, std::size_t waiting) const {
        return cap_.cuts_off(lane, waiting, lanes_[lane].owed);
    }

    /// `may_grow`: the batch could still be joined by a lot that is not here yet.
    Verdict judge(const DecisionView& view, const Proposal& batch, bool may_grow);

    /// The lots that a policy's last decision was about have left the lane.
    void forget_decision(LaneId lane) { lanes_[lane].starts_at = kNever; }

    /// When the first batch held since the last call will start even if nothing else changes, or kNever.
    Time take_hold_end() { return std::exchange(hold_end_, kNever); }

private:
    struct LaneState {
        /// The lots, waiting here or elsewhere, that have a step in the lane ahead of them.
        std::uint64_t owed = 0;
        /// Set by a final decision.
        Time starts_at = kNever;
    };

    Table<LaneId, LaneState> lanes_;
    CapWatch cap_;
    Time hold_end_ = kNever;
};

}  // namespace lotflow
