#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "model/simulation/lots/chance.hpp"
#include "model/simulation/lots/lots.hpp"
#include "model/simulation/lots/seldom.hpp"

namespace lotflow {

/// Hands out the lots of the listed jobs by ready time.
class Releases {
public:
    explicit Releases(const FabTables& fab);

    /// Puts every lot before its first step, and ranks it. Throws std::invalid_argument for a wrong sequence.
    void reset(Lots& lots, std::span<const std::uint32_t> sequence, const Chance& chance);

    /// The lots that begin in the middle of their routes.
    [[nodiscard]] std::span<const LotId> under_way() const { return under_way_; }

    /// kNever when all are out.
    [[nodiscard]] Time next_time() const { return next_time_; }

    /// Calls `enter` with each lot that is ready at next_time().
    template <class Enter>
    void release(Lots& lots, Enter enter) {
        const std::size_t first = first_slot_[next_group_];
        const std::size_t stop = first_slot_[++next_group_];
        next_time_ = times_[next_group_];
        for (std::size_t slot = first; slot < stop; ++slot) {
            if (seldom(slot + kAhead < prefetch_below_)) {
                __builtin_prefetch(&lots[order_[slot + kAhead]], 1);
                __builtin_prefetch(&lots[lots[order_[slot + kAhead / 2]].place], 1);
            }
            enter(lots[order_[slot]]);
        }
    }

private:
    /// Of many lots, each is fetched this many places before its turn.
    static constexpr std::size_t kAhead = 16;

    void order_groups(std::span<const std::uint32_t> sequence);

    std::span<const OriginRow> origins_;
    std::vector<LotId> under_way_;
    std::vector<LotId> order_;
    std::size_t prefetch_below_ = order_.size() > kCachedLots ? order_.size() : 0;
    std::vector<std::uint16_t> is_ranked_;
    // A group is the jobs of one ready time. A last, empty one is never ready.
    std::vector<Time> times_;
    std::vector<std::uint32_t> first_slot_;
    std::vector<std::uint32_t> next_slot_;
    std::vector<std::uint32_t> group_of_job_;
    Time next_time_ = kNever;
    std::uint32_t next_group_ = 0;
    /// Some first step has a lane, which is cheapest to fill in sequence order.
    bool feeds_lanes_ = false;
    bool is_random_;
    /// A run may read what the last one left in a lot.
    bool must_wipe_ = false;
};

}  // namespace lotflow
