#include "model/simulation/cap.hpp"

#include <algorithm>
#include <utility>

#include "model/simulation/processing.hpp"

namespace lotflow {
namespace {

std::int64_t count_standing_still(const Lots& lots, std::span<const Lot> some) {
    return std::ranges::count_if(some, [&](const Lot& lot) {
        return lot.waiting_for != nullptr &&
               std::ranges::none_of(std::span(&lots[lot.place], lot.step->alternatives.size() + 1),
                                    &Place::is_on_detour);
    });
}

/// Whether nothing is pending but releases, expiries, the stops of tools that no lot waits for, and work on listed jobs
/// that outlasts the run.
bool is_stalled(Shop& shop) {
    const bool is_quiet = shop.events.next_time() >= shop.until;
    if (!is_quiet && shop.events.next_event().kind != Event::Kind::expiry) return false;
    std::int64_t places = 0;
    for (const Station& station : shop.stations) {
        const bool hold_will_end = station.hold_end.time > shop.now && station.hold_end.time != kNever;
        if (hold_will_end || (station.waiting != 0 && station.free_tools.empty())) return false;
        places += station.waiting;
    }
    if (shop.events.empty()) return true;
    if (!is_quiet && places < shop.wip) return false;
    const auto released = count_standing_still(shop.lots, shop.lots.released());
    if (is_quiet) return std::cmp_equal(released, shop.streams.lots_in_use());
    return released + count_standing_still(shop.lots, shop.lots.listed()) == shop.wip;
}

}  // namespace

void update_cap(Shop& shop) {
    CapWatch& cap = shop.dispatcher.holding().cap();
    const bool is_closed = shop.wip >= shop.fab->scenario.wip_cap && shop.streams.next_time() != kNever;
    cap.set_grip(is_closed ? CapWatch::Grip::closed : CapWatch::Grip::open);
    if (!cap.take_news() || !is_closed) return;
    for (const MachineId machine : cap.affected_machines()) shop.wake(machine);
}

void relieve_cap(Shop& shop) {
    if (!is_stalled(shop)) return;
    Holding& holding = shop.dispatcher.holding();
    holding.cap().set_grip(CapWatch::Grip::stalled);
    processing::start_any_batch(shop, false);
    holding.take_hold_end();
    holding.cap().set_grip(CapWatch::Grip::closed);
}

}  // namespace lotflow
