#include <algorithm>

#include "model/rules/catalogue.hpp"
#include "tests/model/properties/cases/ranking.hpp"
#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// A known visit, as one machine sees it.
struct Waiter {
    const Visit* visit = nullptr;
    const Task* task = nullptr;
    Interval time;

    /// False also where the trace does not tell whether a minimum run was still in force.
    [[nodiscard]] bool suits(const Tool& tool, const ToolSetup& setup) const {
        return visit->tool.value_or(tool.index) == tool.index &&
               (setup.owed == 0 || task->step->any_setup || setup.task->family == task->family);
    }

    /// A trace does not order an arrival, a return or a scrapping against a start at the same instant.
    [[nodiscard]] bool surely_passed_over(const Trace::Operation& started) const {
        if (time.from >= started.taken) return false;
        return visit->operation != nullptr ? visit->operation->batch > started.batch : time.to > started.taken;
    }
};

/// Checks the decisions of one machine that dispatches by rule.
class DispatchAudit {
public:
    DispatchAudit(Evidence& evidence, std::uint32_t index)
        : evidence_(evidence),
          machine_(evidence.scenario.machines[index]),
          policy_(batch_policy_type(machine_.batch.policy.name)),
          tools_(evidence.tools[index]),
          holds_(wanted_size(machine_) > 1 || looks_ahead(machine_) || machine_.batch.policy.name == "full"),
          equal_places_(machine_.batch.unit == BatchUnit::lots),
          largest_max_(machine_.batch.max) {
        for (const std::vector<Visit>& journey : evidence.journeys) {
            for (const Visit& visit : journey) note(visit, index);
        }
    }

    void audit() {
        for (const Tool& tool : tools_) {
            for (const Waiter& waiter : waiters_) {
                for (const Idling& idling : tool.idlings) audit_idling(waiter, tool, idling);
                for (const Batch& batch : tool.batches) audit_choice(waiter, tool, batch);
            }
            for (const Batch& batch : tool.batches) audit_tool_choice(tool, batch);
        }
    }

private:
    void note(const Visit& visit, std::uint32_t machine) {
        if (visit.is_in_setup) return;
        const std::size_t steps = evidence_.itineraries[visit.job].tasks.size();
        for (std::uint32_t step = visit.step; step <= visit.last_step && step < steps; ++step) {
            const Task* task = evidence_.task_on(machine, visit.job, step);
            if (task == nullptr) continue;
            holds_ |= task->step->batch.min.value_or(1) > 1;
            equal_places_ &= task->batch_max == machine_.batch.max;
            largest_max_ = std::max(largest_max_, task->batch_max);
            dedicates_ |= task->same_tool_as.has_value();
            if (visit.known()) waiters_.push_back({&visit, task, {visit.arrival.low, visit.until}});
        }
    }

    /// From when on the machine may no longer hold the job back.
    [[nodiscard]] Time end_of_patience(const Waiter& waiter) const {
        if (!holds_) return waiter.time.from;
        return machine_.batch.max_wait ? waiter.time.from + *machine_.batch.max_wait : kNever;
    }

    [[nodiscard]] bool picks_tool_by_setup() const {
        return machine_.count > 1 && machine_.setup && machine_.setup->tool_choice == ToolChoice::least_setup;
    }

    void audit_idling(const Waiter& waiter, const Tool& tool, const Idling& idling) {
        if (idling.time.overlap(waiter.time) == Time::zero() || !waiter.suits(tool, idling.setup)) return;
        const Time patience = std::max(end_of_patience(waiter), idling.time.from);
        evidence_.expect(idling.time.overlap({patience, waiter.time.to}) == Time::zero(), waiter.visit->job, patience,
                         "waits beside an idle tool");
        if (!holds_ || policy_.may_hold_full) return;
        const Time when = std::max(waiter.time.from, idling.time.from);
        int size = 0;
        for (const Waiter& other : waiters_) {
            const bool joins = other.time.holds(when) && other.task->group == waiter.task->group;
            if (joins && other.suits(tool, idling.setup)) size += other.task->size;
        }
        evidence_.expect(size < largest_max_, waiter.visit->job, when, "waits in a full batch beside an idle tool");
    }

    void audit_choice(const Waiter& waiter, const Tool& tool, const Batch& batch) {
        const Trace::Operation& first = *batch.front();
        if (!waiter.surely_passed_over(first)) return;
        const ToolSetup& setup = evidence_.set_up_for.at(first.batch);
        if (!waiter.suits(tool, setup)) return;
        const auto expect = [&](bool holds, const char* fault) {
            evidence_.expect(holds, waiter.visit->job, first.taken, fault);
        };
        const Task& lead = evidence_.task(first);
        if (setup.owed > 0 && !waiter.task->step->any_setup && !holds_) {
            expect(lead.step->any_setup || lead.family == setup.task->family, "is passed over in a minimum run");
        }
        // Then another tool, with another setup, may have chosen the batch.
        if (picks_tool_by_setup()) return;
        const auto is_worse = [&](const Trace::Operation* member) {
            return std::is_lt(rank({machine_, first.taken, setup.task},
                                   {&evidence_.jobs[waiter.visit->job], waiter.task, waiter.time.from},
                                   {&evidence_.jobs[member->job], &evidence_.task(*member), member->arrival}));
        };
        if (waiter.task->group == lead.group) {
            expect(std::ssize(batch) >= machine_.batch.max || policy_.may_hold_full || !equal_places_,
                   "is left out of a batch with room");
            expect(std::ranges::none_of(batch, is_worse), "is passed over for a worse job");
        } else if (!policy_.compares_families && end_of_patience(waiter) <= first.taken) {
            expect(!std::ranges::all_of(batch, is_worse), "is passed over for a worse family");
        }
    }

    static Time last_taken(const Tool& tool, std::uint64_t before_batch) {
        Time last{};
        for (const Batch& batch : tool.batches) {
            if (batch.front()->batch < before_batch) last = std::max(last, batch.front()->taken);
        }
        return last;
    }

    void audit_tool_choice(const Tool& tool, const Batch& batch) {
        if (holds_ || dedicates_) return;
        const Trace::Operation& first = *batch.front();
        const auto idle_since = [&](const Tool& one) {
            for (const Idling& idling : one.idlings) {
                if (idling.time.from < first.taken && first.taken <= idling.time.to) return idling.time.from;
            }
            return first.taken;
        };
        const auto cost = [&](const Tool& one, const ToolSetup& setup) {
            if (!picks_tool_by_setup() && machine_.tool_order == ToolOrder::longest_idle) {
                // A batch without length leaves no gap in the trace, but it ends the tool's idling.
                return &one == &tool ? idle_since(one).count()
                                     : std::max(idle_since(one), last_taken(one, first.batch)).count();
            }
            return picks_tool_by_setup() ? setup_between(machine_, setup.task, evidence_.task(first)).count()
                                         : std::int64_t{one.index};
        };
        for (const Tool& other : tools_) {
            for (const Idling& idling : other.idlings) {
                if (idling.time.from >= first.taken || idling.time.to <= first.taken || idling.setup.owed > 0) continue;
                evidence_.expect(cost(tool, evidence_.set_up_for.at(first.batch)) <= cost(other, idling.setup),
                                 first.job, first.taken, "goes to the wrong one of the free tools");
            }
        }
    }

    Evidence& evidence_;
    const Machine& machine_;
    const BatchPolicyType& policy_;
    const std::vector<Tool>& tools_;
    std::vector<Waiter> waiters_;
    bool holds_;
    /// Every job takes one of the same number of places in a batch.
    bool equal_places_;
    int largest_max_;
    bool dedicates_ = false;
};

}  // namespace

void check_dispatching(Evidence& evidence) {
    for (std::uint32_t machine = 0; machine < evidence.scenario.machines.size(); ++machine) {
        if (!keeps_sequence(evidence.scenario.machines[machine])) DispatchAudit{evidence, machine}.audit();
    }
}

}  // namespace lotflow::properties
