#include "optimizer/search/workers.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "optimizer/search/shared_scoring.hpp"

namespace lotflow {
namespace {

/// The member of this number was not scored.
struct LeftOut : std::exception {
    explicit LeftOut(std::size_t member) : number(member) {}
    std::size_t number;
};

template <class Function>
class EvaluatorFrom final : public Evaluator {
public:
    explicit EvaluatorFrom(Function function) : function_(std::move(function)) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        return function_(keys, objectives);
    }

private:
    Function function_;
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

double require_finite(double violation, std::span<const double> objectives) {
    bool finite = std::isfinite(violation);
    for (const double objective : objectives) finite &= std::isfinite(objective);
    if (!finite) throw std::domain_error("an evaluation gave a score that is not a finite number");
    return violation;
}

}  // namespace

Workers::Workers(const BlackBox& box, unsigned threads, Cluster* cluster, std::function<std::string()> describe)
    : box_(box), executor_(threads, cluster), evaluators_(executor_.own_thread_count()) {
    if (cluster != nullptr) shared_ = std::make_unique<SharedScoring>(box, std::move(describe));
}

Workers::~Workers() = default;

void Workers::extend(Population& population, std::size_t count, const Breeder& breed) {
    const std::size_t first = population.size();
    population.grow(count);
    try {
        if (is_worth_sending(count)) return score_anywhere(population, first, breed);
        score_here(population, first, breed);
    } catch (const LeftOut& left_out) {
        Population scored = part_of(population, box_, first, left_out.number);
        population.scores().resize(first);
        throw StepStopped(std::move(scored));
    } catch (...) {
        population.scores().resize(first);
        throw;
    }
}

void Workers::score_here(Population& population, std::size_t first, const Breeder& breed) {
    Scores& scores = population.scores();
    executor_.for_each(population.size() - first, [&](std::size_t number, std::size_t thread) {
        stop_if_asked(number);
        const std::size_t member = first + number;
        breed(number, population.keys(member));
        scores.violation(member) =
            evaluate_finite(evaluator_of(thread), population.keys(member), scores.objectives(member));
    });
}

void Workers::score_anywhere(Population& population, std::size_t first, const Breeder& breed) {
    const auto request = [&](std::size_t number) {
        breed(number, population.keys(first + number));
        return SharedScoring::request_for(population.keys(first + number));
    };
    const auto receive = [&](std::size_t number, std::string_view reply) {
        stop_if_asked(number);
        const std::span<double> objectives = population.scores().objectives(first + number);
        population.scores().violation(first + number) =
            require_finite(shared_->read_reply(reply, objectives), objectives);
    };
    executor_.map(shared_->service(), population.size() - first, request, receive);
}

void Workers::run(std::size_t count, const Task& task) {
    const auto here = [&](std::size_t number, std::size_t thread) {
        Evaluator& evaluator = evaluator_of(thread);
        if (!must_stop_) return task(number, evaluator);
        EvaluatorFrom stoppable([&](std::span<const double> keys, std::span<double> objectives) {
            stop_if_asked(0);
            return evaluator.evaluate(keys, objectives);
        });
        task(number, stoppable);
    };
    const auto anywhere = [&](std::size_t number, const Answerer& ask) {
        EvaluatorFrom asking([&](std::span<const double> keys, std::span<double> objectives) {
            stop_if_asked(0);
            return shared_->read_reply(ask(SharedScoring::request_for(keys)), objectives);
        });
        task(number, asking);
    };
    try {
        if (is_worth_sending(count)) return executor_.for_each(shared_->service(), count, anywhere);
        executor_.for_each(count, here);
    } catch (const LeftOut&) {
        throw StepStopped(Population(box_));
    }
}

bool Workers::is_worth_sending(std::size_t count) const {
    return shared_ && shared_->is_worth_sending(count, executor_.own_thread_count(), executor_.thread_count());
}

void Workers::stop_if_asked(std::size_t number) const {
    if (must_stop_ && must_stop_(number)) throw LeftOut(number);
}

// Made by the thread that uses it, so that idle threads cost no memory and busy ones share no cache lines.
Evaluator& Workers::evaluator_of(std::size_t thread) {
    std::unique_ptr<Evaluator>& evaluator = evaluators_[thread];
    if (!evaluator) {
        const std::lock_guard lock(box_mutex_);
        evaluator = shared_ ? shared_->make_timed_evaluator() : box_.make_evaluator();
    }
    return *evaluator;
}

double evaluate_finite(Evaluator& evaluator, std::span<const double> keys, std::span<double> objectives) {
    return require_finite(evaluator.evaluate(keys, objectives), objectives);
}

}  // namespace lotflow
