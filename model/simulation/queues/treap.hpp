#pragma once
#include <utility>

#include "engine/random.hpp"
#include "model/fab/ids.hpp"

// A search tree whose nodes link by id. A hash of the id balances it, and its shape has no effect on results.
//
// `nodes.node(id)` has `left` and `right`. `nodes.goes_left_of(id, other)` is a total order, and `nodes.summarise(id)`
// hears of each node whose subtree has changed, from the bottom up. The functions return the new top.
namespace lotflow::treap {

template <class Id>
[[nodiscard]] bool is_above(Id id, Id other) {
    return RandomStream::from_state(index_of(id))() > RandomStream::from_state(index_of(other))();
}

template <class Nodes, class Id>
[[nodiscard]] Id with(Nodes& nodes, Id top, Id id) {
    if (top == kNo<Id>) {
        nodes.node(id).left = nodes.node(id).right = kNo<Id>;
        return nodes.summarise(id);
    }
    const bool left = nodes.goes_left_of(id, top);
    Id& branch = left ? nodes.node(top).left : nodes.node(top).right;
    branch = with(nodes, branch, id);
    if (branch != id || !is_above(id, top)) return nodes.summarise(top);
    branch = std::exchange(left ? nodes.node(id).right : nodes.node(id).left, top);
    nodes.summarise(top);
    return nodes.summarise(id);
}

template <class Nodes, class Id>
[[nodiscard]] Id merged(Nodes& nodes, Id left, Id right) {
    if (left == kNo<Id> || right == kNo<Id>) return left == kNo<Id> ? right : left;
    if (is_above(left, right)) {
        nodes.node(left).right = merged(nodes, nodes.node(left).right, right);
        return nodes.summarise(left);
    }
    nodes.node(right).left = merged(nodes, left, nodes.node(right).left);
    return nodes.summarise(right);
}

template <class Nodes, class Id>
[[nodiscard]] Id without(Nodes& nodes, Id top, Id id) {
    if (top == id) return merged(nodes, nodes.node(id).left, nodes.node(id).right);
    Id& branch = nodes.goes_left_of(id, top) ? nodes.node(top).left : nodes.node(top).right;
    branch = without(nodes, branch, id);
    return nodes.summarise(top);
}

/// The link that holds the first node of a tree that has one.
template <class Nodes, class Id>
[[nodiscard]] Id& first(const Nodes& nodes, Id& top) {
    Id* link = &top;
    while (nodes.node(*link).left != kNo<Id>) link = &nodes.node(*link).left;
    return *link;
}

/// Calls `visit` with each id in order. Both return false to stop.
template <class Nodes, class Id, class Visitor>
bool walk(const Nodes& nodes, Id top, const Visitor& visit) {
    for (; top != kNo<Id>; top = nodes.node(top).right) {
        if (!walk(nodes, nodes.node(top).left, visit) || !visit(top)) return false;
    }
    return true;
}

}  // namespace lotflow::treap
