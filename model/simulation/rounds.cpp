#include "model/simulation/rounds.hpp"

#include <algorithm>

#include "model/simulation/deadlock.hpp"

namespace lotflow::rounds {

[[gnu::noinline]] bool get_going(Shop& shop) {
    if (shop.wip == 0) return shop.until != kNever;
    const auto waits_for_tool = [&](const Station& station) {
        return station.waiting != 0 && stops::hold_up(shop, station.id);
    };
    const auto has_no_tool = [&](const Station& station) {
        return station.free_tools.empty() && waits_for_tool(station);
    };
    if (std::ranges::any_of(shop.stations, has_no_tool)) return true;
    // The last resort against batches that wait for each other.
    if (processing::start_any_batch(shop, true) || std::ranges::any_of(shop.stations, waits_for_tool)) return true;
    throw Deadlock(describe_deadlock(shop));
}

[[gnu::noinline]] void end_warmup(Shop& shop) {
    Outcome fresh;
    fresh.unit = shop.outcome.unit;
    fresh.operation_count = shop.outcome.operation_count;
    fresh.totals.lot_time = -static_cast<double>(shop.wip) * in_microseconds(shop.now);
    shop.outcome = fresh;
    shop.next_mark = shop.until;
    shop.tell<&Observer::warmed_up>();
}

[[gnu::noinline]] void expire_due_timers(Shop& shop) {
    timers::expire(shop);
    for (const Event& expiry : shop.due_timers) {
        Lot& lot = shop.lots[expiry.lot];
        if (lot.expired == nullptr) continue;
        if (lot.waiting_for != nullptr) {
            flow::expel(shop, lot);
        } else if (lot.route().timers[expiry.index].step == lot.step) {
            processing::expel_from_setup(shop, lot);
        }
    }
    shop.due_timers.clear();
}

}  // namespace lotflow::rounds
