#include "optimizer/search/order_moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lotflow {
namespace {

/// A swap leaves all other items in their places, and so in their batches.
constexpr double kOrderSwapShare = 0.85;
/// Blocks let a good batch move as one.
constexpr double kBlockShare = 0.3;
constexpr std::size_t kLongestBlock = 12;

}  // namespace

void OrderMoves::attach(std::span<double> keys) {
    keys_ = keys;
    const auto order = sorter_.order_of_keys(keys);
    order_.assign(order.begin(), order.end());
    spacing_ = 1 / static_cast<double>(keys.size());
    log_size_ = std::log(static_cast<double>(keys.size()));
    for (std::size_t place = 0; place < order_.size(); ++place) write_key(place);
}

OrderMove OrderMoves::draw(RandomStream& random) const {
    OrderMove move = draw_swap(random, random.chance(kBlockShare) ? 2 + random.below(kLongestBlock - 1) : 1);
    move.is_swap = random.chance(kOrderSwapShare);
    if (!move.is_swap && random.chance(0.5)) move.count = move.length - move.count;
    return move;
}

OrderMove OrderMoves::draw_swap(RandomStream& random, std::size_t count) const {
    // The distance is size^sqrt(u) for a uniform u: every scale is tried, and next-door moves seldom.
    const double reach = std::exp(log_size_ * std::sqrt(random.uniform()));
    const std::size_t distance = std::min(static_cast<std::size_t>(reach), order_.size() - 1);
    return {.first = random.below(order_.size() - distance),
            .length = distance + 1,
            .count = std::min(count, (distance + 1) / 2)};
}

void OrderMoves::apply(const OrderMove& move) {
    if (move.is_swap) {
        for (std::size_t place = move.first; place < move.first + move.count; ++place) {
            std::swap(order_[place], order_[move.partner_of(place)]);
            write_key(place);
            write_key(move.partner_of(place));
        }
        return;
    }
    const auto stretch = std::span(order_).subspan(move.first, move.length);
    std::rotate(stretch.begin(), stretch.begin() + static_cast<std::ptrdiff_t>(move.count), stretch.end());
    for (std::size_t place = move.first; place < move.first + move.length; ++place) write_key(place);
}

void OrderMoves::undo(OrderMove move) {
    if (!move.is_swap) move.count = move.length - move.count;
    apply(move);
}

}  // namespace lotflow
