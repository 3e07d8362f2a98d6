#include "optimizer/algorithms/swap_advisor.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lotflow {
namespace {

/// The best of so many random swaps is tried. More would trust the crude model too far.
constexpr int kSwapsCompared = 4;
/// The share of its error that one swap takes out of the model.
constexpr double kFitRate = 0.25;
/// Keeps a swap of near neighbours, which says little about places, from changing the model much.
constexpr double kFitDamping = 0.1;

constexpr std::size_t kHelpersKept = 64;
constexpr double kRecallShare = 0.45;
/// A swap is repeated only if both items are within so many places of where they were.
constexpr std::size_t kRecallReach = 3;

bool is_near(std::size_t one, std::size_t other) { return std::max(one, other) - std::min(one, other) <= kRecallReach; }

}  // namespace

SwapAdvisor::SwapAdvisor(std::size_t items, std::size_t objectives)
    : objectives_(objectives), place_width_(2 / static_cast<double>(items)), effects_(items * objectives) {}

Move SwapAdvisor::suggest(const Neighbourhood& order, std::span<const double> weights, RandomStream& random) const {
    if (const auto recalled = recall(order, weights, random)) return *recalled;
    Move best = order.draw_far(random);
    if (best.kind != Move::Kind::kSwap) return best;

    const std::uint32_t count = best.count;
    double least = expected_change(order, best, weights);
    for (int compared = 1; compared < kSwapsCompared; ++compared) {
        const Move swap = order.draw_far_swap(random, count);
        const double change = expected_change(order, swap, weights);
        if (change < least) {
            least = change;
            best = swap;
        }
    }
    return best;
}

void SwapAdvisor::learn(const SwapLog& log) {
    for (std::size_t row = 0; row < log.swaps.size(); ++row) {
        const auto change = std::span(log.changes).subspan(row * objectives_, objectives_);
        fit(log.swaps[row], change);
        if (log.swaps[row].did_help != 0) remember(log.swaps[row], change);
    }
}

SwapAdvisor::Features SwapAdvisor::features_of(std::size_t place) const {
    const double lateness = (static_cast<double>(place) + 0.5) * place_width_ - 1;
    return {lateness, std::abs(lateness)};
}

double SwapAdvisor::expected_change(const Neighbourhood& order, const Move& swap,
                                    std::span<const double> weights) const {
    double change = 0;
    const std::size_t first = order.place_of(swap.item);
    const std::size_t distance = order.place_of(swap.other) + 1 - swap.count - first;
    for (std::size_t place = first; place < first + swap.count; ++place) {
        const Features shift = features_of(place + distance) - features_of(place);
        const Features* early = &effects_[order.item_at(place) * objectives_];
        const Features* late = &effects_[order.item_at(place + distance) * objectives_];
        for (std::size_t index = 0; index < objectives_; ++index) {
            change += weights[index] * (early[index] - late[index]).dot(shift);
        }
    }
    return change;
}

std::optional<Move> SwapAdvisor::recall(const Neighbourhood& order, std::span<const double> weights,
                                        RandomStream& random) const {
    if (helpers_.swaps.empty() || !random.chance(kRecallShare)) return std::nullopt;
    const std::size_t row = random.below(helpers_.swaps.size());
    const SwapLog::Swap& swap = helpers_.swaps[row];
    const std::size_t early = order.place_of(swap.early_item);
    const std::size_t late = order.place_of(swap.late_item);
    if (early > late || !is_near(early, swap.early_place) || !is_near(late, swap.late_place)) return std::nullopt;
    const double change = std::inner_product(weights.begin(), weights.end(), &helpers_.changes[row * objectives_], 0.0);
    if (change >= 0) return std::nullopt;
    return Move{Move::Kind::kSwap, swap.early_item, swap.late_item};
}

// One step of normalised least mean squares.
void SwapAdvisor::fit(const SwapLog::Swap& swap, std::span<const double> change) {
    const Features shift = features_of(swap.late_place) - features_of(swap.early_place);
    const double rate = kFitRate / (kFitDamping + 2 * shift.dot(shift));
    for (std::size_t index = 0; index < objectives_; ++index) {
        Features& early = effects_[swap.early_item * objectives_ + index];
        Features& late = effects_[swap.late_item * objectives_ + index];
        const double excess = rate * ((early - late).dot(shift) - change[index]);
        early = early - Features{excess * shift.lateness, excess * shift.off_centre};
        late = late - Features{-excess * shift.lateness, -excess * shift.off_centre};
    }
}

void SwapAdvisor::remember(const SwapLog::Swap& swap, std::span<const double> change) {
    const std::size_t row = helpers_seen_++ % kHelpersKept;
    helpers_.swaps.resize(std::max(helpers_.swaps.size(), row + 1));
    helpers_.changes.resize(helpers_.swaps.size() * objectives_);
    helpers_.swaps[row] = swap;
    std::ranges::copy(change, &helpers_.changes[row * objectives_]);
}

}  // namespace lotflow
