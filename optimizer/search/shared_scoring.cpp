#include "optimizer/search/shared_scoring.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "optimizer/execution/serialiser.hpp"

namespace lotflow {
namespace {

/// Generous guesses of what it costs to wait for the last answer of a step, and to send each candidate and each key.
constexpr double kSecondsForEachStep = 2e-3;
constexpr double kSecondsForEachCandidate = 30e-6;
constexpr double kSecondsForEachKey = 30e-9;

struct TimedScore {
    double violation = 0;
    double seconds = 0;
};

TimedScore evaluate_timed(Evaluator& evaluator, std::span<const double> keys, std::span<double> objectives) {
    const auto start = std::chrono::steady_clock::now();
    const double violation = evaluator.evaluate(keys, objectives);
    return {violation, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

}  // namespace

std::string Scorer::answer(std::string_view request) {
    std::unique_ptr<Evaluator> evaluator = borrow_evaluator();
    std::vector<double> objectives(box_.objective_count());
    const TimedScore score = evaluate_timed(*evaluator, deserialised<std::vector<double>>(request), objectives);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(evaluator));
    return serialise(objectives, score.violation, score.seconds);
}

std::unique_ptr<Evaluator> Scorer::borrow_evaluator() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return box_.make_evaluator();
    std::unique_ptr<Evaluator> evaluator = std::move(idle_.back());
    idle_.pop_back();
    return evaluator;
}

class SharedScoring::TimedEvaluator final : public Evaluator {
public:
    explicit TimedEvaluator(SharedScoring& scoring) : scoring_(scoring), inner_(scoring.box_.make_evaluator()) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        constexpr std::size_t kOneIn = 16;
        if (count_++ % kOneIn != 0) return inner_->evaluate(keys, objectives);
        const TimedScore score = evaluate_timed(*inner_, keys, objectives);
        scoring_.note_cost(score.seconds);
        return score.violation;
    }

private:
    SharedScoring& scoring_;
    std::unique_ptr<Evaluator> inner_;
    std::size_t count_ = 0;
};

SharedScoring::SharedScoring(const BlackBox& box, std::function<std::string()> describe)
    : box_(box),
      scorer_(box),
      service_{kScoringService, std::move(describe), std::bind_front(&Scorer::answer, &scorer_)} {}

std::string SharedScoring::request_for(std::span<const double> keys) {
    return serialise(std::vector(keys.begin(), keys.end()));
}

double SharedScoring::read_reply(std::string_view reply, std::span<double> objectives) {
    std::vector<double> values;
    TimedScore score;
    deserialise(reply, values, score.violation, score.seconds);
    note_cost(score.seconds);
    std::ranges::copy(values, objectives.begin());
    return score.violation;
}

std::unique_ptr<Evaluator> SharedScoring::make_timed_evaluator() { return std::make_unique<TimedEvaluator>(*this); }

bool SharedScoring::is_worth_sending(std::size_t count, std::size_t own_threads, std::size_t all_threads) {
    const auto candidates = static_cast<double>(count);
    const auto turns = [&](std::size_t threads) { return std::ceil(candidates / static_cast<double>(threads)); };
    const double turns_saved = turns(own_threads) - turns(all_threads);
    if (turns_saved <= 0) return false;
    const double each_message = kSecondsForEachCandidate + static_cast<double>(box_.key_count()) * kSecondsForEachKey;
    const std::lock_guard lock(mutex_);
    // To send one cheap step is a small mistake, and to keep a costly one is a large one.
    return !seconds_each_ || turns_saved * *seconds_each_ > kSecondsForEachStep + candidates * each_message;
}

void SharedScoring::note_cost(double seconds) {
    constexpr double kWeightOfLatest = 0.03;
    const std::lock_guard lock(mutex_);
    seconds_each_ = std::lerp(seconds_each_.value_or(seconds), seconds, kWeightOfLatest);
}

}  // namespace lotflow
