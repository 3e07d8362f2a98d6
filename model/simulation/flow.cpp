#include "lotflow/model/simulation/flow.hpp"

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
    if (!step.timers.empty() || !step.starts_timers.empty()) shop.timers.skip(lot);
    if (step.saves_tool != StepRow::kNoSlot) lot.remembered_tools[step.saves_tool] = kAnyTool;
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
    shop.observers.tell<&Observer::scrapped>(lot, timer, shop.now);
    leave(shop, lot);
}

}  // namespace

void join_special_step(Shop& shop, Lot& lot) {
    const StepRow& step = *lot.step;
    if (step.needs_tool != StepRow::kNoSlot) lot.tool = lot.remembered_tools[step.needs_tool];
    step.each_work([&](const Work& work) {
        if (lot.queues_for(work)) enqueue(shop, lot.place_for(work), work);
    });
}

void withdraw(Shop& shop, Lot& lot, const Place* kept) {
    lot.tool = kAnyTool;
    lot.step->each_work([&](const Work& work) {
        Place& place = lot.place_for(work);
        if (&place == kept || !lot.queues_for(work)) return;
        shop.dispatcher.withdraw(place);
        shop.wake(work.machine);
        shop.observers.tell<&Observer::withdrawn>(place, shop.now);
    });
}

void head_for_step(Shop& shop, Lot& lot, MachineId from) {
    while (lot.step->sample < 1 && !lot.random.chance(lot.step->sample)) {
        const bool was_last = lot.step->last;
        skip(shop, lot);
        if (was_last) return complete(shop, lot);
    }
    if (!shop.fab.has_transport || from == kNo<MachineId>) return join_queue(shop, lot);
    const Distribution& transport = shop.fab.transport(from, lot.step->work.machine);
    const Time time = transport.draw(lot.random);
    if (time == Time::zero()) return join_queue(shop, lot);
    shop.observers.tell<&Observer::moving>(lot, shop.now, transport);
    shop.events.schedule(shop.now + time, {&lot.place, 0, Event::Kind::arrival});
}

void choose_way_on(Shop& shop, Lot& lot, MachineId machine) {
    const StepRow& step = *lot.step;
    shop.timers.start(lot, shop.now);
    const bool fails = step.rework_to != nullptr && lot.random.chance(step.rework_chance);
    if (fails && lot.expired == nullptr) {
        shop.watchdog.note_rework(lot);
        shop.observers.tell<&Observer::reworked>(lot, shop.now);
        shop.timers.rewind(lot, step.rework_to);
        ++lot.step;
        return go_back(shop, lot, step.rework_to, machine);
    }
    if (step.last) return complete(shop, lot);
    ++lot.step;
    if (lot.expired != nullptr) return obey_expired_timer(shop, lot, machine);
    head_for_step(shop, lot, machine);
}

void obey_expired_timer(Shop& shop, Lot& lot, MachineId from) {
    const TimerRow& timer = shop.timers.take_expired(lot);
    ++shop.outcome.totals.timer_checks;
    ++shop.outcome.totals.timer_misses;
    if (timer.on_expiry == OnExpiry::scrap) return scrap(shop, lot, timer);
    ++shop.outcome.totals.recirculations;
    shop.observers.tell<&Observer::sent_back>(lot, timer, shop.now);
    go_back(shop, lot, timer.from, from);
}

void make_room(Shop& shop, Lot& lot) {
    if (lot.stream != kNo<std::uint32_t>) shop.streams.recycle(lot);
    if (shop.fab.scenario.wip_cap) shop.next_outside = shop.now;
}

}  // namespace lotflow::flow
