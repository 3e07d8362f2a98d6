#include <limits>

#include "lotflow/model/rules/built_in.hpp"

namespace lotflow {
namespace {

RuleType job_rule(const char* name, const char* summary, double (*score)(const WaitingJob&)) {
    return {.name = name,
            .summary = summary,
            .depends = ScoreDepends::on_job,
            .looks_ahead = false,
            .make = [score](const Parameters&) -> Score {
                return [score](const WaitingJob& job, const ShopView&) { return score(job); };
            }};
}

}  // namespace

std::vector<RuleType> built_in_rules() {
    return {
        {.name = "sequence", .summary = "strictly in sequence order", .looks_ahead = false},
        job_rule("priority", "first in the sequence",
                 [](const WaitingJob& job) { return static_cast<double>(job.rank); }),
        job_rule("fifo", "earliest arrival", [](const WaitingJob& job) { return in_microseconds(job.arrival); }),
        job_rule("edd", "earliest due date", [](const WaitingJob& job) { return in_microseconds(job.due); }),
        job_rule("spt", "shortest step", [](const WaitingJob& job) { return in_microseconds(job.time); }),
        job_rule("wspt", "largest weight / time",
                 [](const WaitingJob& job) {
                     return job.time == Time::zero() ? -std::numeric_limits<double>::infinity()
                                                     : -job.weight / in_microseconds(job.time);
                 }),
    };
}

}  // namespace lotflow
