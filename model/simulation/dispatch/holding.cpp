#include "model/simulation/dispatch/holding.hpp"

#include <algorithm>

namespace lotflow {
namespace {

Time end_of_patience(Station& station, const Proposal& batch) {
    const MachineRow& machine = station.machine;
    if (machine.max_wait == kNever) return kNever;
    Time oldest = kNever;
    for (const Place* member : batch.members()) oldest = std::min(oldest, arrival_at(*member));
    // Behind a held batch that is full, older lots of its family may be waiting.
    if (batch.is_full() && machine.policy->may_hold_full && !machine.keeps_line) {
        station.queue.lane(machine.lanes.offset_of(batch.lane())).walk([&](const Place& place) {
            oldest = std::min(oldest, arrival_at(place));
            return true;
        });
    }
    return oldest + machine.max_wait;
}

}  // namespace

Holding::Holding(const FabTables& fab, const Forecasts& forecasts)
    : fab_(fab), forecasts_(forecasts), lanes_(fab.lanes.size()), cap_(fab) {}

void Holding::reset() {
    for (const LaneId lane : lanes_.ids()) lanes_[lane] = {.owed = fab_.lanes[lane].job_count};
    hold_end_ = kNever;
    cap_.reset();
}

Holding::Verdict Holding::judge(Station& station, const Proposal& batch, bool may_grow, const ShopView& view) {
    const MachineRow& machine = station.machine;
    if (!machine.keeps_line && is_cut_off(batch.lane(), batch.members().size()) && cap_.starves(batch)) return {};
    BatchDecision decision;
    if (batch.is_short() && may_grow) {
        decision.start_at = kNever;
    } else if (machine.decider) {
        decision = ask_policy(station, batch, view);
        if (batch.is_full() && !machine.policy->may_hold_full) decision.start_at = Time::zero();
    }
    const Time start_at = std::min(decision.start_at, end_of_patience(station, batch));
    if (start_at <= view.now()) return {.keep = decision.keep, .cost = decision.cost};
    if (decision.is_final) lanes_[batch.lane()].starts_at = decision.start_at;
    hold_end_ = std::min(hold_end_, start_at);
    return {.starts = false};
}

BatchDecision Holding::ask_policy(Station& station, const Proposal& batch, const ShopView& view) {
    if (const Time promised = lanes_[batch.lane()].starts_at; promised != kNever) {
        return {.start_at = batch.is_full() ? Time::zero() : promised};
    }
    BatchOffer offer;
    offer.is_full = batch.room() == 0;
    offer.others_waiting = station.waiting - batch.members().size();
    offer.others_weight = forecasts_.outlook(station.id).weight_waiting;
    jobs_.clear();
    for (const Place* member : batch.members()) {
        jobs_.push_back(waiting_job(*member));
        offer.time = std::max(offer.time, member->work->time);
        offer.others_weight -= member->lot->weight;
    }
    if (offer.others_waiting == 0) offer.others_weight = 0;
    joiners_.clear();
    if (batch.room() != 0 && station.machine.keeps_line) {
        forecast_line(station, batch, view.now());
    } else if (batch.room() != 0) {
        forecasts_.first_arrivals(batch.lane(), batch.room(), view.now(), joiners_);
    }
    offer.jobs = jobs_;
    offer.joiners = joiners_;
    return station.machine.decider(offer, view);
}

/// In a line, a lot can join only once all before it have.
void Holding::forecast_line(Station& station, const Proposal& batch, Time now) {
    std::size_t seen = 0;
    Time at = now;
    station.line.walk([&](const Line::Visit& visit) {
        if (seen++ < batch.members().size()) return true;
        if (!visit.is_there()) at = std::max(at, forecasts_.arrival_of(*visit.lot, *visit.work, now));
        if (at == now || at == kNever || visit.work->lane != batch.lane()) return false;
        joiners_.push_back({at, visit.work->time, visit.lot->weight});
        return joiners_.size() < batch.room();
    });
}

}  // namespace lotflow
