#pragma once
#include <algorithm>

#include "model/rules/batch_policy.hpp"

// The decisions of the built-in batch policies.
namespace lotflow::policies {

[[nodiscard]] BatchDecider dbh(const Parameters& parameters);
[[nodiscard]] BatchDecider nach(const Parameters& parameters);
[[nodiscard]] BatchDecider nach_setup(const Parameters& parameters);
[[nodiscard]] BatchDecider nach_compatible(const Parameters& parameters);

[[nodiscard]] BatchDecider mcr(const Parameters& parameters);
[[nodiscard]] BatchDecider rhcr(const Parameters& parameters);
[[nodiscard]] BatchDecider rhcr_downstream(const Parameters& parameters);

[[nodiscard]] BatchDecider timer_aware(const Parameters& parameters);

/// When the oldest job of the batch has waited for `patience` times the batch's time.
[[nodiscard]] inline Time end_of_patience(const BatchOffer& offer, double patience) {
    Time oldest = kNever;
    for (const WaitingJob& job : offer.jobs) oldest = std::min(oldest, job.arrival);
    return oldest + nearest_time(patience * in_microseconds(offer.time));
}

}  // namespace lotflow::policies
