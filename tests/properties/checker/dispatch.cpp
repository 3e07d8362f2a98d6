#include <algorithm>

#include "lotflow/model/rules/catalogue.hpp"
#include "properties/cases/ranking.hpp"
#include "properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// Calls `check` with each visit to a machine that dispatches by rule, that machine, and its batches.
template <class Check>
void for_each_rule_visit(const Evidence& evidence, Check check) {
    std::vector<std::vector<Batch>> batches(evidence.scenario.machines.size());
    for (const Batch& batch : evidence.batches) batches[batch.front()->machine].push_back(batch);
    for (const std::vector<Visit>& journey : evidence.journeys) {
        for (const Visit& visit : journey) {
            const std::uint32_t index = evidence.task(visit).machine;
            const Machine& machine = evidence.scenario.machines[index];
            if (!keeps_sequence(machine)) check(visit, machine, batches[index]);
        }
    }
}

/// From when on the machine may no longer hold the job back.
Time end_of_patience(const Machine& machine, const Visit& visit) {
    if (wanted_size(machine) == 1 && !looks_ahead(machine)) return visit.arrival;
    return machine.batch.max_wait ? visit.arrival + *machine.batch.max_wait : kNever;
}

/// Such a policy may also start only a part of a batch.
bool may_hold_full(const Machine& machine) { return batch_policy_type(machine.batch.policy.name).may_hold_full; }

std::ptrdiff_t busy_tools(const std::vector<Batch>& batches, Time when) {
    return std::ranges::count_if(
        batches, [&](const Batch& batch) { return batch.front()->taken <= when && when < batch.front()->end; });
}

/// A trace does not order an arrival, a return or a scrapping against a start at the same instant.
bool surely_passed_over(const Visit& visit, const Trace::Operation& started) {
    if (visit.arrival >= started.taken) return false;
    return visit.operation != nullptr ? visit.operation->batch > started.batch : visit.until > started.taken;
}

template <class Event>
Contender contender(const Evidence& evidence, const Event& event) {
    return {&evidence.scenario.jobs[event.job], &evidence.task(event), event.arrival};
}

}  // namespace

void check_idling(Evidence& evidence) {
    for_each_rule_visit(evidence, [&](const Visit& visit, const Machine& machine, const std::vector<Batch>& batches) {
        const Time from = end_of_patience(machine, visit);
        const auto expect_all_busy = [&](Time when) {
            evidence.expect(when < from || when >= visit.until || busy_tools(batches, when) >= machine.count, visit.job,
                            when, "waits beside an idle tool");
        };
        expect_all_busy(from);
        for (const Batch& batch : batches) expect_all_busy(batch.front()->end);
    });
}

void check_full_batches(Evidence& evidence) {
    std::map<std::pair<std::uint32_t, std::string>, std::vector<const Visit*>> groups;
    const auto group_of = [&](const Visit& visit) -> auto& {
        return groups[{evidence.task(visit).machine, evidence.task(visit).group}];
    };
    for_each_rule_visit(evidence, [&](const Visit& visit, auto&, auto&) { group_of(visit).push_back(&visit); });
    for_each_rule_visit(evidence, [&](const Visit& visit, const Machine& machine, const std::vector<Batch>& batches) {
        if (end_of_patience(machine, visit) == visit.arrival || may_hold_full(machine)) return;
        const auto expect_no_full_batch = [&](Time when) {
            const auto waits = [when](const Visit* one) { return one->arrival <= when && when < one->until; };
            if (!waits(&visit) || busy_tools(batches, when) >= machine.count) return;
            evidence.expect(std::ranges::count_if(group_of(visit), waits) < machine.batch.max, visit.job, when,
                            "waits in a full batch beside an idle tool");
        };
        expect_no_full_batch(visit.arrival);
        for (const Batch& batch : batches) expect_no_full_batch(batch.front()->end);
    });
}

void check_rule_order(Evidence& evidence) {
    for_each_rule_visit(evidence, [&](const Visit& visit, const Machine& machine, const std::vector<Batch>& batches) {
        const bool keeps_family_order = !batch_policy_type(machine.batch.policy.name).compares_families;
        const auto is_worse = [&](const Trace::Operation* member) {
            const Decision decision{machine, member->taken, evidence.set_up_for.at(member->batch)};
            return std::is_lt(rank(decision, contender(evidence, visit), contender(evidence, *member)));
        };
        for (const Batch& batch : batches) {
            const Trace::Operation& first = *batch.front();
            if (!surely_passed_over(visit, first)) continue;
            const auto expect = [&](bool holds, const char* fault) {
                evidence.expect(holds, visit.job, first.taken, fault);
            };
            if (evidence.task(visit).group == evidence.task(first).group) {
                expect(std::ssize(batch) >= machine.batch.max || may_hold_full(machine),
                       "is left out of a batch with room");
                expect(std::ranges::none_of(batch, is_worse), "is passed over for a worse job");
            } else if (keeps_family_order && end_of_patience(machine, visit) <= first.taken) {
                expect(!std::ranges::all_of(batch, is_worse), "is passed over for a worse family");
            }
        }
    });
}

}  // namespace lotflow::properties
