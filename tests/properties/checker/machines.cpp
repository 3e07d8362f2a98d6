#include <algorithm>
#include <map>
#include <utility>

#include "properties/checker/evidence.hpp"

namespace lotflow::properties {

void check_tools(Evidence& evidence) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, Time> free_from;
    for (const Batch& batch : evidence.batches) {
        const Trace::Operation& first = *batch.front();
        const auto expect = [&](bool holds, const char* fault) {
            evidence.expect(holds, first.job, first.start, fault);
        };
        expect(std::cmp_less(first.tool, evidence.scenario.machines[first.machine].count), "is on no existing tool");
        Time& free = free_from[{first.machine, first.tool}];
        expect(free <= first.taken, "starts on a busy tool");
        free = first.end;
    }
}

void check_setups(Evidence& evidence) {
    for (const Batch& batch : evidence.batches) {
        const Trace::Operation& lead = *batch.front();
        const Time needed = setup_between(evidence.scenario.machines[lead.machine], evidence.set_up_for.at(lead.batch),
                                          evidence.task(lead));
        evidence.expect(lead.start - lead.taken == needed, lead.job, lead.start, "has a setup of the wrong length");
    }
}

void check_batches(Evidence& evidence) {
    for (const Batch& batch : evidence.batches) {
        const Trace::Operation& first = *batch.front();
        const auto expect = [&](bool holds, const char* fault) {
            evidence.expect(holds, first.job, first.start, fault);
        };
        Time longest{};
        for (const Trace::Operation* member : batch) {
            expect(member->machine == first.machine && member->tool == first.tool && member->taken == first.taken &&
                       member->start == first.start && member->end == first.end,
                   "is in a batch that does not stay together");
            expect(evidence.task(*member).group == evidence.task(first).group, "is in a batch of mixed families");
            longest = std::max(longest, evidence.task(*member).time);
        }
        expect(std::ssize(batch) <= evidence.scenario.machines[first.machine].batch.max, "is in a batch above max");
        expect(first.end - first.start == longest, "is in a batch that is not as long as its longest member");
    }
}

}  // namespace lotflow::properties
