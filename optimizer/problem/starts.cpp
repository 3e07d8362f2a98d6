#include "optimizer/problem/starts.hpp"

#include <algorithm>
#include <numeric>

#include "model/rules/catalogue.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/algorithms/archive.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/problem/variants.hpp"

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

/// A rule that scores the whole queue for each decision would keep a search of many jobs from even beginning.
std::vector<Variant> affordable(std::vector<Variant> variants, const Fab& fab) {
    constexpr std::size_t kMostJobsForAnyRule = 2000;
    const auto scores_whole_queue = [](const Choice& rule) {
        const RuleType& type = rule_type(rule.name);
        return type.depends == ScoreDepends::on_shop && type.urgency == nullptr;
    };
    if (fab.scenario().jobs.size() > kMostJobsForAnyRule) {
        std::erase_if(variants, [&](const Variant& variant) {
            return std::ranges::any_of(variant.rule.choices, scores_whole_queue);
        });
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

/// The jobs as they began their last operations. That puts together those that shared a batch downstream.
std::vector<double> regrouped(const Encoding& encoding, const Trace& trace) {
    std::vector<std::pair<Time, Time>> last(trace.jobs.size(), {kNever, kNever});
    for (const Trace::Operation& done : trace.operations) last[done.job] = {done.start, done.arrival};
    return encoding.encode(Plan{.sequence = sorted_by(last.size(), [&](std::uint32_t job) { return last[job]; })});
}

using KeyList = std::vector<std::vector<double>>;

void add_once(KeyList& list, std::vector<double> keys) {
    if (std::ranges::find(list, keys) == list.end()) list.push_back(std::move(keys));
}

class StartFinder {
public:
    StartFinder(const SequencingProblem& problem, const Encoding& encoding, std::uint64_t most_simulations,
                const StartOptions& options)
        : fab_(problem.fab()),
          encoding_(encoding),
          options_(options),
          runs_(problem.runs()),
          most_simulations_(most_simulations) {}

    [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }

    [[nodiscard]] std::uint64_t simulations() const { return simulations_; }

    [[nodiscard]] KeyList plain_starts() {
        const std::vector<Job>& jobs = fab_.scenario().jobs;
        KeyList found{encoding_.encode(Plan{.sequence = sorted_by(jobs.size(), std::identity{})})};
        std::vector<Time> work;
        if (simulations_ < most_simulations_) {
            simulate(affordable(variants_to_imitate(fab_), fab_), [&](const Trace& trace) {
                add_once(found, encoding_.encode(trace));
                if (work.empty()) work = work_of(trace);
            });
        }
        for (const Sequence& sequence : simple_sorts(jobs, work)) {
            add_once(found, encoding_.encode(Plan{.sequence = sequence}));
        }
        return found;
    }

    /// Sequences that form good batches: the best of `known` and of the schedules under every batch policy, each also
    /// regrouped. A search finds these slowly, because a batch pays only once all of its jobs are together.
    [[nodiscard]] KeyList batch_starts(KeyList known) {
        if (simulations_ == most_simulations_) return {};
        std::vector<Variant> variants = affordable(variants_of(fab_), fab_);
        // The other half is for trying what they suggest.
        variants.resize(std::min<std::size_t>(variants.size(), (most_simulations_ - simulations_) / 2));
        simulate(variants, [&](const Trace& trace) {
            add_once(known, encoding_.encode(trace));
            add_once(known, regrouped(encoding_, trace));
        });
        KeyList found;
        for (const Candidate& candidate : best_of(known)) {
            found.push_back(candidate.keys);
            Trace trace;
            if (replay(candidate.keys, &trace)) found.push_back(regrouped(encoding_, trace));
        }
        return found;
    }

private:
    template <class Receive>
    void simulate(const std::vector<Variant>& variants, const Receive& receive) {
        const std::uint64_t count = std::min<std::uint64_t>(variants.size(), most_simulations_ - simulations_);
        const std::uint64_t before = simulations_;
        const auto run = [&](std::size_t index) {
            if (must_stop(before + index)) throw Stopped();
            return schedule_of(variants[index], fab_, options_.seed);
        };
        try {
            Executor(options_.threads).map(count, run, [&](const std::optional<Trace>& trace) {
                ++simulations_;
                if (trace) receive(*trace);
            });
        } catch (const Stopped&) {
            cut_short();
        }
    }

    /// The one candidate that is tried in any case counts as coming before.
    [[nodiscard]] bool must_stop(std::uint64_t simulations) const {
        return options_.should_stop && options_.should_stop(simulations + runs_);
    }

    void cut_short() {
        is_cut_short_ = true;
        most_simulations_ = simulations_;
    }

    /// Empty if the run fails, or there is none left.
    std::optional<Outcome> replay(std::span<const double> keys, Trace* trace) {
        if (simulations_ < most_simulations_ && must_stop(simulations_)) cut_short();
        if (simulations_ == most_simulations_) return std::nullopt;
        ++simulations_;
        if (!simulator_) simulator_.emplace(fab_);
        try {
            return simulator_->run(encoding_.decode(keys), {.seed = options_.seed, .trace = trace});
        } catch (const SimulationError&) {
            return std::nullopt;
        }
    }

    std::vector<Candidate> best_of(const KeyList& list) {
        const std::vector<Objective>& objectives = fab_.scenario().objectives;
        Archive best(objectives.size());
        for (const std::vector<double>& keys : list) {
            const std::optional<Outcome> outcome = replay(keys, nullptr);
            if (!outcome) continue;
            Candidate candidate{.keys = keys, .objectives = {}};
            for (const Objective objective : objectives) candidate.objectives.push_back((*outcome)[objective]);
            best.add(candidate);
        }
        return best.front();
    }

    const Fab& fab_;
    Encoding encoding_;
    const StartOptions& options_;
    std::optional<Simulator> simulator_;
    std::uint64_t runs_;
    std::uint64_t most_simulations_;
    bool is_cut_short_ = false;
    std::uint64_t simulations_ = 0;
};

bool sequence_forms_batches(const Scenario& scenario) {
    return scenario.releases.empty() && scenario.optimizer.keys != ScheduleKeys::operations &&
           std::ranges::any_of(scenario.machines, [](const Machine& machine) { return machine.batch.max > 1; });
}

}  // namespace

Starts find_starts(const SequencingProblem& problem, std::uint64_t most_simulations, const StartOptions& options) {
    Starts starts{.keys = KeyList(1)};
    if (const std::optional<Encoding>& encoding = problem.encoding()) {
        StartFinder finder(problem, *encoding, most_simulations, options);
        starts.keys = finder.plain_starts();
        if (sequence_forms_batches(problem.fab().scenario())) {
            for (auto& keys : finder.batch_starts(starts.keys)) add_once(starts.keys, std::move(keys));
        }
        starts.simulations = finder.simulations();
        starts.is_cut_short = finder.is_cut_short();
    }
    for (auto& keys : starts.keys) keys = problem.with_picks(std::move(keys), problem.decisions().as_written());
    return starts;
}

}  // namespace lotflow
