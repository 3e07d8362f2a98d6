// Holds or trims a batch so that its jobs can start their next steps within their timers.
#include "model/rules/deciders.hpp"
#include "model/rules/next_loads.hpp"

namespace lotflow::policies {
namespace {

/// When the next machine has worked off its queue, even if no two jobs there share a batch.
Time surely_clear(const NextStep& next) {
    return std::max(next.runs_dry, next.first_free + next.work_waiting / next.tools);
}

/// What the timers of the jobs added so far ask of their batch.
class TimerBounds {
public:
    /// `delay` is the job's wait at its next machine behind other jobs of the batch.
    void add(const WaitingJob& job, const NextStep& next, Time delay) {
        if (next.timer_limit == kNever) return;
        // No batch can make up for a journey that outlasts the timer.
        const Time limit = std::max(next.timer_limit, next.transport);
        const Time spare = limit - next.transport - delay;
        const Time clock_start = surely_clear(next) + delay - limit;
        if (next.timer_from_own_time) {
            longest_ = std::min(longest_, job.time + spare);
            earliest_start_ = std::max(earliest_start_, clock_start - job.time);
        } else {
            if (spare < Time::zero()) longest_ = spare;
            earliest_end_ = std::max(earliest_end_, clock_start);
        }
    }

    /// Otherwise a job overstays whenever the batch starts.
    [[nodiscard]] bool allow(Time length) const { return length <= longest_; }
    [[nodiscard]] Time earliest_start(Time length) const { return std::max(earliest_start_, earliest_end_ - length); }

private:
    Time longest_ = kNever;
    Time earliest_start_{};
    Time earliest_end_{};
};

/// Of the batches of the first 1, 2, ... jobs, each held until it is safe, the one with the most jobs a unit of time.
BatchDecision fastest_safe_batch(const BatchOffer& offer, const ShopView& shop) {
    const Time now = shop.now();
    NextLoads loads;
    TimerBounds bounds;
    Time length{};
    Time review_at = kNever;
    BatchDecision best{.start_at = now};
    double best_time_per_job = std::numeric_limits<double>::infinity();
    for (std::size_t count = 1; count <= offer.jobs.size(); ++count) {
        const WaitingJob& job = offer.jobs[count - 1];
        length = std::max(length, job.time);
        if (const auto next = shop.next_step(job)) {
            bounds.add(job, *next, loads.add(*next).delay);
            // If its jobs do share batches, that machine is clear sooner, and nothing would tell this one.
            if (next->runs_dry > now) review_at = std::min(review_at, next->runs_dry);
        }
        if (!bounds.allow(length)) break;
        const Time start = std::max(now, bounds.earliest_start(length));
        const double time_per_job = in_microseconds(start + length - now) / static_cast<double>(count);
        if (time_per_job > best_time_per_job) continue;
        best_time_per_job = time_per_job;
        best = {.start_at = start, .keep = count};
    }
    best.start_at = std::min(best.start_at, review_at);
    return best;
}

}  // namespace

BatchDecider timer_aware(const Parameters& parameters) {
    return [patience = parameters.at("patience")](const BatchOffer& offer, const ShopView& shop) {
        BatchDecision decision = fastest_safe_batch(offer, shop);
        // Others may keep the next machine busy for ever.
        const Time deadline = end_of_patience(offer, patience);
        if (deadline <= shop.now()) return BatchDecision{};
        decision.start_at = std::min(decision.start_at, deadline);
        return decision;
    };
}

}  // namespace lotflow::policies
