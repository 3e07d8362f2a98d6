#include "optimizer/run/optimize.hpp"

#include <algorithm>
#include <optional>

#include "model/scenario/diagnostics.hpp"
#include "model/scenario/limits.hpp"
#include "optimizer/algorithms/catalogue.hpp"
#include "optimizer/algorithms/distinct_search.hpp"
#include "optimizer/execution/cluster.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/problem/starts.hpp"
#include "optimizer/run/briefing.hpp"
#include "optimizer/run/fresh_runs.hpp"

namespace lotflow {
namespace {

/// The rules may take one in so many evaluations.
constexpr std::uint64_t kEvaluationsPerRule = 10;

const Algorithm& chosen_algorithm(const OptimizerSettings& settings) {
    for (const Algorithm& algorithm : algorithms()) {
        if (settings.algorithm.empty() || settings.algorithm == algorithm.name) return algorithm;
    }
    throw InputError(settings.source.of("algorithm"), unknown_name("algorithm", settings.algorithm, algorithm_names()));
}

void check_population(const OptimizerSettings& settings, std::size_t keys) {
    const std::int64_t most = limits::kPopulationKeys / static_cast<std::int64_t>(std::max<std::size_t>(keys, 1));
    if (settings.population <= most) return;
    throw InputError(settings.source.of("population"),
                     "with " + std::to_string(keys) + " jobs or operations to put in order, a population of " +
                         std::to_string(settings.population) + " would exhaust the memory; the limit is " +
                         std::to_string(most));
}

Optimization run_to_end(Optimizer& optimizer) {
    while (optimizer.step()) {
    }
    return optimizer.finish();
}

}  // namespace

class Optimizer::Run {
public:
    Run(Decisions decisions, std::function<Origin()> origin, const OptimizeOptions& options)
        : options_{.seed = options.seed,
                   .threads = options.threads,
                   .cluster = options.cluster,
                   .should_stop = options.should_stop},
          describe_([origin = std::move(origin), seed = options.seed] {
              return serialise(SearchBriefing{origin(), seed});
          }),
          algorithm_(chosen_algorithm(decisions.written().scenario().optimizer)),
          problem_(std::move(decisions), options.seed),
          workers_(problem_, options.threads, options.cluster, describe_) {
        if (options.cluster != nullptr) options.cluster->name_tasks("task");
        check_population(settings(), problem_.key_count());
        if (budget() < problem_.runs()) {
            throw InputError(settings().source.of("evaluations"),
                             "each replication counts as an evaluation, so at least " +
                                 std::to_string(problem_.runs()) + " are needed");
        }
        const std::uint64_t for_search = budget() - fresh_run_reserve(problem_);
        const std::uint64_t candidates = for_search / problem_.runs();
        tries_all_ = settings().algorithm.empty() && !problem_.encoding() &&
                     problem_.decisions().combinations() <= static_cast<double>(candidates);
        const std::uint64_t for_starts = std::max<std::size_t>(options.start_from.size(), 1) * problem_.runs();
        if (!tries_all_) spent_ = std::min(options.spent, for_search - std::min(for_search, for_starts));
        search_ = tries_all_ ? std::make_unique<Enumeration>(
                                   workers_, Sweep(problem_.layout(), problem_.decisions().as_written()))
                             : start_search(for_search - spent_, options.start_from);
    }

    [[nodiscard]] const Fab& fab() const { return problem_.fab(); }
    [[nodiscard]] Search& search() const { return *search_; }
    [[nodiscard]] std::uint64_t evaluations() const {
        return spent_ + rule_runs_ + (stop_ ? stop_->candidates : search_->evaluations()) * problem_.runs();
    }
    [[nodiscard]] std::vector<Candidate> front() const { return stop_ ? stop_->front : search_->front(); }
    [[nodiscard]] bool was_stopped() const { return stop_ || lacks_starts_; }
    [[nodiscard]] int results_revision() const { return problem_.decisions().results_revision(); }

    bool step() {
        if (stop_) return false;
        if (!options_.should_stop) return search_->step();
        const std::uint64_t candidates = search_->evaluations();
        const std::uint64_t before = evaluations();
        workers_.stop_when([this, candidates, before](std::size_t number) {
            return candidates + number > 0 &&
                   (lacks_starts_ || options_.should_stop(before + number * problem_.runs()));
        });
        try {
            const bool has_worked = search_->step();
            if (lacks_starts_) stop_ = Stop{search_->evaluations(), search_->front()};
            return has_worked;
        } catch (const StepStopped& stopped) {
            // Only a first step keeps its part: without it there would be no front.
            stop_ = candidates > 0 ? Stop{candidates, search_->front()}
                                   : Stop{stopped.scored().size(), best_front(stopped.scored())};
            return false;
        }
    }

    [[nodiscard]] Optimization finish(FreshRuns fresh) const {
        Optimization result{.algorithm = std::string(tries_all_ ? "enumeration" : algorithm_.name),
                            .evaluations = evaluations(),
                            .front = {},
                            .results_revision = results_revision()};
        for (const Candidate& candidate : front()) result.front.push_back(problem_.decode(candidate));
        if (fresh == FreshRuns::run)
            result.evaluations += measure_afresh(problem_, result.front, budget() - evaluations(), options_, describe_);
        return result;
    }

private:
    /// What a search had when it was stopped within a step.
    struct Stop {
        std::uint64_t candidates = 0;
        std::vector<Candidate> front;
    };

    [[nodiscard]] const OptimizerSettings& settings() const { return fab().scenario().optimizer; }
    [[nodiscard]] std::uint64_t budget() const { return static_cast<std::uint64_t>(settings().evaluations); }

    std::unique_ptr<Search> start_search(std::uint64_t simulations, std::span<const Solution> earlier) {
        SearchSettings search{.population = static_cast<std::size_t>(settings().population),
                              .seed = options_.seed,
                              .must_use_starts = !earlier.empty()};
        for (const Solution& solution : earlier) search.starts.push_back(problem_.encode(solution));
        // The published algorithm begins with random keys alone.
        if (algorithm_.name != "nsga2" && spent_ == 0) {
            const Starts starts = find_starts(problem_, simulations / problem_.runs() / kEvaluationsPerRule,
                                              {options_.seed, options_.threads, options_.should_stop});
            search.starts.insert(search.starts.end(), starts.keys.begin(), starts.keys.end());
            rule_runs_ = starts.simulations;
            lacks_starts_ = starts.is_cut_short;
        }
        search.evaluations = (simulations - rule_runs_) / problem_.runs();
        return algorithm_.start(workers_, search);
    }

    OptimizeOptions options_;
    std::function<std::string()> describe_;
    const Algorithm& algorithm_;
    SequencingProblem problem_;
    Workers workers_;
    std::uint64_t spent_ = 0;
    std::uint64_t rule_runs_ = 0;
    bool tries_all_ = false;
    bool lacks_starts_ = false;
    std::optional<Stop> stop_;
    std::unique_ptr<Search> search_;
};

Optimizer::Optimizer(const ScenarioFile& file, std::span<const Setting> settings, const OptimizeOptions& options) {
    const auto origin = [file, kept = std::vector(settings.begin(), settings.end())] {
        return Origin{file.sources(), kept};
    };
    run_ = std::make_unique<Run>(Decisions(file, settings), origin, options);
}
Optimizer::Optimizer(const Fab& fab, const OptimizeOptions& options)
    : run_(std::make_unique<Run>(
          Decisions(fab), [fab] { return Origin::of(fab); }, options)) {}
Optimizer::~Optimizer() = default;

const Fab& Optimizer::fab() const { return run_->fab(); }
bool Optimizer::step() { return run_->step(); }
bool Optimizer::was_stopped() const { return run_->was_stopped(); }
int Optimizer::results_revision() const { return run_->results_revision(); }
std::uint64_t Optimizer::evaluations() const { return run_->evaluations(); }
Optimization Optimizer::finish(FreshRuns fresh) { return run_->finish(fresh); }

Search& detail::search_of(const Optimizer& optimizer) { return optimizer.run_->search(); }

std::vector<Candidate> detail::candidates_of(const Optimizer& optimizer) { return optimizer.run_->front(); }

std::vector<std::string> algorithm_names() {
    std::vector<std::string> names;
    for (const Algorithm& algorithm : algorithms()) names.emplace_back(algorithm.name);
    return names;
}

Optimization optimize(const ScenarioFile& file, std::span<const Setting> settings, const OptimizeOptions& options) {
    Optimizer optimizer(file, settings, options);
    return run_to_end(optimizer);
}

Optimization optimize(const Fab& fab, const OptimizeOptions& options) {
    Optimizer optimizer(fab, options);
    return run_to_end(optimizer);
}

}  // namespace lotflow
