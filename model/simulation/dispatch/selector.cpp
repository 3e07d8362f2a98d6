#include "model/simulation/dispatch/selector.hpp"

#include <algorithm>
#include <tuple>

#include "model/simulation/mechanisms/setups.hpp"

namespace lotflow {
namespace {

// Below these lengths, scoring a whole lane is quicker than a tree. The gap keeps a lane from going to and fro.
constexpr std::size_t kLengthToPlantTree = 256;
constexpr std::size_t kLengthToKeepTree = 128;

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

Selector::Selector(const DecisionView& view, Holding& holding, bool force)
    : view_(view), holding_(holding), force_(force) {
    if (!force) bound_ = bound_lane(view.tool);
    if (bound_ != kNo<LaneId> && holding_.cap().starves_run(bound_)) bound_ = kNo<LaneId>;
}

LaneId Selector::bound_lane(std::uint32_t tool) const {
    if (!machine_.has_min_runs) return kNo<LaneId>;
    const Tool& state = view_.floor.tools[machine_.tools[tool]];
    return state.run_left != 0 && holding_.expects_more(state.lane, 0) ? state.lane : kNo<LaneId>;
}

std::uint32_t Selector::quickest_tool() const {
    const auto setup_of = [&](std::uint32_t tool) {
        return setups::time(view_.floor, machine_.tools[tool], *batch_.members().front()->work);
    };
    const FreeTools& free = station_.free_tools;
    std::uint32_t best = view_.tool;
    Time least = setup_of(best);
    for (auto tool = free.next(best); tool != free.end() && least != Time::zero(); tool = free.next(tool)) {
        if (setup_of(tool) >= least) continue;
        const LaneId bound = bound_lane(tool);
        if (!std::ranges::all_of(batch_.members(), [&](const Place* member) { return suits(*member, tool, bound); }))
            continue;
        best = tool;
        least = setup_of(tool);
    }
    return best;
}

bool Selector::select_from_line() {
    bool may_grow = false;
    BatchMark mark = BatchMark::none;
    batch_.clear();
    station_.line.walk(lots_, [&](const Line::Visit& visit) {
        if (!batch_.members().empty() && visit.work->lane != batch_.lane()) return false;
        if (!batch_.admits(*visit.work)) return false;
        const Lot& lot = lots_[visit.lot];
        may_grow = !visit.is_there(lots_) && !holding_.cap().keeps_away(lot, view_.now());
        if (!visit.is_there(lots_) || !lot.may_use(view_.tool)) return false;
        batch_.add(lots_[visit.place]);
        mark = lots_.choice_at(lot, visit.work->step).batch;
        if (mark == BatchMark::ends) batch_.close();
        return !batch_.is_full();
    });
    if (mark == BatchMark::waits) batch_.want_more();
    if (batch_.members().empty()) return false;
    const Holding::Verdict verdict = force_ ? Holding::Verdict{} : holding_.judge(view_, batch_, may_grow);
    batch_.keep_first(verdict.keep);
    return verdict.starts;
}

bool Selector::select_by_rule() {
    std::vector<Place*>& contenders = view_.room.contenders;
    const bool may_hold = !force_ && machine_.has_minimums && machine_.max_wait == kNever;
    const bool fronts_suffice = !machine_.scores_every_job && !machine_.tools_differ;
    contenders.clear();
    station_.queue.each_lane(lots_, [&](Lane lane) {
        if (may_hold && is_surely_held(lane)) return;
        fronts_suffice ? contenders.push_back(&lane.front()) : list_contenders(lane);
    });
    Place* cheapest = nullptr;
    Holding::Verdict cheapest_verdict;
    while (!contenders.empty()) {
        Place& lead = best_of(contenders);
        fill_batch(lead);
        if (force_) return true;
        const bool may_grow = holding_.expects_more(batch_.lane(), batch_.members().size());
        const Holding::Verdict verdict = holding_.judge(view_, batch_, may_grow);
        if (verdict.starts && !machine_.policy->compares_families) {
            batch_.keep_first(verdict.keep);
            return true;
        }
        if (verdict.starts && (cheapest == nullptr || verdict.cost < cheapest_verdict.cost)) {
            cheapest = &lead;
            cheapest_verdict = verdict;
        }
        std::erase_if(contenders, [&](const Place* place) { return place->work->lane == lead.work->lane; });
    }
    if (cheapest == nullptr) return false;
    fill_batch(*cheapest);
    batch_.keep_first(cheapest_verdict.keep);
    return true;
}

[[gnu::flatten]] void Selector::list_contenders(Lane lane) {
    std::vector<Place*>& contenders = view_.room.contenders;
    if (UrgencyTree* tree = station_.tree_of(lane.id())) {
        if (keeps_run(*lane.front().work, bound_)) tree->find_best(lots_, machine_, view_, view_.tool, contenders);
        if (tree->size() < kLengthToKeepTree) tree->clear();
        return;
    }
    const std::size_t first = contenders.size();
    const Place* from_end = &lots_[head_of(lane.id())];
    const bool tools_differ = machine_.tools_differ;
    const bool scores_every_job = machine_.scores_every_job;
    lane.walk([&](Place& place) {
        // A lot with a worse arrival score than the first of its lane cannot win.
        if (contenders.size() > first && arrival_score_of(place.order) != arrival_score_of(contenders[first]->order))
            return false;
        if (scores_every_job) {
            // A walk waits for memory at each link. A second one from the far end fetches half of them meanwhile.
            from_end = &lots_[from_end->previous];
            lots_.prefetch(from_end->lot);
        }
        lots_.prefetch(place.lot);
        if (tools_differ && !suits(place, view_.tool, bound_))
            return lots_[place.lot].tool != kAnyTool || place.work->batch_max > 1;
        contenders.push_back(&place);
        return scores_every_job;
    });
    if (contenders.size() - first < kLengthToPlantTree || station_.trees.empty()) return;
    station_.has_planted = true;
    lane.walk([&](Place& place) {
        station_.trees[machine_.lanes.offset_of(lane.id())].insert(lots_, place, machine_, view_);
        return true;
    });
}

/// Spares the ranking of the many families that wait for their `min` at a furnace.
bool Selector::is_surely_held(Lane lane) const {
    std::uint32_t least_min = lane.front().work->batch_min;
    if (least_min == 1) return false;
    std::uint32_t size = 0;
    std::uint32_t count = 0;
    lane.walk([&](const Place& place) {
        least_min = std::min(least_min, place.work->batch_min);
        ++count;
        return (size += place.work->size) < least_min;
    });
    return size < least_min && holding_.expects_more(lane.id(), count) && !holding_.is_cut_off(lane.id(), count);
}

void Selector::fill_batch(Place& lead) {
    batch_.clear();
    batch_.add(lead);
    if (batch_.is_full()) return;
    const auto joins = [&](Place& place) {
        if (!batch_.admits(*place.work)) return false;
        batch_.add(place);
        return true;
    };
    std::vector<Place*>& followers = view_.room.followers;
    followers.clear();
    // The members leave a tree for a moment, so that it finds the next best. The view must see the whole queue first.
    UrgencyTree* const tree = station_.tree_of(batch_.lane());
    if (tree != nullptr) {
        std::ignore = view_.mean_time();
        tree->erase(lead);
    } else {
        view_.floor.lane(batch_.lane()).walk([&](Place& place) {
            if (&place == &lead || !suits(place, view_.tool, bound_)) return true;
            if (!machine_.scores_every_job) return joins(place) && !batch_.is_full();
            followers.push_back(&place);
            return true;
        });
    }
    while (!batch_.is_full()) {
        if (tree != nullptr) {
            followers.clear();
            tree->find_best(lots_, machine_, view_, view_.tool, followers);
        }
        if (followers.empty() || !joins(best_of(followers))) break;
        std::erase(followers, batch_.members().back());
        if (tree != nullptr) tree->erase(*batch_.members().back());
    }
    if (tree == nullptr) return;
    for (Place* member : batch_.members()) tree->insert(lots_, *member, machine_, view_);
}

Place& Selector::best_of(std::span<Place* const> places) {
    if (places.size() == 1) return *places.front();
    std::vector<Place*>& tied = view_.room.tied;
    keep_lowest(places, tied, [](const Place& place) { return arrival_score_of(place.order); });
    for (const Score& score : machine_.decision_scores) {
        if (tied.size() == 1) break;
        keep_lowest(tied, tied,
                    [&](const Place& place) { return number_or_last(score(lots_.waiting_job(place), view_)); });
    }
    return **std::ranges::min_element(tied, {}, &Place::order);
}

}  // namespace lotflow
