#include "model/simulation/dispatch/cap_watch.hpp"

#include <algorithm>

namespace lotflow {

CapWatch::CapWatch(const FabTables& fab) : fab_(&fab), until_(fab.scenario.simulation.until.value_or(kNever)) {
    if (!fab.scenario.wip_cap) return;
    for (const LaneRow& lane : fab.lanes) {
        at_start_.push_back({.outside = lane.job_count});
        if (lane.outgrows_cap) affected_.push_back(lane.machine);
    }
    for (std::size_t job = 0; job < fab.jobs.size(); ++job) {
        const OriginRow& origin = fab.jobs[job];
        const bool comes_in_time = fab.scenario.jobs[job].ready < until_;
        for (const Work* work : origin.route->awaited_visits) {
            if (work->step < origin.first_step) {
                --at_start_[work->lane].outside;
            } else if (comes_in_time) {
                ++at_start_[work->lane].listed;
            }
        }
        if (comes_in_time) continue;
        for (const Work* work : origin.route->line_visits) affected_.push_back(work->machine);
    }
    std::ranges::sort(affected_);
    affected_.erase(std::unique(affected_.begin(), affected_.end()), affected_.end());
    lanes_ = at_start_;
}

void CapWatch::reset() {
    std::ranges::copy(at_start_, lanes_.begin());
    grip_ = Grip::open;
    has_news_ = false;
}

void CapWatch::admit(const Lot& lot) {
    has_news_ = true;
    for (const Work* work : lot.route().awaited_visits) {
        if (work->step < lot.step) continue;
        --lanes_[work->lane].outside;
        if (lot.is_listed()) --lanes_[work->lane].listed;
    }
}

bool CapWatch::starves(const Proposal& batch) const {
    if (grip_ == Grip::closed && !batch.is_short()) return false;
    const auto cap = static_cast<std::uint64_t>(fab_->scenario.wip_cap.value_or(0));
    const std::uint64_t free_places =
        grip_ == Grip::stalled ? 0 : cap - std::min<std::uint64_t>(cap, batch.members().size());
    const std::uint64_t most = (free_places + lanes_[batch.lane()].listed) * fab_->lanes[batch.lane()].most_size;
    return most < std::max(batch.shortfall(), 1U);
}

}  // namespace lotflow
