#include "model/plan/resolving.hpp"

#include <fmt/format.h>

#include "model/fab/tables.hpp"
#include "model/plan/sequence.hpp"

namespace lotflow {
namespace {

class Resolver {
public:
    Resolver(const Fab& fab, const Position& file) : tables_(fab.tables()), names_(fab.scenario()), file_(file) {}

    [[nodiscard]] std::vector<OperationChoice> choices(std::span<const NamedChoice> listed) const {
        std::vector<OperationChoice> choices(listed.empty() ? 0 : names_.step_count());
        for (const NamedChoice& named : listed) {
            const PlannedOperation at = existing(named.at);
            const std::optional<OperationChoice> choice = names_.find(named, at);
            if (!choice) refuse(named.at, fmt::format("cannot run on '{}'", named.machine));
            if (choices[names_.index_of(at)] != OperationChoice{}) refuse(named.at, "comes twice in 'choices'");
            choices[names_.index_of(at)] = *choice;
        }
        return choices;
    }

    [[nodiscard]] std::vector<PlannedOperation> operations(std::span<const NamedStep> listed,
                                                           std::span<const OperationChoice> choices) const {
        std::vector<PlannedOperation> operations;
        std::vector<bool> is_listed(names_.step_count());
        std::vector<std::uint32_t> reached(tables_.jobs.size());
        for (const NamedStep& named : listed) {
            const PlannedOperation operation = operations.emplace_back(existing(named));
            if (is_listed[names_.index_of(operation)]) refuse(named, "comes twice in 'operations'");
            if (operation.step < reached[operation.job]) refuse(named, "is listed after a later step of its route");
            if (operation.step < first_step(operation.job)) refuse(named, "lies before the job's 'at_step'");
            is_listed[names_.index_of(operation)] = true;
            reached[operation.job] = operation.step;
        }
        if (!listed.empty()) require_all(is_listed, choices);
        return operations;
    }

private:
    [[noreturn]] void refuse(const NamedStep& named, const std::string& cause) const {
        const std::string visit = named.visit == 1 ? "" : fmt::format("visit {} to ", named.visit);
        throw InputError(file_, fmt::format("the solution does not fit the scenario: {}step '{}' of job '{}' {}", visit,
                                            named.step, named.job, cause));
    }

    [[nodiscard]] PlannedOperation existing(const NamedStep& named) const {
        const std::optional<PlannedOperation> operation = names_.find(named);
        if (!operation) refuse(named, "does not exist");
        return *operation;
    }

    [[nodiscard]] std::uint32_t first_step(std::uint32_t job) const {
        return tables_.jobs[job].route->place_of(tables_.jobs[job].first_step);
    }

    /// Whether only machines that follow the plan's order can do the operation.
    [[nodiscard]] bool needs_a_place(PlannedOperation operation, OperationChoice choice) const {
        bool is_needed = true;
        tables_.jobs[operation.job].route->steps[operation.step].each_work([&](const Work& work) {
            const bool queues =
                choice.alternative == OperationChoice::kAnyAlternative || choice.alternative == work.option;
            if (queues && !tables_.machines[work.machine].keeps_line) is_needed = false;
        });
        return is_needed;
    }

    void require_all(const std::vector<bool>& is_listed, std::span<const OperationChoice> choices) const {
        for (PlannedOperation at; at.job < tables_.jobs.size(); ++at.job) {
            for (at.step = first_step(at.job); at.step < names_.route_of(at.job).size(); ++at.step) {
                const std::size_t index = names_.index_of(at);
                if (is_listed[index] || !needs_a_place(at, choices.empty() ? OperationChoice{} : choices[index]))
                    continue;
                refuse(names_.name(at), "is missing from 'operations'");
            }
        }
    }

    const FabTables& tables_;
    PlanNames names_;
    const Position& file_;
};

}  // namespace

OwnedPlan resolve_plan(const Fab& fab, const NamedPlan& plan, const Position& file) {
    OwnedPlan resolved;
    if (!plan.sequence.empty()) resolved.sequence = resolve_sequence(fab.scenario(), plan.sequence, file);
    if (plan.operations.empty() && plan.choices.empty()) return resolved;
    const Resolver resolver(fab, file);
    resolved.choices = resolver.choices(plan.choices);
    resolved.operations = resolver.operations(plan.operations, resolved.choices);
    return resolved;
}

}  // namespace lotflow
