#include "optimizer/search/cluster_scoring.hpp"

#include <algorithm>
#include <chrono>
#include <memory>

#include "optimizer/execution/cluster/asking.hpp"
#include "optimizer/execution/cluster/cluster.hpp"
#include "optimizer/execution/cluster/packing.hpp"

namespace lotflow {
namespace {

/// Generous guesses of what it costs to send a step out and wait for it, and to send each key.
constexpr double kSecondsToSend = 2e-3;
constexpr double kSecondsForEachKey = 30e-9;
/// One task in so many is timed.
constexpr std::size_t kTimedTasks = 16;

double read_scores(std::string_view reply, std::span<double> objectives) {
    double violation = 0;
    std::vector<double> values;
    unpack(reply, violation, values);
    std::ranges::copy(values, objectives.begin());
    return violation;
}

class AskingEvaluator final : public Evaluator {
public:
    explicit AskingEvaluator(const Ask& ask) : ask_(ask) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        return read_scores(ask_(pack(keys)), objectives);
    }

private:
    const Ask& ask_;
};

struct CountingEvaluator final : Evaluator {
    explicit CountingEvaluator(Evaluator& counted) : inner(counted) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        ++count;
        return inner.evaluate(keys, objectives);
    }

    Evaluator& inner;
    std::size_t count = 0;
};

}  // namespace

Service evaluation_service(const BlackBox& box) {
    return {Topic::evaluation, [&box]() -> Service::Answerer {
                return [evaluator = std::shared_ptr(box.make_evaluator()), keys = std::vector<double>(),
                        objectives = std::vector<double>(box.objective_count())](std::string_view request) mutable {
                    unpack(request, keys);
                    const double violation = evaluate_finite(*evaluator, keys, objectives);
                    return pack(violation, objectives);
                };
            }};
}

ClusterScoring::ClusterScoring(Cluster& cluster, const BlackBox& box, unsigned own_threads)
    : cluster_(cluster), service_(evaluation_service(box)), key_count_(box.key_count()), own_threads_(own_threads) {}

std::size_t ClusterScoring::thread_count() const { return cluster_.thread_count(); }

bool ClusterScoring::is_worth_sending(std::size_t count) const {
    const auto turns = [count](std::size_t threads) { return (count + threads - 1) / threads; };
    const std::size_t here = turns(own_threads_);
    const std::size_t everywhere = turns(thread_count());
    if (everywhere >= here) return false;
    // To send one cheap step is a small mistake, and to keep a costly one is a large one.
    const std::optional<double> each = service_.seconds_each();
    return !each || static_cast<double>(here - everywhere) * *each >
                        kSecondsToSend + static_cast<double>(count * key_count_) * kSecondsForEachKey;
}

Workers::Task ClusterScoring::timed(const Workers::Task& task) {
    return [this, &task](std::size_t number, Evaluator& evaluator) {
        if (number % kTimedTasks != 0) return task(number, evaluator);
        CountingEvaluator counting(evaluator);
        const auto start = std::chrono::steady_clock::now();
        task(number, counting);
        service_.note_pace(counting.count,
                           std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    };
}

void ClusterScoring::score(Population& population, std::size_t first, const Workers::Breeder& breed) {
    const auto request = [&](std::size_t member) {
        breed(member - first, population.keys(member));
        return pack(population.keys(member));
    };
    const auto receive = [&](std::size_t member, std::string_view reply) {
        population.scores().violation(member) = read_scores(reply, population.scores().objectives(member));
    };
    ask_in_order(cluster_, service_, {first, population.size(), request, receive});
}

void ClusterScoring::run(std::size_t count, const Workers::Task& task) {
    converse(cluster_, service_, count, [&](std::size_t number, const Ask& ask) {
        AskingEvaluator evaluator(ask);
        task(number, evaluator);
    });
}

}  // namespace lotflow
