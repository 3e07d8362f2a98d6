#include "optimizer/algorithms/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "optimizer/search/random_keys.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kWalks = 2;
/// The share of worsening moves that is taken at the start of a round, and at its end.
constexpr double kHotShare = 0.08;
constexpr double kColdShare = 0.003;
/// A round with fewer evaluations for each key starts colder, as it could not repair what heat would undo.
constexpr double kEvaluationsForFullHeat = 500;
constexpr std::uint64_t kFirstRoundPerKey = 100;
constexpr std::uint64_t kRoundGrowth = 3;
/// So often in a round, the walk that is last joins the one that leads.
constexpr std::uint64_t kSelections = 10;
/// A step makes at most this part of the evaluations before it, and at most so many in each walk.
constexpr std::uint64_t kStepDivisor = 64;
constexpr std::uint64_t kLongestRun = 256;
/// "annealer" in ASCII: it keeps these streams apart from those that an evaluation names with the same seed.
constexpr std::uint64_t kAnnealingStream = 0x616e6e65616c6572;

}  // namespace

Annealing::Annealing(Workers& workers, const SearchSettings& settings) : workers_(workers), settings_(settings) {
    if (workers.box().objective_count() != 1) throw std::invalid_argument("annealing needs exactly one objective");
    const KeyLayout layout = workers.box().layout();
    for (std::size_t walk = 0; walk < kWalks; ++walk) {
        walks_.emplace_back(layout, RandomStream(settings.seed, {kAnnealingStream, 0, walk}));
    }
}

bool Annealing::step() {
    if (evaluations_ >= settings_.evaluations) return false;
    if (evaluations_ < start_count()) {
        try_starts();
    } else {
        if (evaluations_ >= round_end_) begin_round();
        walk();
    }
    return true;
}

std::vector<Candidate> Annealing::front() const {
    if (evaluations_ == 0) return {};
    return {{best_.keys, {best_.cost.objective}, best_.cost.violation}};
}

void Annealing::transfer(Serialiser& state) {
    state(best_, evaluations_, round_start_, round_end_);
    for (AnnealingWalk& walk : walks_) state(walk);
}

std::uint64_t Annealing::start_count() const {
    return std::min<std::uint64_t>(settings_.starts.size() + kWalks, settings_.evaluations);
}

void Annealing::try_starts() {
    Population starts(workers_.box());
    const std::size_t count = std::min<std::uint64_t>(kWalks, start_count() - evaluations_);
    workers_.extend(starts, count, [this](std::size_t number, std::span<double> keys) {
        const std::size_t start = evaluations_ + number;
        RandomStream random(settings_.seed, {kAnnealingStream, 1, start});
        draw_keys(random, keys);
        if (start >= settings_.starts.size()) return;
        std::copy_n(settings_.starts[start].begin(), std::min(keys.size(), settings_.starts[start].size()),
                    keys.begin());
    });
    for (std::size_t start = 0; start < count; ++start) {
        const auto keys = starts.keys(start);
        offer({{keys.begin(), keys.end()}, {starts.scores().violation(start), starts.scores().objectives(start)[0]}});
    }
    evaluations_ += count;
}

// Rounds grow, so that a search that is cut short has cooled down lately. The last ends with the budget.
void Annealing::begin_round() {
    const std::uint64_t longest = std::max(kFirstRoundPerKey * (best_.keys.size() + 1), kRoundGrowth * evaluations_);
    round_start_ = evaluations_;
    round_end_ = settings_.evaluations;
    while (round_end_ - round_start_ > longest + longest / 8 && round_end_ / kRoundGrowth > round_start_) {
        round_end_ /= kRoundGrowth;
    }
    for (AnnealingWalk& walk : walks_) walk.jump_to(best_);
}

void Annealing::walk() {
    const std::uint64_t length = round_end_ - round_start_;
    const std::uint64_t done = evaluations_ - round_start_;
    const std::uint64_t run = std::clamp<std::uint64_t>(evaluations_ / kStepDivisor / kWalks, 1, kLongestRun);
    const std::uint64_t count = std::min(run * kWalks, length - done);

    const double per_key = static_cast<double>(length) / static_cast<double>(best_.keys.size() + 1);
    const double hottest = kHotShare * std::min(1.0, per_key / kEvaluationsForFullHeat);
    const double share =
        hottest * std::pow(kColdShare / kHotShare, static_cast<double>(done) / static_cast<double>(length));
    workers_.run(kWalks, [&](std::size_t number, Evaluator& evaluator) {
        walks_[number].run(evaluator, (count + number) / kWalks, share);
    });

    for (const AnnealingWalk& walk : walks_) offer(walk.best());
    evaluations_ += count;
    if ((done + count) * kSelections / length != done * kSelections / length) follow_the_leader();
}

void Annealing::follow_the_leader() {
    const auto [leader, last] = std::minmax_element(
        walks_.begin(), walks_.end(),
        [](const auto& left, const auto& right) { return left.current().cost < right.current().cost; });
    if (leader->current().cost < last->current().cost) last->jump_to(leader->current());
}

void Annealing::offer(const CostedKeys& point) {
    if (best_.keys.empty() || point.cost < best_.cost) best_ = point;
}

}  // namespace lotflow
