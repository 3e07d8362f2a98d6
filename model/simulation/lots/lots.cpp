#include "model/simulation/lots/lots.hpp"

#include <algorithm>
#include <new>

namespace lotflow {

Lots::Lots(const FabTables& fab) : places_(fab.lanes.size()), listed_count_(fab.jobs.size()) {
    lots_.reserve(listed_count_);
    places_.reserve(fab.lanes.size() + listed_count_);
    for (std::uint32_t number = 0; number < listed_count_; ++number) {
        const Job& job = fab.scenario.jobs[number];
        Lot& lot = add(fab.jobs[number]);
        lot.ready = job.ready;
        lot.due = job.due.value_or(kNever);
        lot.weight = job.weight;
        lot.priority = job.priority;
        lot.number = number;
        first_operations_.push_back(operation_count() + lot.route().steps.size());
    }
    choices_.reserve(operation_count());
}

Lot& Lots::add(const OriginRow& origin) {
    const RouteRow& route = *origin.route;
    // Such a run would take 32 GB.
    if (places_.size() + route.most_alternatives >= kNo<std::uint32_t> / (kPlaceBytes / kIdBytes))
        throw std::bad_alloc();
    const Lot lot{.place = place_id(places_.size()),
                  .first_clock = static_cast<std::uint32_t>(clocks_.size()),
                  .origin = &origin,
                  .first_remembered_tool = static_cast<std::uint32_t>(remembered_tools_.size())};
    places_.insert(places_.end(), route.most_alternatives + 1, {.lot = lot_id(lots_.size())});
    clocks_.resize(clocks_.size() + route.timers.size());
    remembered_tools_.resize(remembered_tools_.size() + route.remembered_tools);
    return lots_.emplace_back(lot);
}

std::size_t Lots::bytes_of_lot(const RouteRow& route) {
    return sizeof(Lot) + route.timers.size() * sizeof(Clock) + route.remembered_tools * sizeof(std::uint32_t) +
           (route.most_alternatives + 1) * sizeof(Place);
}

void Lots::wipe(Lot& lot) {
    const RouteRow& route = lot.route();
    std::fill_n(clocks_.begin() + lot.first_clock, route.timers.size(), Clock{});
    std::fill_n(remembered_tools_.begin() + lot.first_remembered_tool, route.remembered_tools, kAnyTool);
    lot.tool = kAnyTool;
    for (Place& place : std::span(&(*this)[lot.place], route.most_alternatives + 1)) place.forget_detour();
}

}  // namespace lotflow
