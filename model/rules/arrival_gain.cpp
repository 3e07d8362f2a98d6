// Policies that weigh the waiting that coming jobs are spared against the waiting of those that are here.
#include "model/rules/deciders.hpp"
#include "model/rules/next_loads.hpp"

namespace lotflow::policies {
namespace {

/// The waiting saved by starting when the first `count` joiners are here.
double gain(const BatchOffer& offer, Time now, std::size_t count) {
    const double hold = in_microseconds(offer.joiners[count - 1].at - now);
    return static_cast<double>(count) * (in_microseconds(offer.time) - hold) -
           static_cast<double>(offer.jobs.size()) * hold;
}

/// By how much, in sum, the jobs and the next joiner end earlier together than in two batches.
double compatible_gain(const BatchOffer& offer, Time now) {
    const Arrival& joiner = offer.joiners.front();
    const Time end_without = now + offer.time;
    const Time end_together = joiner.at + std::max(offer.time, joiner.time);
    const Time joiner_end_alone = std::max(end_without, joiner.at) + joiner.time;
    return in_microseconds(joiner_end_alone - end_together) -
           static_cast<double>(offer.jobs.size()) * in_microseconds(end_together - end_without);
}

/// The setups that a batch forces at its next machines, each divided among the tools there.
struct ForcedSetups {
    double time = 0;
    /// Each setup, times the jobs that follow it: those of the batch and those that wait there.
    double delay = 0;
};

ForcedSetups forced_setups(const BatchOffer& offer, const ShopView& shop) {
    NextLoads loads;
    ForcedSetups setups;
    for (const WaitingJob& job : offer.jobs) {
        const auto next = shop.next_step(job);
        if (!next) continue;
        const double setup = in_microseconds(next->setup) / next->tools;
        setups.delay += setup;
        if (!loads.add(*next).opens_family) continue;
        setups.time += setup;
        setups.delay += setup * next->jobs_waiting;
    }
    return setups;
}

/// Waits for the next joiner, or else bids to start with the delay that it causes to other jobs.
BatchDecision wait_or_bid(const BatchOffer& offer, Time now, bool waits, double patience, double other_delay = 0) {
    if (waits) return {.start_at = offer.joiners.front().at};
    // Overdue batches bid below -1, full ones from -1 to 0, and the rest from 0 up.
    // Without the first, a rare family would lose to a common one for ever.
    const Time overdue = now - end_of_patience(offer, patience);
    if (overdue > Time::zero()) return {.start_at = now, .cost = -1 - in_microseconds(overdue)};
    const double delay = static_cast<double>(offer.others_waiting) * in_microseconds(offer.time) + other_delay;
    return {.start_at = now, .cost = offer.is_full ? -1 / (1 + delay) : delay};
}

}  // namespace

BatchDecider dbh(const Parameters& /*parameters*/) {
    return [](const BatchOffer& offer, const ShopView& shop) {
        const Time now = shop.now();
        BatchDecision best{.start_at = now, .is_final = true};
        double best_gain = 0;
        // From now + T on, no gain is positive.
        for (std::size_t count = 1; count <= offer.joiners.size(); ++count) {
            const double this_gain = gain(offer, now, count);
            if (this_gain <= best_gain) continue;
            best_gain = this_gain;
            best.start_at = offer.joiners[count - 1].at;
        }
        return best;
    };
}

BatchDecider nach(const Parameters& parameters) {
    return [patience = parameters.at("patience")](const BatchOffer& offer, const ShopView& shop) {
        const Time now = shop.now();
        return wait_or_bid(offer, now, !offer.joiners.empty() && gain(offer, now, 1) > 0, patience);
    };
}

BatchDecider nach_compatible(const Parameters& parameters) {
    return [patience = parameters.at("patience")](const BatchOffer& offer, const ShopView& shop) {
        const Time now = shop.now();
        return wait_or_bid(offer, now, !offer.joiners.empty() && compatible_gain(offer, now) > 0, patience);
    };
}

BatchDecider nach_setup(const Parameters& parameters) {
    return [patience = parameters.at("patience")](const BatchOffer& offer, const ShopView& shop) {
        const Time now = shop.now();
        const ForcedSetups setups = forced_setups(offer, shop);
        // A joiner shares the batch's setup. Left behind, it forces one more if another family gets in between.
        const double joiner_delay =
            offer.others_waiting == 0 ? 0 : setups.delay / static_cast<double>(offer.jobs.size());
        const bool waits = !offer.joiners.empty() && gain(offer, now, 1) + joiner_delay > 0;
        return wait_or_bid(offer, now, waits, patience, setups.time);
    };
}

}  // namespace lotflow::policies
