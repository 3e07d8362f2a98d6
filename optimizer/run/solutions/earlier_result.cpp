#include "optimizer/run/solutions/earlier_result.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lotflow {
namespace {

using Jobs = std::vector<std::uint32_t>;

/// By due date, and then by ready time.
Jobs by_urgency(const Scenario& scenario) {
    Jobs jobs(scenario.jobs.size());
    std::iota(jobs.begin(), jobs.end(), 0U);
    std::ranges::stable_sort(jobs, {}, [&](std::uint32_t job) {
        return std::pair(scenario.jobs[job].due.value_or(Time::max()), scenario.jobs[job].ready);
    });
    return jobs;
}

Jobs kept_jobs(const PlanNames& names, const NamedPlan& plan, std::size_t job_count) {
    Jobs kept;
    std::vector<bool> is_kept(job_count);
    for (const std::string& id : plan.sequence) {
        const std::optional<std::uint32_t> job = names.find_job(id);
        if (!job || is_kept[*job]) continue;
        is_kept[*job] = true;
        kept.push_back(*job);
    }
    return kept;
}

/// The new jobs keep their places in the order of urgency, and the kept ones fill the others in their old order.
Jobs with_new_jobs(const Jobs& kept, Jobs urgent_first) {
    std::vector<bool> is_kept(urgent_first.size());
    for (const std::uint32_t job : kept) is_kept[job] = true;
    auto next = kept.begin();
    for (std::uint32_t& job : urgent_first) {
        if (is_kept[job]) job = *next++;
    }
    return urgent_first;
}

/// For each job, the old places of its operations that still exist, in rising order.
std::vector<std::vector<std::size_t>> old_places(const PlanNames& names, const NamedPlan& plan, std::size_t job_count) {
    std::vector<std::vector<std::size_t>> places(job_count);
    for (std::size_t place = 0; place < plan.operations.size(); ++place) {
        if (const auto operation = names.find(plan.operations[place])) places[operation->job].push_back(place);
    }
    return places;
}

/// The steps that the job still has to do.
std::vector<PlannedOperation> remaining_steps(const Scenario& scenario, const PlanNames& names, std::uint32_t job) {
    const Job& written = scenario.jobs[job];
    std::vector<PlannedOperation> steps;
    PlannedOperation at = names.find(NamedStep{written.id, written.at_step}).value_or(PlannedOperation{job, 0});
    for (; at.step < names.route_of(job).size(); ++at.step) steps.push_back(at);
    return steps;
}

std::vector<PlannedOperation> operation_order(const Scenario& scenario, const PlanNames& names, const NamedPlan& plan,
                                              const Jobs& sequence) {
    const std::vector<std::vector<std::size_t>> places = old_places(names, plan, sequence.size());
    const auto first_kept = std::ranges::find_if(sequence, [&](std::uint32_t job) { return !places[job].empty(); });
    if (first_kept == sequence.end()) return {};

    std::vector<std::pair<std::size_t, PlannedOperation>> placed;
    std::span<const std::size_t> pace = places[*first_kept];
    for (const std::uint32_t job : sequence) {
        const std::vector<PlannedOperation> steps = remaining_steps(scenario, names, job);
        // A lot that has moved on since has left its first places behind.
        if (!places[job].empty()) pace = std::span(places[job]).last(std::min(places[job].size(), steps.size()));
        for (std::size_t step = 0; step < steps.size(); ++step)
            placed.emplace_back(pace[step * pace.size() / steps.size()], steps[step]);
    }
    std::ranges::stable_sort(placed, {}, [](const auto& entry) { return entry.first; });

    std::vector<PlannedOperation> operations;
    operations.reserve(placed.size());
    for (const auto& entry : placed) operations.push_back(entry.second);
    return operations;
}

std::vector<OperationChoice> kept_choices(const PlanNames& names, const NamedPlan& plan) {
    std::vector<OperationChoice> choices(plan.choices.empty() ? 0 : names.step_count());
    for (const NamedChoice& named : plan.choices) {
        const std::optional<PlannedOperation> at = names.find(named.at);
        if (at) choices[names.index_of(*at)] = names.find(named, *at).value_or(OperationChoice{});
    }
    return choices;
}

}  // namespace

EarlierResult carry_over(const SavedFront& front, const Scenario& scenario) {
    const PlanNames names(scenario);
    const Jobs urgent_first = by_urgency(scenario);
    EarlierResult result;
    for (const SavedSolution& saved : front.points) {
        const Jobs kept = kept_jobs(names, saved.plan, scenario.jobs.size());
        if (kept.empty() && saved.settings.empty()) {
            throw InputError(front.position, "this result has none of the scenario's jobs, so it is no place to start");
        }
        Solution& solution = result.solutions.emplace_back();
        solution.settings = saved.settings;
        if (saved.plan.sequence.empty()) continue;
        solution.sequence = with_new_jobs(kept, urgent_first);
        solution.operations = operation_order(scenario, names, saved.plan, solution.sequence);
        solution.choices = kept_choices(names, saved.plan);
        result.kept = kept.size();
        result.added = scenario.jobs.size() - kept.size();
        result.removed = saved.plan.sequence.size() - kept.size();
    }
    return result;
}

}  // namespace lotflow
