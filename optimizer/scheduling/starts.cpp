#include "lotflow/optimizer/scheduling/starts.hpp"

#include <algorithm>
#include <numeric>

#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/optimizer/parallel/in_order.hpp"
#include "lotflow/optimizer/scheduling/variants.hpp"

namespace lotflow {
namespace {

using Sequence = std::vector<std::uint32_t>;

/// Each rule under the scenario's own batch policies. Only keys for operations can imitate other policies.
std::vector<Variant> variants_to_imitate(const Fab& fab) {
    // The trace of a long run is large, and says little about the few listed jobs.
    if (!fab.scenario().releases.empty()) return {};
    if (fab.scenario().optimizer.keys == ScheduleKeys::operations) return variants_of(fab);
    std::vector<Variant> variants;
    for (const std::string& rule : rule_names()) {
        if (rule != "sequence" && rule != "priority") variants.push_back({.rule = {rule, {{.name = rule}}}});
    }
    return variants;
}

std::optional<Trace> schedule_of(const Variant& variant, const Fab& written, std::uint64_t seed) {
    try {
        Trace trace;
        Simulator(variant.applied_to(written)).run({}, {.seed = seed, .trace = &trace});
        return trace;
    } catch (const InputError&) {
        return std::nullopt;
    } catch (const SimulationError&) {
        return std::nullopt;
    }
}

/// The time that each job was in process.
std::vector<Time> work_of(const Trace& trace) {
    std::vector<Time> work(trace.jobs.size());
    for (const Trace::Operation& done : trace.operations) {
        if (done.end != kNever) work[done.job] += done.end - done.start;
    }
    return work;
}

template <class Property>
Sequence sorted_by(std::size_t jobs, Property property) {
    Sequence sequence(jobs);
    std::iota(sequence.begin(), sequence.end(), 0);
    std::ranges::stable_sort(sequence, {}, property);
    return sequence;
}

std::vector<Sequence> simple_sorts(const std::vector<Job>& jobs, const std::vector<Time>& work) {
    const auto due = [&](std::uint32_t job) { return jobs[job].due.value_or(kNever); };
    std::vector<Sequence> sorts{sorted_by(jobs.size(),
                                          [&](std::uint32_t job) {
                                              return std::pair{jobs[job].ready, due(job)};
                                          }),
                                sorted_by(jobs.size(),
                                          [&](std::uint32_t job) {
                                              return std::pair{due(job), jobs[job].ready};
                                          }),
                                sorted_by(jobs.size(), [&](std::uint32_t job) {
                                    return std::pair{-jobs[job].weight, due(job)};
                                })};
    if (work.empty()) return sorts;
    sorts.push_back(sorted_by(jobs.size(), [&](std::uint32_t job) { return work[job]; }));
    sorts.push_back(sorted_by(jobs.size(), [&](std::uint32_t job) { return -work[job]; }));
    return sorts;
}

}  // namespace

Starts find_starts(const SequencingProblem& problem, std::uint64_t most_simulations, const OptimizeOptions& options) {
    Starts starts;
    const auto add = [&](std::vector<double> schedule_keys) {
        std::vector<double> keys = problem.with_picks(std::move(schedule_keys), problem.decisions().as_written());
        if (std::ranges::find(starts.keys, keys) == starts.keys.end()) starts.keys.push_back(std::move(keys));
    };
    const std::optional<Encoding>& encoding = problem.encoding();
    if (!encoding) {
        add({});
        return starts;
    }
    const std::vector<Job>& jobs = problem.fab().scenario().jobs;
    const Sequence file_order = sorted_by(jobs.size(), std::identity{});
    add(encoding->encode(Plan{.sequence = file_order}));

    const std::vector<Variant> variants =
        most_simulations == 0 ? std::vector<Variant>{} : variants_to_imitate(problem.fab());
    starts.simulations = std::min<std::uint64_t>(variants.size(), most_simulations);
    std::vector<Time> work;
    map_in_order(
        starts.simulations, options.threads,
        [&](std::size_t index) { return schedule_of(variants[index], problem.fab(), options.seed); },
        [&](const std::optional<Trace>& trace) {
            if (!trace) return;
            add(encoding->encode(*trace));
            if (work.empty()) work = work_of(*trace);
        });
    for (const Sequence& sequence : simple_sorts(jobs, work)) add(encoding->encode(Plan{.sequence = sequence}));
    return starts;
}

}  // namespace lotflow
