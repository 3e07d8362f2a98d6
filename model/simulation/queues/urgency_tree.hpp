#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/lots/lots.hpp"

namespace lotflow {

/// The lots of a long lane once more, arranged so that a decision scores only a few of them.
///
/// It is a treap in the order of their Urgency. Each subtree knows its earliest date and its least and greatest size.
/// No lot in it can score below an imagined one with those, so a search skips most subtrees whole.
class UrgencyTree {
public:
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::uint32_t size() const { return size_; }
    /// The sum of the lots' step times.
    [[nodiscard]] double total_time() const { return static_cast<double>(total_time_); }

    void clear();
    void insert(const Lots& lots, Place& place, const MachineRow& machine, const ShopView& view);
    void erase(const Place& place);

    /// Adds to `best` the lots that `tool` may take and that the machine's leading score puts first: the first of them,
    /// or all where a later rule breaks the tie.
    void find_best(Lots& lots, const MachineRow& machine, const ShopView& view, std::uint32_t tool,
                   std::vector<Place*>& best) const;

private:
    class Search;
    using NodeId = std::uint32_t;
    static constexpr NodeId kNone = kNo<NodeId>;

    struct Node {
        QueueOrder order = 0;
        PlaceId place{};
        /// Without its place, which is not always at the same address.
        WaitingJob job;
        Urgency urgency;
        /// The due date less the urgency's lead.
        Time date{};
        NodeId left = kNone;
        NodeId right = kNone;
        // Of the whole subtree:
        QueueOrder first_order = 0;
        Time first_date{};
        NodeId smallest = kNone;
        NodeId greatest = kNone;
    };

    /// What the treap asks for.
    struct Nodes {
        std::vector<Node>& all;

        [[nodiscard]] Node& node(NodeId id) const { return all[id]; }
        [[nodiscard]] bool goes_left_of(NodeId id, NodeId other) const;
        NodeId summarise(NodeId id);
    };

    std::vector<Node> nodes_;
    NodeId root_ = kNone;
    /// The unused nodes, linked by `left`.
    NodeId unused_ = kNone;
    std::uint32_t size_ = 0;
    __int128_t total_time_ = 0;
};

}  // namespace lotflow
