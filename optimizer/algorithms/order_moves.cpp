#include "lotflow/optimizer/algorithms/order_moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lotflow {
namespace {

/// A swap leaves all other items in their places, and so in their batches.
constexpr double kSwapShare = 0.7;
/// The distance is size^(u^kReach) for a uniform u: every scale is tried, and next-door moves seldom.
constexpr double kReach = 0.4;

}  // namespace

void OrderMoves::attach(std::span<double> keys) {
    keys_ = keys;
    const auto order = sorter_.order_of_keys(keys);
    order_.assign(order.begin(), order.end());
    spacing_ = 1 / static_cast<double>(keys.size());
    for (std::size_t place = 0; place < order_.size(); ++place) write_key(place);
}

void OrderMoves::move(RandomStream& random) {
    const std::size_t size = order_.size();
    const double reach = std::pow(static_cast<double>(size), std::pow(random.uniform(), kReach));
    const std::size_t distance = std::min(static_cast<std::size_t>(reach), size - 1);
    from_ = random.below(size - distance);
    to_ = from_ + distance;
    is_swap_ = random.chance(kSwapShare);
    if (is_swap_) {
        swap_ends();
        return;
    }
    if (random.chance(0.5)) std::swap(from_, to_);
    insert(from_, to_);
}

void OrderMoves::undo() {
    if (is_swap_) {
        swap_ends();
    } else {
        insert(to_, from_);
    }
}

void OrderMoves::swap_ends() {
    std::swap(order_[from_], order_[to_]);
    write_key(from_);
    write_key(to_);
}

void OrderMoves::insert(std::size_t from, std::size_t to) {
    const std::uint32_t item = order_[from];
    for (std::size_t place = from; place != to;) {
        const std::size_t next = place < to ? place + 1 : place - 1;
        order_[place] = order_[next];
        write_key(place);
        place = next;
    }
    order_[to] = item;
    write_key(to);
}

}  // namespace lotflow
