#include "optimizer/search/population.hpp"

#include <utility>

namespace lotflow {

Population::Population(const BlackBox& box)
    : key_count_(box.key_count()), scores_(box.objective_count()), kept_scores_(box.objective_count()) {}

void Population::grow(std::size_t count) {
    scores_.resize(size() + count);
    while (keys_.size() < size()) keys_.emplace_back(key_count_);
}

void Population::keep(std::span<const PointIndex> members) {
    kept_keys_.clear();
    kept_scores_.resize(members.size());
    for (const PointIndex member : members) {
        kept_scores_.assign(kept_keys_.size(), scores_, member);
        kept_keys_.push_back(std::move(keys_[member]));
    }
    // A vector that has been moved from is empty.
    for (auto& spare : keys_) {
        if (!spare.empty()) kept_keys_.push_back(std::move(spare));
    }
    std::swap(keys_, kept_keys_);
    std::swap(scores_, kept_scores_);
}

void Population::transfer(Serialiser& state) {
    state(scores_);
    grow(0);
    for (std::size_t member = 0; member < size(); ++member) state(keys_[member]);
}

}  // namespace lotflow
