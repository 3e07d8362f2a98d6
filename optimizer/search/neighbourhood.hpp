#pragma once
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/random.hpp"
#include "optimizer/pareto/bucket_sorter.hpp"
#include "optimizer/search/black_box.hpp"

namespace lotflow {

/// A small change to what a key vector stands for.
struct Move {
    enum class Kind : std::uint32_t { kNothing, kShiftLater, kShiftEarlier, kSwap };

    /// What happens to the order: `item` goes just past `other`, or the two change places.
    Kind kind = Kind::kNothing;
    std::uint32_t item = KeyLayout::kNone;
    std::uint32_t other = KeyLayout::kNone;
    /// In a plain order blocks can move: so many items from `item` towards `other`, and in a swap also the other way.
    std::uint32_t count = 1;
    /// The pick that takes another option first, if any.
    std::uint32_t pick = KeyLayout::kNone;
    std::uint32_t option = 0;
};

/// A key vector, the centre, that goes from neighbour to neighbour. Each differs from the last in a pick or in the
/// order on a resource. A move touches only the keys that change, so it costs little beside the fastest evaluation.
/// Each thread needs its own Neighbourhood.
class Neighbourhood {
public:
    explicit Neighbourhood(KeyLayout layout);

    /// Replaces the keys by a random neighbour, which depends only on them and on `random`. Returns false, and leaves
    /// them alone, if it finds none.
    bool move(RandomStream& random, std::span<double> keys);

    /// The rest serves a walk, which need not decode its keys for each move.
    void centre_on(std::span<const double> keys);
    /// Those of the centre, evenly spread.
    [[nodiscard]] const std::vector<double>& keys() const { return keys_; }
    [[nodiscard]] std::uint32_t item_at(std::size_t place) const { return order_[place]; }
    [[nodiscard]] std::uint32_t place_of(std::uint32_t item) const { return place_of_[item]; }

    /// Near moves are likelier than far ones.
    [[nodiscard]] Move draw(RandomStream& random);
    /// For a plain order of two or more items, where they form batches: mostly swaps, often of blocks, seldom next
    /// door.
    [[nodiscard]] Move draw_far(RandomStream& random) const;
    /// Such a swap of blocks of `count` items, or of fewer where they are close.
    [[nodiscard]] Move draw_far_swap(RandomStream& random, std::uint32_t count) const;

    /// Makes a move that was drawn from the centre. Returns false, having done nothing, if it would change nothing or
    /// the chains forbid it.
    bool apply(const Move& move);
    /// Takes back the move that was just made.
    void undo();

private:
    using Items = std::vector<std::uint32_t>;

    /// What the last move replaced.
    struct Before {
        /// Places, with their items.
        std::vector<std::pair<std::uint32_t, std::uint32_t>> places;
        std::uint32_t pick = KeyLayout::kNone;
        std::uint32_t option = 0;
        bool were_lines_indexed = false;
    };

    [[nodiscard]] std::span<const std::uint32_t> line(std::uint32_t resource) const;
    [[nodiscard]] Move draw_reordering(RandomStream& random) const;
    [[nodiscard]] Move draw_pick(RandomStream& random) const;
    void draw_place(RandomStream& random, std::uint32_t resource, Move& move) const;
    void swap(const Move& move);
    /// Returns false if the move is forbidden, and must be undone.
    [[nodiscard]] bool shift(const Move& move, std::uint32_t resource);
    void set_option(std::uint32_t pick, std::uint32_t option);
    void set_item(std::uint32_t place, std::uint32_t item);
    /// The same, so that it can be undone.
    void put(std::uint32_t place, std::uint32_t item);
    void index_lines();

    KeyLayout layout_;
    /// The first item of each item's chain.
    Items chain_of_;
    /// The picks with more than one option.
    Items open_picks_;
    /// Items whose place does not matter share this last resource.
    std::uint32_t no_resource_ = 1;
    /// Between the keys of neighbouring places.
    double spacing_;
    double log_size_;

    std::vector<double> keys_;
    Items order_;
    Items options_;
    Items resource_of_;
    Items place_of_;
    /// The items by resource, and then in order.
    Items lines_;
    Items line_starts_;
    Items place_in_lines_;
    bool are_lines_indexed_ = false;

    Before before_;
    Items dragged_;
    /// A chain or resource is being dragged while its mark equals `mark_`.
    std::vector<std::uint64_t> chain_marks_;
    std::vector<std::uint64_t> resource_marks_;
    std::uint64_t mark_ = 0;
    Items counts_;
    BucketSorter sorter_;
};

}  // namespace lotflow
