#include "model/simulation/queues/urgency_tree.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "model/simulation/queues/treap.hpp"

namespace lotflow {

/// One branch-and-bound search for the best lots.
class UrgencyTree::Search {
public:
    Search(const UrgencyTree& tree, Lots& lots, const MachineRow& machine, const ShopView& view, std::uint32_t tool,
           std::vector<Place*>& best)
        : nodes_(tree.nodes_),
          lots_(lots),
          score_(machine.decision_scores[machine.leading_score.index]),
          keeps_ties_(machine.leading_score.leaves_ties),
          view_(view),
          tool_(tool),
          best_(best),
          others_(best.size()) {}

    void visit(NodeId id) {
        const Node& node = nodes_[id];
        std::pair first{bound_of(node.left), node.left};
        std::pair second{bound_of(node.right), node.right};
        if (second.first < first.first) std::swap(first, second);
        consider(node);
        for (const auto& [bound, child] : {first, second}) {
            if (child != kNone && !(to_beat_ < bound)) visit(child);
        }
    }

private:
    /// The arrival score, the leading score, and the order of arrival. The lowest goes first.
    using Standing = std::tuple<std::uint64_t, double, std::uint64_t>;
    static constexpr Standing kWorst{UINT64_MAX, std::numeric_limits<double>::infinity(), UINT64_MAX};

    [[nodiscard]] Standing standing(QueueOrder order, double score) const {
        return {arrival_score_of(order), score, keeps_ties_ ? 0 : static_cast<std::uint64_t>(order)};
    }

    /// The score that the lot would have with this date.
    [[nodiscard]] double score_at(const Node& node, Time date) const {
        WaitingJob job = node.job;
        job.place = &lots_[node.place];
        if (date != node.date) job.due = date + node.urgency.lead;
        return number_or_last(score_(job, view_));
    }

    [[nodiscard]] Standing bound_of(NodeId id) const {
        if (id == kNone) return kWorst;
        const Node& node = nodes_[id];
        double score = score_at(nodes_[node.smallest], node.first_date);
        if (node.greatest != node.smallest) score = std::min(score, score_at(nodes_[node.greatest], node.first_date));
        return standing(node.first_order, score);
    }

    void consider(const Node& node) {
        const Standing own = standing(node.order, score_at(node, node.date));
        if (to_beat_ < own || !lots_[lots_[node.place].lot].may_use(tool_)) return;
        if (own < to_beat_) best_.resize(others_);
        to_beat_ = own;
        best_.push_back(&lots_[node.place]);
    }

    const std::vector<Node>& nodes_;
    Lots& lots_;
    const Score& score_;
    bool keeps_ties_;
    const ShopView& view_;
    std::uint32_t tool_;
    std::vector<Place*>& best_;
    /// How many were in `best_` before.
    std::size_t others_;
    Standing to_beat_ = kWorst;
};

void UrgencyTree::find_best(Lots& lots, const MachineRow& machine, const ShopView& view, std::uint32_t tool,
                            std::vector<Place*>& best) const {
    if (!empty()) Search(*this, lots, machine, view, tool, best).visit(root_);
}

void UrgencyTree::clear() {
    nodes_.clear();
    root_ = unused_ = kNone;
    size_ = 0;
    total_time_ = 0;
}

void UrgencyTree::insert(const Lots& lots, Place& place, const MachineRow& machine, const ShopView& view) {
    const WaitingJob job = lots.waiting_job(place);
    Node node{.order = place.order, .place = lots.id_of(place), .job = job, .urgency = {}};
    node.job.place = nullptr;
    if (const auto urgency_of = machine.leading_score.urgency) {
        node.urgency = urgency_of(job);
        node.date = job.due == kNever ? kNever : job.due - node.urgency.lead;
    } else {
        node.urgency.size = machine.decision_scores[machine.leading_score.index](job, view);
    }
    node.urgency.size = number_or_last(node.urgency.size);

    if (unused_ == kNone) {
        unused_ = static_cast<NodeId>(nodes_.size());
        nodes_.emplace_back();
    }
    place.tree_node = std::exchange(unused_, nodes_[unused_].left);
    nodes_[place.tree_node] = node;
    Nodes nodes{nodes_};
    root_ = treap::with(nodes, root_, place.tree_node);
    ++size_;
    total_time_ += job.time.count();
}

void UrgencyTree::erase(const Place& place) {
    Nodes nodes{nodes_};
    root_ = treap::without(nodes, root_, place.tree_node);
    nodes_[place.tree_node].left = std::exchange(unused_, place.tree_node);
    --size_;
    total_time_ -= place.work->time.count();
}

bool UrgencyTree::Nodes::goes_left_of(NodeId id, NodeId other) const {
    const auto key_of = [this](NodeId at) {
        const Node& node = all[at];
        return std::tuple{arrival_score_of(node.order), node.urgency.size, node.date.count(),
                          static_cast<std::uint64_t>(node.order), at};
    };
    return key_of(id) < key_of(other);
}

UrgencyTree::NodeId UrgencyTree::Nodes::summarise(NodeId id) {
    Node& node = all[id];
    node.first_order = node.order;
    node.first_date = node.date;
    node.smallest = node.greatest = id;
    for (const NodeId below : {node.left, node.right}) {
        if (below == kNone) continue;
        const Node& child = all[below];
        node.first_order = std::min(node.first_order, child.first_order);
        node.first_date = std::min(node.first_date, child.first_date);
        if (all[child.smallest].urgency.size < all[node.smallest].urgency.size) node.smallest = child.smallest;
        if (all[child.greatest].urgency.size > all[node.greatest].urgency.size) node.greatest = child.greatest;
    }
    return id;
}

}  // namespace lotflow
