#pragma once
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/simulation/dispatch/proposal.hpp"

namespace lotflow {

/// Knows which lots can still come to a lane while `wip_cap` keeps the streams out, so that no tool waits for one that
/// cannot. Without a cap it is always open, and does nothing.
class CapWatch {
public:
    enum class Grip : std::uint8_t {
        open,
        /// The fab is at its cap, and the streams have more lots.
        closed,
        /// On top of that, every lot waits in a queue. None can leave unless a held batch starts.
        stalled,
    };

    explicit CapWatch(const FabTables& fab);

    void reset();
    /// The lot enters the fab.
    void admit(const Lot& lot);
    /// Whether a lot has entered since the last call.
    bool take_news() { return std::exchange(has_news_, false); }

    [[nodiscard]] Grip grip() const { return grip_; }
    void set_grip(Grip grip) { grip_ = grip; }
    /// The machines whose holds may end when the cap closes.
    [[nodiscard]] std::span<const MachineId> affected_machines() const { return affected_; }

    /// Whether the lots that wait in the lane can be joined by none that is in the fab. `owed` lots, in the fab or not,
    /// have the lane ahead of them.
    [[nodiscard]] bool cuts_off(LaneId lane, std::size_t waiting, std::uint64_t owed) const {
        if (grip_ == Grip::open) return false;
        return grip_ == Grip::stalled || (fab_->lanes[lane].outgrows_cap && owed - lanes_[lane].outside <= waiting);
    }
    /// Of a lane that is cut off: whether all lots that can still enter are too few for the batch.
    [[nodiscard]] bool starves(const Proposal& batch) const;
    /// Whether a tool would wait in vain for another lot of its minimum run.
    [[nodiscard]] bool starves_run(LaneId lane) const { return grip_ == Grip::stalled && lanes_[lane].listed == 0; }
    /// Whether a line would wait in vain for this absent job.
    [[nodiscard]] bool keeps_away(const Lot& lot, Time now) const {
        return grip_ != Grip::open && (lot.ready >= until_ || (grip_ == Grip::stalled && lot.ready <= now));
    }

private:
    struct Coming {
        /// The lots with the lane ahead of them that have not entered, and of those the jobs that will before the end.
        std::uint64_t outside = 0;
        std::uint64_t listed = 0;
    };

    const FabTables* fab_;
    Time until_;
    Table<LaneId, Coming> at_start_;
    Table<LaneId, Coming> lanes_;
    std::vector<MachineId> affected_;
    Grip grip_ = Grip::open;
    bool has_news_ = false;
};

}  // namespace lotflow
