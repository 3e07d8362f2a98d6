#include "lotflow/optimizer/algorithms/order_moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lotflow {
namespace {

/// A swap leaves all other items in their places, and so in their batches.
constexpr double kSwapShare = 0.7;
/// Blocks let a good batch move as one.
constexpr double kBlockShare = 0.2;
constexpr std::size_t kLongestBlock = 16;
/// The distance is size^(u^kReach) for a uniform u: every scale is tried, and next-door moves seldom.
constexpr double kReach = 0.5;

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
    first_ = random.below(size - distance);
    length_ = distance + 1;
    count_ = random.chance(kBlockShare) ? std::min<std::size_t>(2 + random.below(kLongestBlock - 1), length_ / 2) : 1;
    is_swap_ = random.chance(kSwapShare);
    if (is_swap_) {
        swap_ends();
        return;
    }
    if (random.chance(0.5)) count_ = length_ - count_;
    rotate(count_);
}

void OrderMoves::undo() {
    if (is_swap_) {
        swap_ends();
    } else {
        rotate(length_ - count_);
    }
}

void OrderMoves::swap_ends() {
    for (std::size_t place = first_; place < first_ + count_; ++place) {
        const std::size_t other = place + length_ - count_;
        std::swap(order_[place], order_[other]);
        write_key(place);
        write_key(other);
    }
}

void OrderMoves::rotate(std::size_t count) {
    const auto stretch = std::span(order_).subspan(first_, length_);
    std::rotate(stretch.begin(), stretch.begin() + static_cast<std::ptrdiff_t>(count), stretch.end());
    for (std::size_t place = first_; place < first_ + length_; ++place) write_key(place);
}

}  // namespace lotflow
