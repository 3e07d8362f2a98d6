// Policies that start at the arrival with the least weighted waiting for each unit of time.
#include <limits>

#include "model/rules/deciders.hpp"
#include "model/rules/next_loads.hpp"

namespace lotflow::policies {
namespace {

/// The weighted waiting of jobs from their arrivals on. Times count from now.
class Waiting {
public:
    void add(double weight, Time arrival) {
        weight_ += weight;
        weighted_arrivals_ += weight * in_microseconds(arrival);
    }
    [[nodiscard]] double weight() const { return weight_; }
    [[nodiscard]] double until(Time end) const { return weight_ * in_microseconds(end) - weighted_arrivals_; }

private:
    double weight_ = 0;
    double weighted_arrivals_ = 0;
};

/// `other_waiting(count, end)` is what is added if the batch takes that many joiners and ends then.
template <class OtherWaiting>
Time start_with_lowest_rate(const BatchOffer& offer, const ShopView& shop, OtherWaiting other_waiting) {
    const Time now = shop.now();
    if (offer.joiners.empty() || offer.time == Time::zero()) return now;
    Time longest = offer.time;
    for (const Arrival& joiner : offer.joiners) longest = std::max(longest, joiner.time);
    const auto arrivals = shop.arrivals_before(offer.joiners.back().at + longest);

    // The other jobs that wait here add the same to every rate, so they are left out.
    Waiting all;
    for (const WaitingJob& job : offer.jobs) all.add(job.weight, Time::zero());
    double batch_weight = all.weight();
    Time start = now;
    Time length = offer.time;
    auto arrival = arrivals.begin();
    Time best_start = now;
    double best_rate = std::numeric_limits<double>::infinity();
    for (std::size_t count = 0; count <= offer.joiners.size(); ++count) {
        if (count > 0) {
            const Arrival& joiner = offer.joiners[count - 1];
            start = joiner.at;
            length = std::max(length, joiner.time);
            batch_weight += joiner.weight;
        }
        const Time end = start + length;
        for (; arrival != arrivals.end() && arrival->at < end; ++arrival) all.add(arrival->weight, arrival->at - now);
        const double waiting_here = all.until(end - now) - batch_weight * in_microseconds(length);
        const double rate = (waiting_here + other_waiting(count, end)) / in_microseconds(end - now);
        if (rate < best_rate) {
            best_rate = rate;
            best_start = start;
        }
    }
    return best_start;
}

double no_other_waiting(std::size_t /*count*/, Time /*end*/) { return 0; }

/// The weighted waiting at the next machines if the batch takes `count` joiners and ends at `end`, less that of a
/// start now. A joiner's route is not known, so joiners are taken to go where the batch's jobs go, in turn.
double added_waiting_downstream(const BatchOffer& offer, const ShopView& shop, std::size_t count, Time end) {
    if (count == 0) return 0;
    const std::size_t present = offer.jobs.size();
    NextLoads loads;
    double added = 0;
    for (std::size_t i = 0; i < present + count; ++i) {
        const WaitingJob& job = offer.jobs[i % present];
        const auto next = shop.next_step(job);
        if (!next) continue;
        const Time delay = loads.add(*next).delay;
        const auto wait_after = [&](Time batch_end) {
            return std::max(next->runs_dry - (batch_end + next->transport), Time::zero()) + delay;
        };
        if (i < present) {
            added += job.weight * in_microseconds(wait_after(end) - wait_after(shop.now() + offer.time));
        } else {
            // In the following batch, the joiner would wait there for one batch time less.
            added += offer.joiners[i - present].weight * in_microseconds(std::min(wait_after(end), offer.time));
        }
    }
    return added;
}

}  // namespace

BatchDecider mcr(const Parameters& /*parameters*/) {
    return [](const BatchOffer& offer, const ShopView& shop) {
        return BatchDecision{.start_at = start_with_lowest_rate(offer, shop, no_other_waiting), .is_final = true};
    };
}

BatchDecider rhcr(const Parameters& /*parameters*/) {
    return [](const BatchOffer& offer, const ShopView& shop) {
        return BatchDecision{.start_at = start_with_lowest_rate(offer, shop, no_other_waiting)};
    };
}

BatchDecider rhcr_downstream(const Parameters& /*parameters*/) {
    return [](const BatchOffer& offer, const ShopView& shop) {
        const auto downstream = [&](std::size_t count, Time end) {
            return added_waiting_downstream(offer, shop, count, end);
        };
        return BatchDecision{.start_at = start_with_lowest_rate(offer, shop, downstream)};
    };
}

}  // namespace lotflow::policies
