#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "lotflow/engine/random.hpp"
#include "lotflow/optimizer/sorting/bucket_sorter.hpp"

namespace lotflow {

/// Swaps and insertions of items and blocks, on keys that are one plain order of two or more items. They are made in
/// place, and touch only the keys that move, so they cost little beside the fastest evaluation.
class OrderMoves {
public:
    /// Reads the order, and spreads the keys evenly. The keys must outlive the moves that follow.
    void attach(std::span<double> keys);
    void move(RandomStream& random);
    /// Takes back the last move.
    void undo();

private:
    void swap_ends();
    /// Moves the first `count` items of the stretch to its end.
    void rotate(std::size_t count);
    void write_key(std::size_t place) { keys_[order_[place]] = (static_cast<double>(place) + 0.5) * spacing_; }

    BucketSorter sorter_;
    std::span<double> keys_;
    std::vector<std::uint32_t> order_;
    double spacing_ = 0;
    bool is_swap_ = false;
    /// The last move's stretch of places, and how many items it swapped or rotated.
    std::size_t first_ = 0;
    std::size_t length_ = 0;
    std::size_t count_ = 0;
};

}  // namespace lotflow
