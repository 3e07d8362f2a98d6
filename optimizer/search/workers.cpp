#include "optimizer/search/workers.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <limits>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "optimizer/execution/cores.hpp"
#include "optimizer/execution/hand_over.hpp"
#include "optimizer/search/cluster_scoring.hpp"

namespace lotflow {
namespace {

/// Keeps the exception that a single thread would have met first.
class FirstFailure {
public:
    [[nodiscard]] bool comes_before(std::size_t number) const {
        return number_.load(std::memory_order_relaxed) < number;
    }

    void record_current_exception(std::size_t number) {
        const std::lock_guard lock(mutex_);
        if (comes_before(number)) return;
        number_ = number;
        exception_ = std::current_exception();
    }

    void rethrow() const {
        if (exception_) std::rethrow_exception(exception_);
    }

private:
    std::mutex mutex_;
    std::atomic<std::size_t> number_ = std::numeric_limits<std::size_t>::max();
    std::exception_ptr exception_;
};

/// The member of this number was not scored.
struct LeftOut : std::exception {
    explicit LeftOut(std::size_t member) : number(member) {}
    std::size_t number;
};

class StoppableEvaluator final : public Evaluator {
public:
    StoppableEvaluator(Evaluator& inner, const std::function<bool(std::size_t)>& must_stop)
        : inner_(inner), must_stop_(must_stop) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        if (must_stop_(0)) throw LeftOut(0);
        return inner_.evaluate(keys, objectives);
    }

private:
    Evaluator& inner_;
    const std::function<bool(std::size_t)>& must_stop_;
};

Population part_of(const Population& whole, const BlackBox& box, std::size_t first, std::size_t count) {
    Population part(box);
    part.grow(count);
    for (std::size_t number = 0; number < count; ++number) {
        std::ranges::copy(whole.keys(first + number), part.keys(number).begin());
        std::ranges::copy(whole.scores().objectives(first + number), part.scores().objectives(number).begin());
        part.scores().violation(number) = whole.scores().violation(first + number);
    }
    return part;
}

}  // namespace

class Workers::Team {
public:
    Team(const BlackBox& box, unsigned threads)
        : box_(box), arena_(static_cast<int>(threads)), evaluators_(threads), places_(threads) {
        constexpr auto kLimit = tbb::global_control::max_allowed_parallelism;
        if (threads > tbb::global_control::active_value(kLimit)) raised_limit_.emplace(kLimit, threads);
    }

    void run(std::size_t count, const Task& task) {
        FirstFailure failure;
        HandOver fork;
        HandOver join;
        fork.give();
        arena_.execute([&] {
            tbb::parallel_for(Range(0, count), [&](const Range& range) {
                fork.receive();
                // An evaluator that waits for tasks of its own must not be handed another range meanwhile.
                tbb::this_task_arena::isolate([&] { run_range(task, range, failure); });
                join.give();
            });
        });
        join.receive();
        failure.rethrow();
    }

private:
    using Range = tbb::blocked_range<std::size_t>;

    void run_range(const Task& task, const Range& range, FirstFailure& failure) {
        std::size_t number = range.begin();
        try {
            // Within one loop, a place in the arena can pass from a thread that leaves to one that comes.
            const Turn turn(places_[place()]);
            Evaluator& evaluator = own_evaluator();
            for (; number < range.end() && !failure.comes_before(number); ++number) task(number, evaluator);
        } catch (...) {
            failure.record_current_exception(number);
        }
    }

    static std::size_t place() { return static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()); }

    // Made by the thread that uses it, so that idle threads cost no memory and busy ones share no cache lines.
    Evaluator& own_evaluator() {
        auto& evaluator = evaluators_[place()];
        if (!evaluator) {
            const std::lock_guard lock(box_mutex_);
            evaluator = box_.make_evaluator();
        }
        return *evaluator;
    }

    const BlackBox& box_;
    std::mutex box_mutex_;
    std::optional<tbb::global_control> raised_limit_;
    tbb::task_arena arena_;
    std::vector<std::unique_ptr<Evaluator>> evaluators_;
    std::vector<HandOver> places_;
};

Workers::Workers(const BlackBox& box, unsigned threads, Cluster* cluster) : box_(box) {
    const unsigned count = threads_for(threads);
    if (count > 1) {
        team_ = std::make_unique<Team>(box, count);
    } else {
        evaluator_ = box.make_evaluator();
    }
    if (cluster != nullptr) elsewhere_ = std::make_unique<ClusterScoring>(*cluster, box, count);
    thread_count_ = elsewhere_ ? elsewhere_->thread_count() : count;
}

Workers::~Workers() = default;

void Workers::extend(Population& population, std::size_t count, const Breeder& breed) {
    const std::size_t first = population.size();
    population.grow(count);
    Scores& scores = population.scores();
    try {
        if (elsewhere_ && elsewhere_->is_worth_sending(count)) return elsewhere_->score(population, first, breed);
        run_here(count, [&](std::size_t number, Evaluator& evaluator) {
            if (must_stop_ && must_stop_(number)) throw LeftOut(number);
            const std::size_t member = first + number;
            breed(number, population.keys(member));
            scores.violation(member) = evaluate_finite(evaluator, population.keys(member), scores.objectives(member));
        });
    } catch (const LeftOut& left_out) {
        Population scored = part_of(population, box_, first, left_out.number);
        scores.resize(first);
        throw StepStopped(std::move(scored));
    } catch (...) {
        scores.resize(first);
        throw;
    }
}

void Workers::run(std::size_t count, const Task& task) {
    if (elsewhere_ && elsewhere_->is_worth_sending(count)) return elsewhere_->run(count, task);
    if (!must_stop_) return run_here(count, task);
    try {
        run_here(count, [&](std::size_t number, Evaluator& evaluator) {
            StoppableEvaluator stoppable(evaluator, must_stop_);
            task(number, stoppable);
        });
    } catch (const LeftOut&) {
        throw StepStopped(Population(box_));
    }
}

void Workers::run_here(std::size_t count, const Task& task) {
    if (elsewhere_) return run_on_threads(count, elsewhere_->timed(task));
    run_on_threads(count, task);
}

void Workers::run_on_threads(std::size_t count, const Task& task) {
    if (team_) {
        team_->run(count, task);
    } else {
        for (std::size_t number = 0; number < count; ++number) task(number, *evaluator_);
    }
}

double evaluate_finite(Evaluator& evaluator, std::span<const double> keys, std::span<double> objectives) {
    const double violation = evaluator.evaluate(keys, objectives);
    bool finite = std::isfinite(violation);
    for (const double objective : objectives) finite &= std::isfinite(objective);
    if (!finite) throw std::domain_error("an evaluation gave a score that is not a finite number");
    return violation;
}

}  // namespace lotflow
