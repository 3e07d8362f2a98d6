// The dispatching rules. docs/rules.md gives their formulas.
#include <algorithm>
#include <cmath>
#include <limits>

#include "model/rules/built_in.hpp"

namespace lotflow {
namespace {

constexpr double kLast = std::numeric_limits<double>::infinity();

/// A time to divide by: zero counts as the shortest time there is.
double divisor(Time time) { return in_microseconds(std::max(time, Time{1})); }

bool has_due_date(const WaitingJob& job) { return job.due != kNever; }

/// Of a job with a due date.
double slack(const WaitingJob& job, const ShopView& shop) {
    return std::max(in_microseconds(job.due - shop.now() - job.remaining_work), 0.0);
}

double time_per_weight(const WaitingJob& job) {
    if (job.time == Time::zero()) return 0;
    return job.weight > 0 ? in_microseconds(job.time) / job.weight : kLast;
}

/// Minus the logarithm of the index, times any factor exp(-penalty). The index itself underflows for far due dates.
double apparent_tardiness_cost(const WaitingJob& job, const ShopView& shop, double k, double penalty) {
    if (!has_due_date(job)) return kLast;
    const double score =
        std::log(divisor(job.time) / job.weight) + slack(job, shop) / divisor(shop.mean_time()) / k + penalty;
    // Even a job of weight 0 goes before one with no due date.
    return std::min(score, std::numeric_limits<double>::max());
}

Urgency slack_urgency(const WaitingJob& job) { return {.lead = job.remaining_work}; }
Urgency ratio_urgency(const WaitingJob& job) { return {.size = divisor(job.remaining_work)}; }
Urgency cost_urgency(const WaitingJob& job) { return {divisor(job.time) / job.weight, job.remaining_work}; }

template <class Function>
auto without_parameters(Function score) {
    return [score](const Parameters&) -> Score { return score; };
}

/// A rule that looks at the job alone.
template <class Function>
RuleType job_rule(const char* name, const char* summary, Function score) {
    return {.name = name,
            .summary = summary,
            .depends = ScoreDepends::on_job,
            .looks_ahead = false,
            .make = without_parameters([score](const WaitingJob& job, const ShopView&) { return score(job); })};
}

/// A rule that looks at a job's due date and the clock. A job without one goes last.
template <class Function>
RuleType due_date_rule(const char* name, const char* summary, Urgency (*urgency)(const WaitingJob&), Function score) {
    return {.name = name,
            .summary = summary,
            .looks_ahead = false,
            .make = without_parameters([score](const WaitingJob& job, const ShopView& shop) {
                return has_due_date(job) ? score(job, shop) : kLast;
            }),
            .urgency = urgency};
}

/// A rule that looks at the job's next machine. A job at its last step scores 0.
template <class Function>
RuleType next_machine_rule(const char* name, const char* summary, Function score) {
    return {.name = name,
            .summary = summary,
            .make = without_parameters([score](const WaitingJob& job, const ShopView& shop) {
                const auto next = shop.next_step(job);
                return next ? score(*next) : 0.0;
            })};
}

Score atc(const Parameters& parameters) {
    return [k = parameters.at("k")](const WaitingJob& job, const ShopView& shop) {
        return apparent_tardiness_cost(job, shop, k, 0);
    };
}

Score atcs(const Parameters& parameters) {
    return [k = parameters.at("k"), k2 = parameters.at("k2")](const WaitingJob& job, const ShopView& shop) {
        const double relative_setup = in_microseconds(shop.setup(job)) / divisor(shop.mean_setup());
        return apparent_tardiness_cost(job, shop, k, relative_setup / k2);
    };
}

Score timer_first(const Parameters& parameters) {
    const auto span_of = [&](const char* hours) {
        return std::round(parameters.at(hours) * in_microseconds(std::chrono::hours{1}));
    };
    return [horizon = span_of("within_hours"), give_up = span_of("give_up_hours")](const WaitingJob& job,
                                                                                   const ShopView& shop) {
        const double spare = in_microseconds(shop.timer_slack(job));
        return std::min(spare < -give_up ? in_microseconds(kNever) : spare, horizon);
    };
}

Score lajd(const Parameters& parameters) {
    return [lead = parameters.at("lead")](const WaitingJob& job, const ShopView& shop) {
        const auto next = shop.next_step(job);
        if (!next) return 1.0;
        const double time_to_get_there = in_microseconds(shop.setup(job) + job.time + next->transport);
        const bool is_demanded = in_microseconds(next->runs_dry - shop.now()) < lead * time_to_get_there;
        return is_demanded ? 0.0 : 1.0;
    };
}

}  // namespace

std::vector<RuleType> built_in_rules() {
    return {
        {.name = "sequence", .summary = "strictly in sequence order", .looks_ahead = false},
        job_rule("priority", "the waiting job that is earliest in the sequence",
                 [](const WaitingJob& job) { return static_cast<double>(job.rank); }),
        job_rule("fifo", "the earliest arrival", [](const WaitingJob& job) { return in_microseconds(job.arrival); }),
        job_rule("edd", "the earliest due date", [](const WaitingJob& job) { return in_microseconds(job.due); }),
        job_rule("spt", "the shortest step", [](const WaitingJob& job) { return in_microseconds(job.time); }),
        job_rule("wspt", "the largest weight / time", [](const WaitingJob& job) { return time_per_weight(job); }),
        due_date_rule("min_slack", "the least time to spare before the due date", slack_urgency,
                      [](const WaitingJob& job, const ShopView& shop) { return slack(job, shop); }),
        due_date_rule("critical_ratio", "the smallest time to the due date / remaining work", ratio_urgency,
                      [](const WaitingJob& job, const ShopView& shop) {
                          return in_microseconds(job.due - shop.now()) / divisor(job.remaining_work);
                      }),
        {.name = "atc",
         .summary = "apparent tardiness cost: weight / time, discounted by slack",
         .parameters = {{"k", 2}},
         .looks_ahead = false,
         .make = atc,
         .urgency = cost_urgency},
        {.name = "atcs",
         .summary = "apparent tardiness cost, discounted by the setup too",
         .parameters = {{"k", 2}, {"k2", 1}},
         .looks_ahead = false,
         .make = atcs,
         .urgency = cost_urgency},
        {.name = "timer_first",
         .summary = "the least time to spare on a running timer",
         .parameters = {{"within_hours", kLast}, {"give_up_hours", kLast}},
         .looks_ahead = false,
         .make = timer_first},
        job_rule("hot_first", "the highest job priority",
                 [](const WaitingJob& job) { return -static_cast<double>(job.priority); }),
        {.name = "least_setup",
         .summary = "the shortest setup on this tool",
         .depends = ScoreDepends::on_setup,
         .looks_ahead = false,
         .make = without_parameters(
             [](const WaitingJob& job, const ShopView& shop) { return in_microseconds(shop.setup(job)); })},
        next_machine_rule("shortest_next_queue", "the fewest jobs waiting at the next machine",
                          [](const NextStep& next) { return static_cast<double>(next.jobs_waiting); }),
        next_machine_rule("least_next_work", "the least work waiting at the next machine",
                          [](const NextStep& next) { return in_microseconds(next.work_waiting); }),
        {.name = "lajd",
         .summary = "a job whose next machine would run dry before the job gets there",
         .parameters = {{"lead", 1}},
         .make = lajd},
    };
}

}  // namespace lotflow
