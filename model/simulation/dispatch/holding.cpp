#include "model/simulation/dispatch/holding.hpp"

#include <algorithm>

namespace lotflow {
namespace {

Time end_of_patience(const DecisionView& view, const Proposal& batch) {
    const MachineRow& machine = view.station.machine;
    if (machine.max_wait == kNever) return kNever;
    Time oldest = kNever;
    const auto consider = [&](const Place& place) {
        oldest = std::min(oldest, view.floor.lots.arrival_at(place));
        return true;
    };
    for (const Place* member : batch.members()) consider(*member);
    // Behind a held batch that is full, older lots of its family may be waiting.
    if (batch.is_full() && machine.policy->may_hold_full && !machine.keeps_line)
        view.floor.lane(batch.lane()).walk(consider);
    return oldest + machine.max_wait;
}

/// In a line, a lot can join only once all before it have.
void forecast_line(const DecisionView& view, const Proposal& batch, std::vector<Arrival>& joiners) {
    Lots& lots = view.floor.lots;
    const Time now = view.now();
    std::size_t seen = 0;
    Time at = now;
    view.station.line.walk(lots, [&](const Line::Visit& visit) {
        if (seen++ < batch.members().size()) return true;
        if (!visit.is_there(lots)) at = std::max(at, view.forecasts().arrival_of({lots, now}, visit.lot, *visit.work));
        if (at == now || at == kNever || visit.work->lane != batch.lane()) return false;
        joiners.push_back({at, visit.work->time, lots[visit.lot].weight});
        return joiners.size() < batch.room();
    });
}

BatchDecision ask_policy(const DecisionView& view, const Proposal& batch) {
    const Station& station = view.station;
    Workspace& room = view.room;
    BatchOffer offer;
    offer.is_full = batch.room() == 0;
    offer.others_waiting = station.waiting - batch.members().size();
    offer.others_weight = view.forecasts().outlook(station.id).weight_waiting;
    room.jobs.clear();
    for (const Place* member : batch.members()) {
        room.jobs.push_back(view.floor.lots.waiting_job(*member));
        offer.time = std::max(offer.time, member->work->time);
        offer.others_weight -= room.jobs.back().weight;
    }
    if (offer.others_waiting == 0) offer.others_weight = 0;
    room.joiners.clear();
    if (batch.room() != 0 && station.machine.keeps_line) {
        forecast_line(view, batch, room.joiners);
    } else if (batch.room() != 0) {
        view.forecasts().first_arrivals(batch.lane(), batch.room(), view.now(), room.joiners);
    }
    offer.jobs = room.jobs;
    offer.joiners = room.joiners;
    return station.machine.decider(offer, view);
}

}  // namespace

void Holding::reset(const FabTables& fab) {
    for (const LaneId lane : lanes_.ids()) lanes_[lane] = {.owed = fab.lanes[lane].job_count};
    hold_end_ = kNever;
    cap_.reset();
}

Holding::Verdict Holding::judge(const DecisionView& view, const Proposal& batch, bool may_grow) {
    const MachineRow& machine = view.station.machine;
    if (!machine.keeps_line && is_cut_off(batch.lane(), batch.members().size()) && cap_.starves(batch)) return {};
    Time& promised = lanes_[batch.lane()].starts_at;
    BatchDecision decision;
    if (batch.is_short() && may_grow) {
        decision.start_at = kNever;
    } else if (machine.decider && promised != kNever) {
        decision.start_at = batch.is_full() ? Time::zero() : promised;
    } else if (machine.decider) {
        decision = ask_policy(view, batch);
        if (batch.is_full() && !machine.policy->may_hold_full) decision.start_at = Time::zero();
    }
    const Time start_at = std::min(decision.start_at, end_of_patience(view, batch));
    if (start_at <= view.now()) return {.keep = decision.keep, .cost = decision.cost};
    if (decision.is_final) promised = decision.start_at;
    hold_end_ = std::min(hold_end_, start_at);
    return {.starts = false};
}

}  // namespace lotflow
