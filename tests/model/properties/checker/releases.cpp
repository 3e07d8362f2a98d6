#include <algorithm>
#include <map>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// The times in which the cap keeps lots out.
std::vector<Interval> times_at_cap(const Evidence& evidence) {
    if (!evidence.scenario.wip_cap) return {};
    std::map<Time, int> changes;
    for (const Trace::Job& job : evidence.trace.jobs) {
        ++changes[job.ready];
        --changes[std::max(evidence.stay(job).to, job.ready)];
    }
    std::vector<Interval> full;
    Time last{};
    int lots = 0;
    for (const auto& [time, change] : changes) {
        if (lots >= *evidence.scenario.wip_cap) full.push_back({last, time});
        lots += change;
        last = time;
    }
    return full;
}

/// Notes in `plans` when each of the stream's lots was planned.
void check_stream(Evidence& evidence, std::uint32_t index, const std::vector<Interval>& full,
                  std::vector<Range>& plans) {
    const Release& stream = evidence.scenario.releases[index];
    Range planned = range_of(stream.first);
    std::int64_t lots = 0;
    for (std::uint32_t job = 0; job < evidence.trace.jobs.size(); ++job) {
        const Trace::Job& lot = evidence.trace.jobs[job];
        if (lot.release != index) continue;
        const auto expect = [&](bool holds, const char* fault) { evidence.expect(holds, job, lot.ready, fault); };
        expect(lot.due.has_value() == stream.due_after.has_value() &&
                   (!lot.due || planned.holds(*lot.due - *stream.due_after)),
               "has a wrong due date");
        if (lot.due && stream.due_after) planned = exactly(*lot.due - *stream.due_after);
        expect(planned.low <= lot.ready, "enters before its time");
        expect(gaps(full, {planned.high, lot.ready}).empty(), "is kept out of a fab with room");
        expect(!stream.count || lots < *stream.count * stream.lots, "is a lot too many");
        planned = evidence.scenario.wip_cap ? planned.at_most(lot.ready) : exactly(lot.ready);
        plans[job] = planned;
        if (++lots % stream.lots == 0) planned = planned + range_of(stream.every);
    }
    if (stream.count && lots >= *stream.count * stream.lots) return;
    evidence.expect(gaps(full, {planned.high, evidence.scenario.simulation.until.value_or(kNever)}).empty(),
                    "a stream of " + stream.route, planned.high, "misses a release");
}

}  // namespace

void check_releases(Evidence& evidence) {
    const std::vector<Trace::Job>& jobs = evidence.trace.jobs;
    const std::vector<Interval> full = times_at_cap(evidence);
    std::vector<Range> plans(jobs.size());
    for (std::uint32_t stream = 0; stream < evidence.scenario.releases.size(); ++stream) {
        check_stream(evidence, stream, full, plans);
    }
    Time last_plan{};
    for (auto job = static_cast<std::uint32_t>(evidence.scenario.jobs.size()); job < jobs.size(); ++job) {
        const Time entry = jobs[job].ready;
        evidence.expect(last_plan <= plans[job].high, job, entry, "enters out of its planned order");
        last_plan = std::max(last_plan, plans[job].low);
        if (!evidence.scenario.wip_cap) continue;
        const auto was_inside = [&](const Trace::Job& other) {
            return evidence.stay(other).holds(entry) && (other.release || other.ready < entry);
        };
        evidence.expect(std::count_if(jobs.begin(), jobs.begin() + job, was_inside) < *evidence.scenario.wip_cap, job,
                        entry, "enters a fab that is at its cap");
    }
}

}  // namespace lotflow::properties
