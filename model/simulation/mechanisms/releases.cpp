#include "model/simulation/mechanisms/releases.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace lotflow {

Releases::Releases(const FabTables& fab)
    : origins_(fab.jobs), order_(origins_.size()), is_ranked_(origins_.size()), is_random_(fab.is_random) {
    for (const RouteRow& route : fab.routes) {
        feeds_lanes_ |= !fab.machines[route.steps.front().work.machine].keeps_line;
        must_wipe_ |= route.remembered_tools != 0 || (fab.has_transport && route.most_alternatives != 0);
        for (const TimerRow& timer : route.timers) must_wipe_ |= timer.on_expiry != OnExpiry::record;
    }

    std::vector<std::uint32_t> file_order(origins_.size());
    std::iota(file_order.begin(), file_order.end(), 0);
    for (const std::uint32_t number : file_order) {
        if (origins_[number].first_step != origins_[number].route->steps.data()) under_way_.push_back(lot_id(number));
        times_.push_back(fab.scenario.jobs[number].ready);
    }
    must_wipe_ |= is_random_ || !under_way_.empty();

    times_.push_back(kNever);
    std::sort(times_.begin(), times_.end());
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
    first_slot_.assign(times_.size(), 0);
    for (const Job& job : fab.scenario.jobs) {
        const auto group = std::lower_bound(times_.begin(), times_.end(), job.ready) - times_.begin();
        group_of_job_.push_back(static_cast<std::uint32_t>(group));
        ++first_slot_[group_of_job_.back() + 1];
    }
    std::partial_sum(first_slot_.begin(), first_slot_.end(), first_slot_.begin());
    order_groups(file_order);
}

void Releases::reset(Lots& lots, std::span<const std::uint32_t> sequence, const Chance& chance) {
    constexpr const char* kMisfit = "a sequence must hold each of the scenario's jobs once";
    if (sequence.size() != origins_.size()) throw std::invalid_argument(kMisfit);
    std::fill(is_ranked_.begin(), is_ranked_.end(), 0);
    const std::span<Lot> listed = lots.listed();
    std::uint32_t rank = 0;
    for (const std::uint32_t job : sequence) {
        if (job >= sequence.size() || std::exchange(is_ranked_[job], 1) != 0) throw std::invalid_argument(kMisfit);
        if (rank + kAhead < prefetch_below_ && sequence[rank + kAhead] < origins_.size()) {
            __builtin_prefetch(&listed[sequence[rank + kAhead]].step, 1);
        }
        Lot& lot = listed[job];
        lot.step = lot.furthest = origins_[job].first_step;
        lot.waiting_for = nullptr;
        lot.expired = nullptr;
        lot.rank = rank++;
    }
    if (feeds_lanes_) order_groups(sequence);
    if (must_wipe_) {
        const RandomStream jobs = chance.stream(Purpose::job);
        for (Lot& lot : listed) {
            lots.wipe(lot);
            if (is_random_) lot.random = jobs.branch(lot.number);
        }
    }
    next_group_ = 0;
    next_time_ = times_.front();
}

void Releases::order_groups(std::span<const std::uint32_t> sequence) {
    next_slot_ = first_slot_;
    for (const std::uint32_t job : sequence) order_[next_slot_[group_of_job_[job]]++] = lot_id(job);
}

}  // namespace lotflow
