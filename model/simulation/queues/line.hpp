#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/queues/lane.hpp"

namespace lotflow {

/// The queue of a `dispatch: sequence` machine: lots that have been here before, then the planned visits in order.
class Line {
public:
    struct Visit {
        LotId lot{};
        PlaceId place{};
        const Work* work = nullptr;

        [[nodiscard]] bool is_there(const Lots& lots) const {
            return lots[lot].waiting_for == work->step && !lots[place].is_on_detour();
        }
        /// It has happened, or never will, as when the lot is scrapped.
        [[nodiscard]] bool is_past(const Lots& lots) const { return lots[lot].furthest > work->step; }
    };

    /// There must be room for every visit that is planned. The lane is one of the machine's.
    Line(std::size_t most_visits, LaneId returned) : returned_(head_of(returned)), visits_(most_visits) {}

    void clear() { head_ = end_ = 0; }
    void plan(const Visit& visit) { visits_[end_++] = visit; }

    /// The waiting lots that have no planned visit.
    [[nodiscard]] Lane returned(Lots& lots) const { return {lots.places(), returned_}; }

    /// The first planned visit that is still to start, if any.
    [[nodiscard]] const Visit* head(const Lots& lots) {
        head_ = next_open(lots, head_);
        return head_ == end_ ? nullptr : &visits_[head_];
    }

    /// With no returned lots: takes out the head, and the run after it that is there and may share its batch, as a
    /// chain. kNo if the head has not arrived.
    PlaceId take_run(Lots& lots) {
        const Visit* const lead = head(lots);
        if (lead == nullptr || !lead->is_there(lots)) return kNo<PlaceId>;
        PlaceId last = lead->place;
        std::size_t at = head_ + 1;
        for (std::uint32_t room = lead->work->batch_max; --room != 0; ++at) {
            at = next_open(lots, at);
            if (at == end_ || visits_[at].work->lane != lead->work->lane || !visits_[at].is_there(lots)) break;
            last = lots[last].next = visits_[at].place;
        }
        lots[last].next = kNo<PlaceId>;
        head_ = at;
        return lead->place;
    }

    /// Calls `visitor` with each Visit of the whole line in order, until it returns false.
    template <class Visitor>
    void walk(Lots& lots, Visitor visitor) {
        bool goes_on = true;
        returned(lots).walk([&](const Place& place) {
            return goes_on = visitor(Visit{place.lot, lots.id_of(place), place.work});
        });
        head_ = next_open(lots, head_);
        for (std::size_t at = head_; goes_on && at != end_; at = next_open(lots, at + 1))
            goes_on = visitor(visits_[at]);
    }

private:
    [[nodiscard]] std::size_t next_open(const Lots& lots, std::size_t at) const {
        while (at != end_ && visits_[at].is_past(lots)) ++at;
        return at;
    }

    std::size_t head_ = 0;
    std::size_t end_ = 0;
    PlaceId returned_;
    std::vector<Visit> visits_;
};

}  // namespace lotflow
