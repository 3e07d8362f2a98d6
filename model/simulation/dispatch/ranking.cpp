#include "model/simulation/dispatch/ranking.hpp"

#include <algorithm>

namespace lotflow {
namespace {

/// Keeps the places with the lowest key. `kept` may be the vector that `places` looks at.
template <class KeyOf>
void keep_lowest(std::span<Place* const> places, std::vector<Place*>& kept, KeyOf key_of) {
    auto lowest = key_of(*places.front());
    std::size_t count = 1;
    kept.resize(places.size());
    kept.front() = places.front();
    for (Place* place : places.subspan(1)) {
        const auto key = key_of(*place);
        if (key > lowest) continue;
        if (key < lowest) count = 0;
        lowest = key;
        kept[count++] = place;
    }
    kept.resize(count);
}

}  // namespace

Place& Ranking::best_of(std::span<Place* const> places, const MachineRow& machine, const ShopView& view) {
    if (places.size() == 1) return *places.front();
    keep_lowest(places, tied_, [](const Place& place) { return arrival_score_of(place.order); });
    for (const Score& score : machine.decision_scores) {
        if (tied_.size() == 1) break;
        keep_lowest(tied_, tied_, [&](const Place& place) { return number_or_last(score(waiting_job(place), view)); });
    }
    return **std::min_element(tied_.begin(), tied_.end(), [](auto* a, auto* b) { return a->order < b->order; });
}

}  // namespace lotflow
