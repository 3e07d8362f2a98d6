#include <algorithm>
#include <map>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// Whether the tool worked for that long in the interval. Work that the run's end cuts off may be shorter.
bool lasts(const Evidence& evidence, const Trace::Operation& done, Interval time, Range length) {
    const Time worked = evidence.tool(done).worked({time.from, std::min(time.to, evidence.trace.end)});
    return time.to == kNever ? worked <= length.high : length.holds(worked);
}

void check_length(Evidence& evidence, const Batch& batch) {
    const Trace::Operation& lead = *batch.front();
    Range longest;
    Time interval{};
    for (const Trace::Operation* member : evidence.started(batch)) {
        const Task& task = evidence.task(*member);
        longest = longer_of(longest, task.own);
        interval = std::max(interval, task.interval.value_or(kNever));
    }
    const bool cascades = evidence.length(lead) > interval || (lead.end == kNever && lead.tool_freed != kNever);
    const bool frees_in_time = cascades ? lasts(evidence, lead, {lead.start, lead.tool_freed}, exactly(interval))
                                        : lead.tool_freed == lead.end;
    evidence.expect(lasts(evidence, lead, {lead.start, lead.end}, longest), lead.job, lead.start,
                    "is in a batch that is not as long as its longest member");
    evidence.expect(frees_in_time, lead.job, lead.start, "holds its tool for the wrong time");
}

}  // namespace

void check_tools(Evidence& evidence) {
    std::map<const Tool*, Time> free_from;
    for (const auto& [number, batch] : evidence.batches) {
        const Trace::Operation& first = *batch.front();
        Time& free = free_from[&evidence.tool(first)];
        evidence.expect(free <= first.taken, first.job, first.taken, "starts on a busy tool");
        free = first.tool_freed;
    }
    for (const std::vector<Visit>& journey : evidence.journeys) {
        for (const Visit& visit : journey) {
            evidence.expect(visit.operation == nullptr || !visit.tool || visit.tool == visit.operation->tool, visit.job,
                            visit.until, "is not on the tool that it is dedicated to");
        }
    }
}

void check_setups(Evidence& evidence) {
    for (const auto& [number, batch] : evidence.batches) {
        const Trace::Operation& lead = *batch.front();
        const Time needed = setup_between(evidence.scenario.machines[lead.machine], evidence.set_up_for.at(number).task,
                                          evidence.task(lead));
        evidence.expect(lasts(evidence, lead, {lead.taken, lead.start}, exactly(needed)) && lead.setup == needed,
                        lead.job, lead.taken, "has a setup of the wrong length");
    }
}

void check_batches(Evidence& evidence) {
    for (const auto& entry : evidence.batches) {
        const Batch& batch = entry.second;
        const Trace::Operation& first = *batch.front();
        const auto expect = [&](bool holds, const char* fault) {
            evidence.expect(holds, first.job, first.taken, fault);
        };
        int size = 0;
        for (const Trace::Operation* member : batch) size += evidence.task(*member).size;
        for (const Trace::Operation* member : batch) {
            expect(member->machine == first.machine && member->tool == first.tool && member->taken == first.taken &&
                       member->start == first.start && member->end == first.end &&
                       member->tool_freed == first.tool_freed,
                   "is in a batch that does not stay together");
            expect(evidence.task(*member).group == evidence.task(first).group, "is in a batch of mixed families");
            expect(size <= evidence.task(*member).batch_max, "is in a batch above max");
        }
        check_length(evidence, batch);
    }
}

}  // namespace lotflow::properties
