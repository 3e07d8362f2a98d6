#include "model/simulation/dispatch/selector.hpp"

#include <algorithm>
#include <tuple>

namespace lotflow {
namespace {

// Below these lengths, scoring a whole lane is quicker than a tree. The gap keeps a lane from going to and fro.
constexpr std::size_t kLengthToPlantTree = 256;
constexpr std::size_t kLengthToKeepTree = 128;

}  // namespace

Selector::Selector(const FabTables& fab, DecisionView& view, Holding& holding, const ToolSetups& setups)
    : view_(view),
      holding_(holding),
      setups_(setups),
      ranking_(fab.scenario.jobs.size()),
      batch_(fab.scenario.jobs.size()) {
    contenders_.reserve(fab.scenario.jobs.size());
    followers_.reserve(fab.scenario.jobs.size());
}

std::span<Place* const> Selector::select(Station& station, std::uint32_t tool, Time now, bool force) {
    view_.focus(station, tool, now);
    tool_ = tool;
    bound_ = force ? kNo<LaneId> : bound_lane(station, tool);
    if (bound_ != kNo<LaneId> && holding_.cap().starves_run(bound_)) bound_ = kNo<LaneId>;
    const bool starts = station.machine.keeps_line ? select_from_line(station, force) : select_by_rule(station, force);
    return starts ? batch_.members() : std::span<Place* const>{};
}

LaneId Selector::bound_lane(const Station& station, std::uint32_t tool) const {
    if (!station.machine.has_min_runs) return kNo<LaneId>;
    const LaneId lane = setups_.running_lane(station.machine.tools[tool]);
    return lane != kNo<LaneId> && holding_.expects_more(lane, 0) ? lane : kNo<LaneId>;
}

std::uint32_t Selector::quickest_tool(const Station& station) const {
    const auto setup_of = [&](std::uint32_t tool) {
        return setups_.time(station.machine.tools[tool], *batch_.members().front()->work);
    };
    const FreeTools& free = station.free_tools;
    std::uint32_t best = tool_;
    Time least = setup_of(best);
    for (auto tool = free.next(tool_); tool != free.end() && least != Time::zero(); tool = free.next(tool)) {
        if (setup_of(tool) >= least) continue;
        const LaneId bound = bound_lane(station, tool);
        if (!std::all_of(batch_.members().begin(), batch_.members().end(),
                         [&](const Place* member) { return suits(*member, tool, bound); }))
            continue;
        best = tool;
        least = setup_of(tool);
    }
    return best;
}

bool Selector::select_from_line(Station& station, bool force) {
    bool may_grow = false;
    BatchMark mark = BatchMark::none;
    batch_.clear();
    station.line.walk([&](const Line::Visit& visit) {
        if (!batch_.members().empty() && visit.work->lane != batch_.lane()) return false;
        if (!batch_.admits(*visit.work)) return false;
        may_grow = !visit.is_there() && !holding_.cap().keeps_away(*visit.lot, view_.now());
        if (!visit.is_there() || !visit.lot->may_use(tool_)) return false;
        batch_.add(visit.place());
        mark = visit.lot->choice_at(visit.work->step).batch;
        if (mark == BatchMark::ends) batch_.close();
        return !batch_.is_full();
    });
    if (mark == BatchMark::waits) batch_.want_more();
    if (batch_.members().empty()) return false;
    const Holding::Verdict verdict = force ? Holding::Verdict{} : holding_.judge(station, batch_, may_grow, view_);
    batch_.keep_first(verdict.keep);
    return verdict.starts;
}

bool Selector::select_by_rule(Station& station, bool force) {
    const MachineRow& machine = station.machine;
    Place* cheapest = nullptr;
    Holding::Verdict cheapest_verdict;
    for (list_contenders(station, force); !contenders_.empty();) {
        Place& lead = ranking_.best_of(contenders_, machine, view_);
        fill_batch(station, lead);
        if (force) return true;
        const bool may_grow = holding_.expects_more(batch_.lane(), batch_.members().size());
        const Holding::Verdict verdict = holding_.judge(station, batch_, may_grow, view_);
        if (verdict.starts && !machine.policy->compares_families) {
            batch_.keep_first(verdict.keep);
            return true;
        }
        if (verdict.starts && (cheapest == nullptr || verdict.cost < cheapest_verdict.cost)) {
            cheapest = &lead;
            cheapest_verdict = verdict;
        }
        std::erase_if(contenders_, [&](const Place* place) { return place->work->lane == lead.work->lane; });
    }
    if (cheapest == nullptr) return false;
    fill_batch(station, *cheapest);
    batch_.keep_first(cheapest_verdict.keep);
    return true;
}

void Selector::list_contenders(Station& station, bool force) {
    contenders_.clear();
    station.queue.each_lane([&](Lane& lane) {
        if (!force && is_surely_held(station, lane)) return;
        if (UrgencyTree* tree = station.tree_of(lane.front().work->lane))
            return list_from_tree(station.machine, lane, *tree);
        list_from_lane(station, lane);
    });
}

void Selector::list_from_lane(Station& station, Lane& lane) {
    const std::size_t first = contenders_.size();
    lane.walk([&](Place& place) {
        // A lot with a worse arrival score than the first of its lane cannot win.
        if (contenders_.size() > first && arrival_score_of(place.order) != arrival_score_of(contenders_[first]->order))
            return false;
        if (!suits(place, tool_, bound_)) return place.lot->tool != kAnyTool || place.work->batch_max > 1;
        contenders_.push_back(&place);
        return station.machine.scores_every_job;
    });
    if (contenders_.size() - first < kLengthToPlantTree || station.trees.empty()) return;
    UrgencyTree& tree = station.trees[station.machine.lanes.offset_of(lane.front().work->lane)];
    lane.walk([&](Place& place) {
        tree.insert(place, station.machine, view_);
        return true;
    });
}

void Selector::list_from_tree(const MachineRow& machine, const Lane& lane, UrgencyTree& tree) {
    if (keeps_run(*lane.front().work, bound_)) tree.find_best(machine, view_, tool_, contenders_);
    if (tree.size() < kLengthToKeepTree) tree.clear();
}

/// Spares the ranking of the many families that wait for their `min` at a furnace.
bool Selector::is_surely_held(const Station& station, Lane& lane) const {
    if (lane.front().work->batch_min == 1 || station.machine.max_wait != kNever) return false;
    std::uint32_t size = 0;
    std::uint32_t count = 0;
    std::uint32_t least_min = lane.front().work->batch_min;
    lane.walk([&](const Place& place) {
        least_min = std::min(least_min, place.work->batch_min);
        ++count;
        return (size += place.work->size) < least_min;
    });
    const LaneId id = lane.front().work->lane;
    return size < least_min && holding_.expects_more(id, count) && !holding_.is_cut_off(id, count);
}

void Selector::fill_batch(Station& station, Place& lead) {
    const MachineRow& machine = station.machine;
    batch_.clear();
    batch_.add(lead);
    if (batch_.is_full()) return;
    if (UrgencyTree* tree = station.tree_of(batch_.lane())) return fill_from_tree(machine, *tree);
    const auto offer = [&](Place& place) {
        if (batch_.admits(*place.work)) batch_.add(place);
        return !batch_.is_full();
    };
    followers_.clear();
    station.queue.lane(machine.lanes.offset_of(batch_.lane())).walk([&](Place& place) {
        if (&place == &lead || !suits(place, tool_, bound_)) return true;
        if (!machine.scores_every_job) return offer(place);
        followers_.push_back(&place);
        return true;
    });
    while (!followers_.empty()) {
        Place& next = ranking_.best_of(followers_, machine, view_);
        if (!offer(next)) return;
        std::erase(followers_, &next);
    }
}

/// The members leave the tree for a moment, so that it finds the next best.
void Selector::fill_from_tree(const MachineRow& machine, UrgencyTree& tree) {
    // The view works its means out once, and must see the whole queue when it does.
    std::ignore = view_.mean_time();
    tree.erase(*batch_.members().front());
    while (!batch_.is_full()) {
        followers_.clear();
        tree.find_best(machine, view_, tool_, followers_);
        if (followers_.empty()) break;
        Place& next = ranking_.best_of(followers_, machine, view_);
        if (!batch_.admits(*next.work)) break;
        batch_.add(next);
        tree.erase(next);
    }
    for (Place* member : batch_.members()) tree.insert(*member, machine, view_);
}

}  // namespace lotflow
