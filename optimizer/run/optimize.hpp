#pragma once
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/io/scenario_file.hpp"
#include "optimizer/problem/solution.hpp"

namespace lotflow {

class Cluster;
class Optimizer;
class Search;
struct Candidate;

namespace detail {
/// For checkpoints and logs. A search may be restored into an Optimizer that was made with the same arguments.
[[nodiscard]] Search& search_of(const Optimizer& optimizer);
/// Its front as keys and scores, also after it was stopped.
[[nodiscard]] std::vector<Candidate> candidates_of(const Optimizer& optimizer);
}  // namespace detail

struct OptimizeOptions {
    std::uint64_t seed = 1;
    /// 0 for all cores. The result does not depend on it.
    unsigned threads = 0;
    /// Tried first, by every algorithm. Their plans must fit this scenario's jobs; their scores are not used, nor are
    /// settings that the scenario does not offer.
    std::vector<Solution> start_from{};
    /// The evaluations of an earlier search whose front `start_from` is. They count towards the budget, as far as that
    /// leaves room to simulate the front again. An enumeration starts over.
    std::uint64_t spent = 0;
    /// For lotflow itself: other ranks, which get the steps that are costly enough.
    Cluster* cluster = nullptr;
    /// If set, any thread asks it before a simulation, with the evaluations that come before that one. True ends the
    /// search for good, in the middle of a step and with the front of the steps before. One candidate is always tried.
    std::function<bool(std::uint64_t evaluations)> should_stop{};
};

struct Optimization {
    std::string algorithm;
    std::uint64_t evaluations = 0;
    /// Distinct points, none dominating another, in rising order of their objectives.
    std::vector<Solution> front;
    /// It rises when a correction of lotflow may change this scenario's figures.
    int results_revision = 1;

    /// If not, nothing that was tried meets the constraints, and the front holds the nearest.
    [[nodiscard]] bool is_feasible() const { return front.empty() || front.front().violation == 0; }
};

/// Whether Optimizer::finish measures the front of a random scenario again.
enum class FreshRuns : std::uint8_t { run, skip };

/// A search with the scenario's `optimizer` settings, which the caller drives and may end between any two steps.
class Optimizer {
public:
    /// Throws InputError if there is nothing to decide, for an unknown algorithm, and for a bad decision.
    Optimizer(const ScenarioFile& file, std::span<const Setting> settings, const OptimizeOptions& options = {});
    /// The paths of `optimizer.decisions` then refer to the scenario as `to_yaml` writes it.
    explicit Optimizer(const Fab& fab, const OptimizeOptions& options = {});
    ~Optimizer();

    /// The scenario before any decision.
    [[nodiscard]] const Fab& fab() const;

    /// Does a small part of the work. Returns false, having done nothing, once the search is over.
    bool step();
    /// Whether `should_stop` has ended the search.
    [[nodiscard]] bool was_stopped() const;
    /// As in its result.
    [[nodiscard]] int results_revision() const;

    /// The simulations so far.
    [[nodiscard]] std::uint64_t evaluations() const;

    /// The result so far, after which it may go on. Throws the first candidate's error if none could be simulated.
    [[nodiscard]] Optimization finish(FreshRuns fresh = FreshRuns::run);

private:
    friend Search& detail::search_of(const Optimizer& optimizer);

    friend std::vector<Candidate> detail::candidates_of(const Optimizer& optimizer);
    class Run;
    std::unique_ptr<Run> run_;
};

/// The names that `optimizer.algorithm` accepts.
[[nodiscard]] std::vector<std::string> algorithm_names();

/// Runs an Optimizer to its end.
[[nodiscard]] Optimization optimize(const ScenarioFile& file, std::span<const Setting> settings,
                                    const OptimizeOptions& options = {});
[[nodiscard]] Optimization optimize(const Fab& fab, const OptimizeOptions& options = {});

}  // namespace lotflow
