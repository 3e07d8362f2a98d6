#include "model/simulation/flow.hpp"

namespace lotflow::flow {
namespace {

/// The lot will not come for this step. Its machines may be standing idle for it.
void cancel_visit(Shop& shop, const StepRow& step) {
    shop.dispatcher.holding().settle(step);
    step.each_work([&](const Work& work) {
        const MachineRow& machine = shop.stations[work.machine].machine;
        if (work.awaited || machine.keeps_line) shop.wake(work.machine);
    });
}

void skip(Shop& shop, Lot& lot) {
    const StepRow& step = *lot.step;
    if (!step.timers.empty() || !step.starts_timers.empty()) timers::skip(shop, lot);
    if (step.saves_tool != StepRow::kNoSlot) shop.lots.remembered_tool(lot, step.saves_tool) = kAnyTool;
    cancel_visit(shop, step);
    lot.furthest = std::max(lot.furthest, ++lot.step);
}

/// The lot's step is the first that it has not done.
void go_back(Shop& shop, Lot& lot, const StepRow* to, MachineId from) {
    while (lot.step != to) shop.dispatcher.holding().owe(*--lot.step);
    head_for_step(shop, lot, from);
}

void scrap(Shop& shop, Lot& lot, const TimerRow& timer) {
    for (const StepRow* step = lot.step; step != lot.route().end(); ++step) cancel_visit(shop, *step);
    lot.furthest = lot.route().end();
    ++shop.outcome.totals.scrapped;
    shop.outcome.totals.scrapped_lot_time += in_microseconds(shop.now - lot.ready);
    shop.tell<&Observer::scrapped>(lot, timer);
    leave(shop, lot);
}

/// Times the ways to all alternatives that the lot may use, and returns the shortest.
Time plan_detours(Shop& shop, Lot& lot, MachineId from) {
    // All ways meet the same random numbers, and only the first uses them up: so no plan changes the lot's later draws.
    const RandomStream before = lot.random;
    Time shortest = kNever;
    lot.step->each_work([&](const Work& work) {
        RandomStream copy = before;
        const Time time = shop.fab->transport(from, work.machine).draw(work.option == 0 ? lot.random : copy);
        shop.lots[lot.place_for(work)].detour = time;
        if (shop.lots.queues_for(lot, work)) shortest = std::min(shortest, time);
    });
    lot.step->each_work([&](const Work& work) {
        Time& detour = shop.lots[lot.place_for(work)].detour;
        detour = shop.lots.queues_for(lot, work) ? detour - shortest : Time::zero();
    });
    return shortest;
}

/// The alternative that the lot reaches first.
MachineId nearest_machine(const Shop& shop, const Lot& lot) {
    MachineId nearest = kNo<MachineId>;
    lot.step->each_work([&](const Work& work) {
        if (nearest == kNo<MachineId> && shop.lots.queues_for(lot, work) &&
            shop.lots[lot.place_for(work)].detour == Time::zero())
            nearest = work.machine;
    });
    return nearest;
}

}  // namespace

void enter_specially(Shop& shop, Lot& lot) {
    if (shop.fab->scenario.wip_cap) shop.dispatcher.holding().cap().admit(lot);
    timers::start_within(shop, lot);
    head_for_step(shop, lot, kNo<MachineId>);
}

void join_special_step(Shop& shop, Lot& lot) {
    const StepRow& step = *lot.step;
    if (step.needs_tool != StepRow::kNoSlot) lot.tool = shop.lots.remembered_tool(lot, step.needs_tool);
    step.each_work([&](const Work& work) {
        if (!shop.lots.queues_for(lot, work)) return;
        Place& place = shop.lots[lot.place_for(work)];
        if (place.detour == Time::zero()) return enqueue(shop, lot, lot.place_for(work), work);
        place.work = &work;
        place.detour_end =
            shop.schedule(shop.lots.arrival_at(place), Event::Kind::detour_end, lot.place_for(work)).serial;
    });
}

void end_detour(Shop& shop, Event event) {
    Place& place = shop.lots[event.place];
    place.detour_end = 0;
    enqueue(shop, shop.lots[event.lot], event.place, *place.work);
}

void turn_away(Shop& shop, Lot& lot) {
    const MachineId from = nearest_machine(shop, lot);
    lot.step->each_work([&](const Work& work) { shop.lots[lot.place_for(work)].forget_detour(); });
    obey_expired_timer(shop, lot, from);
}

void expel(Shop& shop, Lot& lot) {
    const MachineId from = nearest_machine(shop, lot);
    withdraw(shop, lot, nullptr);
    lot.waiting_for = nullptr;
    obey_expired_timer(shop, lot, from);
}

void withdraw(Shop& shop, Lot& lot, const Place* kept) {
    lot.tool = kAnyTool;
    lot.step->each_work([&](const Work& work) {
        Place& place = shop.lots[lot.place_for(work)];
        const bool is_there = !place.is_on_detour();
        const EventTicket arrival{shop.lots.arrival_at(place), place.detour_end};
        place.forget_detour();
        if (&place == kept || !shop.lots.queues_for(lot, work)) return;
        if (is_there) {
            shop.dispatcher.withdraw(shop, place);
            shop.tell<&Observer::withdrawn>(place);
        } else {
            shop.events.cancel(arrival);
        }
        shop.wake(work.machine);
    });
}

void head_for_step(Shop& shop, Lot& lot, MachineId from) {
    while (lot.step->sample < 1 && !lot.random.chance(lot.step->sample)) {
        const bool was_last = lot.step->last;
        skip(shop, lot);
        if (was_last) return complete(shop, lot);
    }
    if (!shop.fab->has_transport || from == kNo<MachineId>) return join_queue(shop, lot);
    const Distribution& transport = shop.fab->transport(from, lot.step->work.machine);
    const Time time = lot.step->alternatives.empty() ? transport.draw(lot.random) : plan_detours(shop, lot, from);
    if (time == Time::zero()) return join_queue(shop, lot);
    shop.tell<&Observer::moving>(lot, transport);
    shop.schedule(shop.now + time, Event::Kind::arrival, lot.place);
}

void choose_way_on(Shop& shop, Lot& lot, MachineId machine) {
    const StepRow& step = *lot.step;
    timers::start(shop, lot);
    const bool fails = step.rework_to != nullptr && lot.random.chance(step.rework_chance);
    if (fails && lot.expired == nullptr) {
        watchdog::note_rework(shop, lot);
        shop.tell<&Observer::reworked>(lot);
        timers::rewind(shop, lot, step.rework_to);
        ++lot.step;
        return go_back(shop, lot, step.rework_to, machine);
    }
    if (step.last) return complete(shop, lot);
    ++lot.step;
    if (lot.expired != nullptr) return obey_expired_timer(shop, lot, machine);
    head_for_step(shop, lot, machine);
}

void obey_expired_timer(Shop& shop, Lot& lot, MachineId from) {
    const TimerRow& timer = timers::take_expired(shop, lot);
    ++shop.outcome.totals.timer_checks;
    ++shop.outcome.totals.timer_misses;
    if (timer.on_expiry == OnExpiry::scrap) return scrap(shop, lot, timer);
    ++shop.outcome.totals.recirculations;
    shop.tell<&Observer::sent_back>(lot, timer);
    go_back(shop, lot, timer.from, from);
}

void make_room(Shop& shop, Lot& lot) {
    if (!lot.is_listed()) shop.streams.recycle(shop.lots, lot);
    if (shop.fab->scenario.wip_cap) shop.next_outside = shop.now;
    // A setup that all its lots have left must not keep the run going.
    const bool is_last = shop.wip == 0 && std::min(shop.releases.next_time(), shop.streams.next_time()) == kNever;
    if (is_last && !shop.fab->scenario.simulation.until) shop.events.clear();
}

}  // namespace lotflow::flow
