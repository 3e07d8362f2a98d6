#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "engine/random.hpp"
#include "optimizer/pareto/bucket_sorter.hpp"

namespace lotflow {

/// A change to a stretch of places: its first `count` items swap with its last, or go to its end.
struct OrderMove {
    std::size_t first = 0;
    std::size_t length = 0;
    std::size_t count = 1;
    bool is_swap = true;

    /// For a swap: where the item at `place`, one of the first `count`, goes.
    [[nodiscard]] std::size_t partner_of(std::size_t place) const { return place + length - count; }
};

/// Swaps and insertions of items and blocks, on keys that are one plain order of two or more items. They are made in
/// place, and touch only the keys that move, so they cost little beside the fastest evaluation.
class OrderMoves {
public:
    /// Reads the order, and spreads the keys evenly. The keys must outlive the moves that follow.
    void attach(std::span<double> keys);

    [[nodiscard]] std::uint32_t item_at(std::size_t place) const { return order_[place]; }
    [[nodiscard]] std::size_t place_of(std::uint32_t item) const {
        return static_cast<std::size_t>(keys_[item] * static_cast<double>(order_.size()));
    }

    [[nodiscard]] OrderMove draw(RandomStream& random) const;
    /// A swap of blocks of `count` items, or of fewer where they are close.
    [[nodiscard]] OrderMove draw_swap(RandomStream& random, std::size_t count) const;
    void apply(const OrderMove& move);
    void undo(OrderMove move);

private:
    void write_key(std::size_t place) { keys_[order_[place]] = (static_cast<double>(place) + 0.5) * spacing_; }

    BucketSorter sorter_;
    std::span<double> keys_;
    std::vector<std::uint32_t> order_;
    double spacing_ = 0;
    double log_size_ = 0;
};

}  // namespace lotflow
