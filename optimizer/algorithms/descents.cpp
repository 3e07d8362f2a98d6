#include "optimizer/algorithms/descents.hpp"

#include <algorithm>
#include <limits>

#include "optimizer/search/random_keys.hpp"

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
constexpr std::uint64_t kMostMoves = 48;
constexpr std::uint64_t kEvaluationsPerMove = 256;

/// An objective on which the archive agrees still needs a scale: this share of its range over the starts.
constexpr double kLeastScale = 0.02;
/// The share of descents from any member. They reach the parts of a front that no aim prefers.
constexpr double kAnyMemberShare = 0.05;

}  // namespace

Descents::Descents(Workers& workers, const SearchSettings& settings)
    : workers_(workers),
      settings_(settings),
      random_(settings.seed, {kStream}),
      archive_(workers.box().objective_count()),
      advisor_(workers.box().key_count(), workers.box().objective_count()),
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
    while (descents_.size() < count) descents_.emplace_back(workers_.box().layout(), archive_, advisor_);

    const std::vector<double> ideal = archive_.ideal();
    std::vector<double> scales = archive_.ranges();
    for (std::size_t index = 0; index < scales.size(); ++index) {
        scales[index] += kLeastScale * (highest_[index] - lowest_[index]);
    }
    const std::uint64_t used = (total + moves - 1) / moves;
    workers_.run(used, [&](std::size_t number, Evaluator& evaluator) {
        RandomStream random = random_.branch(evaluations_ + number);
        const Aim aim(draw_weights(random, scales), ideal);
        const std::size_t member = random.chance(kAnyMemberShare) ? random.below(archive_.size()) : archive_.best(aim);
        descents_[number].run(evaluator, member, aim, std::min(moves, total - number * moves), random);
    });
    evaluations_ += total;
    for (const Descent& descent : std::span(descents_).first(used)) {
        advisor_.learn(descent.swaps());
        // Latest first: it often covers the earlier ones, which saves adding and removing them.
        std::for_each(descent.finds().rbegin(), descent.finds().rend(),
                      [this](const Candidate& find) { archive_.add(find); });
    }
}

}  // namespace lotflow
