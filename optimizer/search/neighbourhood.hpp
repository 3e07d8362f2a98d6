#pragma once
#include <cstdint>
#include <span>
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
    /// The pick that takes another option first, if any.
    std::uint32_t pick = KeyLayout::kNone;
    std::uint32_t option = 0;
};

/// The neighbours of one key vector, the centre. Each differs from it in a pick or in the order on a resource, and has
/// evenly spread keys. Each thread needs its own Neighbourhood.
class Neighbourhood {
public:
    explicit Neighbourhood(KeyLayout layout);

    /// Replaces the keys by a random neighbour, which depends only on them and on `random`. Returns false, and leaves
    /// them alone, if it finds none.
    bool move(RandomStream& random, std::span<double> keys);

    /// The rest serves a walk, which need not decode its keys for each move.
    void centre_on(std::span<const double> keys);
    /// Near moves are likelier than far ones.
    [[nodiscard]] Move draw(RandomStream& random) const;
    /// Writes all keys of the centre after a move drawn from it. Returns false, having written nothing, if the move
    /// would change nothing or the chains forbid it.
    [[nodiscard]] bool apply(const Move& move, std::span<double> keys);
    /// Makes the neighbour that apply() has just written the centre.
    void advance();

private:
    using Items = std::vector<std::uint32_t>;

    [[nodiscard]] std::span<const std::uint32_t> line(std::uint32_t resource) const;
    [[nodiscard]] Move draw_reordering(RandomStream& random) const;
    [[nodiscard]] Move draw_pick(RandomStream& random) const;
    void draw_place(RandomStream& random, std::uint32_t resource, Move& move) const;
    [[nodiscard]] bool shift(const Move& move, std::uint32_t resource);
    void set_option(std::uint32_t pick, std::uint32_t option);
    void index_order();

    KeyLayout layout_;
    /// The first item of each item's chain.
    Items chain_of_;
    /// The picks with more than one option.
    Items open_picks_;
    /// Items whose place does not matter share this last resource.
    std::uint32_t no_resource_ = 1;

    Items order_;
    Items options_;
    Items resource_of_;
    Items place_of_;
    /// The items by resource, and then in order.
    Items lines_;
    Items line_starts_;
    Items place_in_lines_;

    Move applied_;
    Items next_order_;
    Items dragged_;
    /// A chain or resource is being dragged while its mark equals `mark_`.
    std::vector<std::uint64_t> chain_marks_;
    std::vector<std::uint64_t> resource_marks_;
    std::uint64_t mark_ = 0;
    Items counts_;
    BucketSorter sorter_;
};

/// The option that a key picks.
[[nodiscard]] std::uint32_t picked_option(const KeyLayout::Pick& pick, double key);
/// The key in the middle of those that pick the option.
[[nodiscard]] double key_of_option(const KeyLayout::Pick& pick, std::uint32_t option);

}  // namespace lotflow
