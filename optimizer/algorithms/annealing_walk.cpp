#include "optimizer/algorithms/annealing_walk.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/search/workers.hpp"

namespace lotflow {
namespace {

/// Each worsening that is taken cools by this share, and those refused make up for it at the wanted rate.
constexpr double kGain = 0.02;
/// The first temperature, as a share of the first worsening. It errs on the cold side, to spare a good start.
constexpr double kFirstTemperature = 0.05;
constexpr double kFirstHarmlessShare = 0.3;
constexpr double kLearningRate = 0.02;
/// An option that is harmless half as often as the best is tried 2 to this power times less often.
constexpr double kPreference = 4;
/// No option is ever given up.
constexpr double kLeastChance = 0.02;
constexpr double kPatiencePerPair = 0.15;
constexpr std::uint64_t kLeastPatience = 200;
constexpr std::uint64_t kMostKickMoves = 40;
/// How often a kick starts from the best point rather than from where the walk is.
constexpr double kReturnChance = 0.3;
/// A walk that is kicked needs little heat, and reaches the floor of each valley sooner without it.
constexpr double kHeatWithKicks = 0.05;
constexpr std::uint64_t kNever = UINT64_MAX;
constexpr int kMostDraws = 1000;

// In a plain order, some moves cost thousands of times what others do. The cheap ones then set the temperature, and the
// walk never leaves a valley by itself. Moves between chains are alike enough, and kicks would only undo the cooling.
std::uint64_t patience_for(const KeyLayout& layout) {
    if (!layout.chains.empty()) return kNever;
    const auto keys = static_cast<double>(layout.order_keys + layout.picks.size());
    return kLeastPatience + static_cast<std::uint64_t>(kPatiencePerPair * keys * keys);
}

Cost cost_of(Evaluator& evaluator, std::span<const double> keys) {
    Cost cost;
    cost.violation = evaluate_finite(evaluator, keys, {&cost.objective, 1});
    return cost;
}

}  // namespace

bool Thermostat::accepts(double worsening, double wanted_share, RandomStream& random) {
    if (temperature_ == 0) temperature_ = kFirstTemperature * worsening;
    const bool is_taken = random.chance(std::exp(-worsening / temperature_));
    temperature_ *= 1 + kGain * (wanted_share - (is_taken ? 1 : 0));
    return is_taken;
}

AnnealingWalk::AnnealingWalk(const KeyLayout& layout, RandomStream random)
    : neighbourhood_(layout),
      focus_(layout.chains.empty() ? 0 : layout.order_keys),
      random_(random),
      patience_(patience_for(layout)) {
    for (const KeyLayout::Pick& pick : layout.picks) {
        harmless_shares_.emplace_back(pick.resources.size(), kFirstHarmlessShare);
    }
}

void AnnealingWalk::jump_to(const CostedKeys& point) {
    current_ = best_ = point;
    lowest_ = point.cost;
    stalled_ = 0;
    neighbourhood_.centre_on(current_.keys);
}

void AnnealingWalk::run(Evaluator& evaluator, std::uint64_t evaluations, double uphill_share) {
    if (patience_ != kNever) uphill_share *= kHeatWithKicks;
    for (std::uint64_t done = 0; done < evaluations; ++done) {
        if (++stalled_ > patience_) {
            kick(evaluator);
        } else {
            try_one_move(evaluator, uphill_share);
        }
        if (current_.cost < lowest_) {
            lowest_ = current_.cost;
            stalled_ = 0;
        }
        if (current_.cost < best_.cost) best_ = current_;
    }
}

void AnnealingWalk::transfer(Serialiser& state) {
    state(random_, current_, best_, stalled_, lowest_, objective_heat_, violation_heat_, harmless_shares_, focus_);
    if (state.is_reading() && !current_.keys.empty()) neighbourhood_.centre_on(current_.keys);
}

void AnnealingWalk::kick(Evaluator& evaluator) {
    if (best_.cost < current_.cost && random_.chance(kReturnChance)) current_ = best_;
    for (std::uint64_t moves = 1 + random_.below(kMostKickMoves); moves > 0; --moves)
        neighbourhood_.move(random_, current_.keys);
    neighbourhood_.centre_on(current_.keys);
    lowest_ = current_.cost = cost_of(evaluator, current_.keys);
    stalled_ = 0;
}

void AnnealingWalk::try_one_move(Evaluator& evaluator, double uphill_share) {
    for (int draw = 0; draw < kMostDraws; ++draw) {
        const Move move = neighbourhood_.draw(random_);
        if (!focus_.admits(move, random_) || is_unpromising(move) || !neighbourhood_.apply(move)) continue;

        const Cost cost = cost_of(evaluator, neighbourhood_.keys());
        learn(move, cost <= current_.cost);
        const bool is_taken = accepts(cost, uphill_share);
        focus_.learn(move, is_taken && cost != current_.cost);
        if (!is_taken) return neighbourhood_.undo();
        current_.keys = neighbourhood_.keys();
        current_.cost = cost;
        return;
    }
    // There is next to nowhere to go. The evaluation is spent all the same, so that the search comes to an end.
    cost_of(evaluator, current_.keys);
}

// Where the objective does not notice them, items would drift to slow resources and use up all slack. Moves to such
// a resource do harm more often, which gives it away.
bool AnnealingWalk::is_unpromising(const Move& move) {
    if (move.pick == KeyLayout::kNone || harmless_shares_[move.pick].empty()) return false;
    const std::vector<double>& shares = harmless_shares_[move.pick];
    const double ratio = shares[move.option] / *std::max_element(shares.begin(), shares.end());
    return !random_.chance(kLeastChance + std::pow(ratio, kPreference));
}

void AnnealingWalk::learn(const Move& move, bool is_harmless) {
    if (move.pick == KeyLayout::kNone || harmless_shares_[move.pick].empty()) return;
    double& share = harmless_shares_[move.pick][move.option];
    share += kLearningRate * ((is_harmless ? 1 : kLeastChance) - share);
}

bool AnnealingWalk::accepts(const Cost& cost, double uphill_share) {
    const Cost& now = current_.cost;
    if (cost <= now) return true;
    if (cost.violation == now.violation)
        return objective_heat_.accepts(cost.objective - now.objective, uphill_share, random_);
    // Until the constraints hold, it is their violation that is annealed. From then on they always hold.
    return now.violation > 0 && violation_heat_.accepts(cost.violation - now.violation, uphill_share, random_);
}

}  // namespace lotflow
