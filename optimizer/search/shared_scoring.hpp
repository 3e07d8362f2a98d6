#pragma once
#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "optimizer/execution/service.hpp"
#include "optimizer/search/black_box.hpp"

// Evaluations on a cluster. The search itself stays on rank 0: only keys and scores travel.
namespace lotflow {

inline constexpr const char* kScoringService = "scoring";

/// Answers requests to score keys, on any rank. Threads may share it, and the box must outlive it.
class Scorer {
public:
    explicit Scorer(const BlackBox& box) : box_(box) {}
    [[nodiscard]] std::string answer(std::string_view request);

private:
    [[nodiscard]] std::unique_ptr<Evaluator> borrow_evaluator();

    const BlackBox& box_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Evaluator>> idle_;
};

/// Rank 0's side. It learns what an evaluation costs, since only costly ones are worth their messages.
class SharedScoring {
public:
    /// The helpers make an equal box from the description.
    SharedScoring(const BlackBox& box, std::function<std::string()> describe);

    [[nodiscard]] Service& service() { return service_; }
    [[nodiscard]] static std::string request_for(std::span<const double> keys);
    /// As Evaluator::evaluate.
    double read_reply(std::string_view reply, std::span<double> objectives);

    /// An evaluator for this rank's threads, which now and then times itself.
    [[nodiscard]] std::unique_ptr<Evaluator> make_timed_evaluator();
    /// Whether so many evaluations side by side would end sooner on all threads than on this rank's own.
    [[nodiscard]] bool is_worth_sending(std::size_t count, std::size_t own_threads, std::size_t all_threads);

private:
    class TimedEvaluator;

    void note_cost(double seconds);

    const BlackBox& box_;
    Scorer scorer_;
    Service service_;
    std::mutex mutex_;
    /// A moving average.
    std::optional<double> seconds_each_;
};

}  // namespace lotflow
