#include "optimizer/problem/sequencing_problem.hpp"

#include <algorithm>

#include "model/simulation/simulator.hpp"
#include "optimizer/problem/scorecard.hpp"

namespace lotflow {
namespace {

/// Runs plans on one fab.
class Trial {
public:
    Trial(const Fab& fab, std::uint64_t seed, std::uint64_t runs)
        : simulator_(fab), card_(fab), seed_(seed), runs_(runs) {}

    const Scorecard& run(const Plan& plan) {
        card_.clear();
        for (std::uint64_t run = 0; run < runs_; ++run)
            card_.run(simulator_, plan, {.seed = seed_, .replication = run});
        return card_;
    }

private:
    Simulator simulator_;
    Scorecard card_;
    std::uint64_t seed_;
    std::uint64_t runs_;
};

/// The result of `attempt`, or nothing where the fault lies with the candidate's settings.
template <class Attempt>
auto unless_it_fails(const Attempt& attempt) -> std::optional<decltype(attempt())> {
    try {
        return attempt();
    } catch (const InputError&) {
        return std::nullopt;
    } catch (const SimulationError&) {
        return std::nullopt;
    } catch (const std::invalid_argument&) {
        return std::nullopt;  // The settings changed the jobs or routes, so that the plan does not fit.
    }
}

double score_failure(std::span<double> objectives) {
    std::ranges::fill(objectives, 0);
    return SequencingProblem::kFailed;
}

ScheduleKeys schedule_keys(const Decisions& decisions) {
    const Scenario& scenario = decisions.written().scenario();
    const std::optional<ScheduleKeys> asked = scenario.optimizer.keys;
    const bool has_order = !scenario.jobs.empty() && decisions.follows_sequence();
    if (has_order && asked != ScheduleKeys::none) return asked.value_or(ScheduleKeys::sequence);
    if (asked.value_or(ScheduleKeys::none) == ScheduleKeys::none && !decisions.all().empty()) return ScheduleKeys::none;
    if (asked == ScheduleKeys::none) {
        throw InputError(scenario.optimizer.source.of("keys"),
                         "with 'keys: none' there is nothing to optimise; list settings under 'optimizer.decisions'");
    }
    if (scenario.jobs.empty()) {
        throw InputError(scenario.source.of("releases"),
                         "the search orders the listed 'jobs', and this scenario has none; to find good rules for its "
                         "releases, use 'lotflow compare', or search settings alone with 'optimizer.decisions'");
    }
    throw InputError(
        scenario.source.of("machines"),
        "no machine follows the sequence, so there is nothing to optimise; give a machine that the jobs "
        "visit 'dispatch: sequence' or 'dispatch: priority', or search settings alone with 'optimizer.decisions'");
}

}  // namespace

class SequencingProblem::ScheduleEvaluator final : public Evaluator {
public:
    ScheduleEvaluator(const SequencingProblem& problem, Encoding encoding)
        : encoding_(std::move(encoding)), trial_(problem.fab(), problem.seed_, problem.runs()) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        try {
            return trial_.run(encoding_.decode(keys)).score(objectives);
        } catch (const Deadlock&) {
            return score_failure(objectives);
        } catch (const SimulationError&) {
            // A run that never ends takes long to give up on. If the plan is not its cause, all would.
            if (!runs_as_written_) runs_as_written_ = can_run_as_written();
            if (!*runs_as_written_) throw;
            return score_failure(objectives);
        }
    }

private:
    bool can_run_as_written() {
        return unless_it_fails([&] { return &trial_.run({}); }).has_value();
    }

    std::optional<bool> runs_as_written_;
    Encoding encoding_;
    Trial trial_;
};

class SequencingProblem::SettingsEvaluator final : public Evaluator {
public:
    explicit SettingsEvaluator(const SequencingProblem& problem) : problem_(problem) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        problem_.read_picks(keys, picks_);
        const std::optional<Solution> verdict = problem_.verdict_on(picks_);
        if (!verdict) return score_failure(objectives);
        std::ranges::copy(verdict->objectives, objectives.begin());
        return verdict->violation;
    }

private:
    const SequencingProblem& problem_;
    Picks picks_;
};

/// Keeps the fabs of recent settings, since reading and compiling one costs as much as a hundred small runs.
class SequencingProblem::JointEvaluator final : public Evaluator {
public:
    JointEvaluator(const SequencingProblem& problem, Encoding encoding)
        : problem_(problem), encoding_(std::move(encoding)) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        problem_.read_picks(keys, picks_);
        std::optional<Trial>& trial = trial_of_picks();
        if (!trial) return score_failure(objectives);
        const Plan plan = encoding_.decode(keys.first(encoding_.key_count()));
        const auto violation = unless_it_fails([&] { return trial->run(plan).score(objectives); });
        return violation ? *violation : score_failure(objectives);
    }

private:
    std::optional<Trial>& trial_of_picks() {
        constexpr std::size_t kKeptKeys = 20'000;
        if (const auto known = trials_.find(picks_); known != trials_.end()) return known->second;
        if (trials_.size() * problem_.key_count() > kKeptKeys) trials_.clear();
        const auto make = [&] { return Trial(problem_.decisions_.fab_of(picks_), problem_.seed_, problem_.runs()); };
        return trials_.emplace(picks_, unless_it_fails(make)).first->second;
    }

    const SequencingProblem& problem_;
    Encoding encoding_;
    Picks picks_;
    std::map<Picks, std::optional<Trial>> trials_;
};

SequencingProblem::SequencingProblem(Decisions decisions, std::uint64_t seed)
    : decisions_(std::move(decisions)), seed_(seed) {
    if (const ScheduleKeys keys = schedule_keys(decisions_); keys != ScheduleKeys::none) encoding_.emplace(fab(), keys);
}

KeyLayout SequencingProblem::layout() const {
    KeyLayout layout = encoding_ ? encoding_->layout() : KeyLayout{};
    for (const Decision& decision : decisions_.all()) {
        layout.picks.push_back(
            {.options = static_cast<std::uint32_t>(decision.values.size()), .is_ordered = !decision.range.empty()});
    }
    return layout;
}

std::unique_ptr<Evaluator> SequencingProblem::make_evaluator() const {
    if (!encoding_) return std::make_unique<SettingsEvaluator>(*this);
    if (decisions_.all().empty()) return std::make_unique<ScheduleEvaluator>(*this, *encoding_);
    return std::make_unique<JointEvaluator>(*this, *encoding_);
}

std::uint64_t SequencingProblem::runs() const {
    return decisions_.is_random() ? static_cast<std::uint64_t>(fab().scenario().simulation.replications) : 1;
}

void SequencingProblem::read_picks(std::span<const double> keys, Picks& picks) const {
    picks.clear();
    std::size_t key = schedule_key_count();
    for (const Decision& decision : decisions_.all()) {
        const auto options = static_cast<double>(decision.values.size());
        picks.push_back(static_cast<std::uint32_t>(std::min(keys[key++] * options, options - 1)));
    }
}

std::vector<double> SequencingProblem::with_picks(std::vector<double> schedule_keys, const Picks& picks) const {
    for (std::size_t index = 0; index < picks.size(); ++index) {
        schedule_keys.push_back((picks[index] + 0.5) / static_cast<double>(decisions_.all()[index].values.size()));
    }
    return schedule_keys;
}

std::optional<Solution> SequencingProblem::verdict_on(const Picks& picks) const {
    constexpr std::size_t kKeptVerdicts = 200'000;
    std::unique_lock lock(verdicts_mutex_);
    if (const auto known = verdicts_.find(picks); known != verdicts_.end()) return known->second;
    lock.unlock();
    auto verdict = unless_it_fails([&] { return Trial(decisions_.fab_of(picks), seed_, runs()).run({}).verdict(); });
    lock.lock();
    if (verdicts_.size() < kKeptVerdicts) verdicts_.emplace(picks, verdict);
    return verdict;
}

std::vector<double> SequencingProblem::encode(const Solution& solution) const {
    return with_picks(encoding_ ? encoding_->encode(plan_of(solution)) : std::vector<double>{},
                      decisions_.picks_of(solution.settings));
}

Solution SequencingProblem::decode(const Candidate& candidate) const {
    Picks picks;
    read_picks(candidate.keys, picks);
    std::optional<Encoding> encoding = encoding_;
    const Plan plan = encoding ? encoding->decode(std::span(candidate.keys).first(schedule_key_count())) : Plan{};

    Solution solution{.objectives = candidate.objectives, .sequence = {}};
    if (candidate.violation > 0) {
        const std::optional<Solution> known = encoding ? std::nullopt : verdict_on(picks);
        solution = known ? *known : Trial(decisions_.fab_of(picks), seed_, runs()).run(plan).verdict();
    }
    solution.sequence.assign(plan.sequence.begin(), plan.sequence.end());
    solution.operations.assign(plan.operations.begin(), plan.operations.end());
    solution.choices.assign(plan.choices.begin(), plan.choices.end());
    solution.settings = decisions_.settings_of(picks);
    return solution;
}

}  // namespace lotflow
