#include "lotflow/model/simulation/mechanisms/releases.hpp"

#include <algorithm>
#include <numeric>

namespace lotflow {

Releases::Releases(const FabTables& fab) : order_(fab.scenario.jobs.size()) {
    for (const Job& job : fab.scenario.jobs) times_.push_back(job.ready);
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
    next_slot_ = first_slot_;
}

}  // namespace lotflow
