#pragma once
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "optimizer/execution/executor.hpp"
#include "optimizer/search/black_box.hpp"
#include "optimizer/search/population.hpp"

namespace lotflow {

class SharedScoring;

/// Ends a step of a search in its middle. The search still has its front, but cannot go on or be saved.
class StepStopped : public std::exception {
public:
    explicit StepStopped(Population scored) : scored_(std::make_shared<const Population>(std::move(scored))) {}
    /// Of Workers::extend: the new members up to the first that was left out.
    [[nodiscard]] const Population& scored() const { return *scored_; }

private:
    std::shared_ptr<const Population> scored_;
};

/// Makes and scores the new members of a population on threads, each with an Evaluator of its own.
class Workers {
public:
    /// Writes the keys of the new member `number`, counted from 0. It is called on any thread and in any order, so
    /// its result must depend on the number alone. It may read the older members.
    using Breeder = std::function<void(std::size_t number, std::span<double> keys)>;
    /// One of several independent pieces of work. As with a Breeder, its result must depend on its number alone.
    using Task = std::function<void(std::size_t number, Evaluator& evaluator)>;

    /// 0 threads means all cores; more threads than cores are allowed. The box must outlive the workers.
    /// A cluster gets the steps that are costly enough. Its helpers make an equal box from the description.
    Workers(const BlackBox& box, unsigned threads, Cluster* cluster = nullptr,
            std::function<std::string()> describe = {});
    ~Workers();

    [[nodiscard]] const BlackBox& box() const { return box_; }
    /// With those of the cluster.
    [[nodiscard]] std::size_t thread_count() const { return executor_.thread_count(); }

    /// Adds `count` scored members. If some throw, the exception of the lowest number comes out, on any number of
    /// threads, and the population is as before. A score that is not finite throws std::domain_error.
    void extend(Population& population, std::size_t count, const Breeder& breed);

    /// Runs the tasks 0 to count - 1, each of which may evaluate many times. Exceptions come out as from `extend`.
    void run(std::size_t count, const Task& task);

    /// From now on, `extend` asks this before each member, with its number, and `run` before each evaluation, with 0.
    /// True throws StepStopped.
    void stop_when(std::function<bool(std::size_t number)> must_stop) { must_stop_ = std::move(must_stop); }

private:
    [[nodiscard]] bool is_worth_sending(std::size_t count) const;
    void score_here(Population& population, std::size_t first, const Breeder& breed);
    void score_anywhere(Population& population, std::size_t first, const Breeder& breed);
    void stop_if_asked(std::size_t number) const;
    [[nodiscard]] Evaluator& evaluator_of(std::size_t thread);

    const BlackBox& box_;
    Executor executor_;
    std::function<bool(std::size_t)> must_stop_;
    /// Null without a cluster.
    std::unique_ptr<SharedScoring> shared_;
    std::mutex box_mutex_;
    std::vector<std::unique_ptr<Evaluator>> evaluators_;
};

/// Evaluator::evaluate, but a score that is not finite throws std::domain_error.
double evaluate_finite(Evaluator& evaluator, std::span<const double> keys, std::span<double> objectives);

}  // namespace lotflow
