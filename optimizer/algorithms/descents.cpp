#include "lotflow/optimizer/algorithms/descents.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lotflow/optimizer/search/random_keys.hpp"

namespace lotflow {
namespace {

/// "descents" in ASCII.
constexpr std::uint64_t kStream = 0x64657363656e7473;
constexpr std::uint64_t kRandomStarts = 12;
constexpr std::uint64_t kStartsPerStep = 8;

// Descents side by side cannot build on each other, which hurts while progress is fast. So they begin few and short,
// and grow with the work done, never with the budget or the threads.
constexpr std::uint64_t kFewestDescents = 4;
constexpr std::uint64_t kMostDescents = 64;
constexpr std::uint64_t kEvaluationsPerDescent = 8192;
constexpr std::uint64_t kFewestMoves = 4;
constexpr std::uint64_t kMostMoves = 32;
constexpr std::uint64_t kEvaluationsPerMove = 1024;

/// An objective on which the archive agrees still needs a scale: this share of its range over the starts.
constexpr double kLeastScale = 0.02;
/// The share of descents from any member. They reach the parts of a front that no weighted sum prefers.
constexpr double kAnyMemberShare = 0.05;

/// Whether `next` is no worse than `current`. Taking equals lets a descent cross the plateaus of batching problems.
bool is_acceptable(const Candidate& next, const Candidate& current, std::span<const double> weights) {
    if (next.violation != current.violation) return next.violation < current.violation;
    double change = 0;
    for (std::size_t index = 0; index < weights.size(); ++index) {
        change += weights[index] * (next.objectives[index] - current.objectives[index]);
    }
    return change <= 0;
}

bool covers(const Candidate& left, const Candidate& right) {
    if (left.violation != right.violation) return left.violation < right.violation;
    return is_nowhere_worse(left.objectives, right.objectives);
}

bool is_plain_order(const KeyLayout& layout) {
    return layout.chains.empty() && layout.resources.empty() && layout.picks.empty();
}

}  // namespace

Descents::Descents(Workers& workers, const SearchSettings& settings)
    : workers_(workers),
      settings_(settings),
      random_(settings.seed, {kStream}),
      is_plain_order_(is_plain_order(workers.box().layout())),
      archive_(workers.box().objective_count()),
      lowest_(workers.box().objective_count(), std::numeric_limits<double>::max()),
      highest_(workers.box().objective_count(), std::numeric_limits<double>::lowest()) {}

bool Descents::step() {
    if (evaluations_ >= settings_.evaluations) return false;
    const std::uint64_t starts = std::min(settings_.starts.size() + kRandomStarts, settings_.evaluations);
    if (evaluations_ < starts) {
        try_starts(std::min(starts - evaluations_, kStartsPerStep));
    } else {
        descend_side_by_side();
    }
    return true;
}

void Descents::try_starts(std::uint64_t count) {
    Population tried(workers_.box());
    workers_.extend(tried, count, [this](std::size_t number, std::span<double> keys) {
        const std::uint64_t start = evaluations_ + number;
        RandomStream random = random_.branch(start);
        draw_keys(random, keys);
        if (start < settings_.starts.size()) std::ranges::copy(settings_.starts[start], keys.begin());
    });
    evaluations_ += count;
    for (std::size_t member = 0; member < count; ++member) {
        const auto objectives = tried.scores().objectives(member);
        for (std::size_t index = 0; index < objectives.size(); ++index) {
            lowest_[index] = std::min(lowest_[index], objectives[index]);
            highest_[index] = std::max(highest_[index], objectives[index]);
        }
    }
    for (const Candidate& candidate : best_front(tried)) archive_.add(candidate);
    archive_.set_benchmarks();
}

void Descents::descend_side_by_side() {
    const std::uint64_t count = std::clamp(evaluations_ / kEvaluationsPerDescent, kFewestDescents, kMostDescents);
    const std::uint64_t moves = std::clamp(evaluations_ / kEvaluationsPerMove, kFewestMoves, kMostMoves);
    const std::uint64_t total = std::min(count * moves, settings_.evaluations - evaluations_);
    while (spaces_.size() < count) spaces_.push_back({.neighbourhood = Neighbourhood(workers_.box().layout())});

    std::vector<double> scales = archive_.ranges();
    for (std::size_t index = 0; index < scales.size(); ++index) {
        // The archive's range alone feeds on itself: the narrower it gets, the more that objective weighs.
        const double at_start = highest_[index] - lowest_[index];
        scales[index] += kLeastScale * at_start;
        if (at_start > 0) scales[index] = std::sqrt(scales[index] * at_start);
    }
    const std::uint64_t used = (total + moves - 1) / moves;
    workers_.run(used, [&](std::size_t number, Evaluator& evaluator) {
        descend(spaces_[number], evaluator, random_.branch(evaluations_ + number), scales,
                std::min(moves, total - number * moves));
    });
    evaluations_ += total;
    for (std::size_t number = 0; number < used; ++number) {
        // Latest first: it often covers the earlier ones, which saves adding and removing them.
        auto& finds = spaces_[number].finds;
        std::for_each(finds.rbegin(), finds.rend(), [this](const Candidate& find) { archive_.add(find); });
    }
}

void Descents::descend(Workspace& space, Evaluator& evaluator, RandomStream random, std::span<const double> scales,
                       std::uint64_t moves) const {
    const std::vector<double> weights = draw_weights(random, scales);
    Candidate next = archive_[random.chance(kAnyMemberShare) ? random.below(archive_.size()) : archive_.best(weights)];
    // For a plain order only the scores of `current` are kept up, because moves on `next` can be undone.
    Candidate current = next;
    if (is_plain_order_) space.order_moves.attach(next.keys);
    space.finds.clear();

    for (std::uint64_t move = 0; move < moves; ++move) {
        if (is_plain_order_) {
            space.order_moves.move(random);
        } else if (!space.neighbourhood.move(random, next.keys)) {
            draw_keys(random, next.keys);
        }
        next.violation = evaluate_finite(evaluator, next.keys, next.objectives);
        if (!covers(current, next) && !archive_.covers(next.objectives, next.violation)) space.finds.push_back(next);

        if (is_acceptable(next, current, weights)) {
            current.objectives = next.objectives;
            current.violation = next.violation;
            if (!is_plain_order_) current.keys = next.keys;
        } else if (is_plain_order_) {
            space.order_moves.undo();
        } else {
            next.keys = current.keys;
        }
    }
}

}  // namespace lotflow
