#include "lotflow/model/simulation/processing.hpp"

namespace lotflow::processing {
namespace {

/// Each operation takes one number from its lot's stream, so the lot's later draws do not depend on its batch.
Time draw_time(Place& member, std::uint64_t& batch_seed, bool leads) {
    const Timing& timing = member.work->timing;
    const std::uint64_t own_seed = member.lot->random();
    if (leads) batch_seed = own_seed;
    if (member.work->is_fixed) return member.work->time;
    RandomStream random = RandomStream::from_state(timing.per_batch ? batch_seed : own_seed);
    const auto total = static_cast<__int128_t>(timing.draw.draw(random).count()) * timing.factor + timing.extra.count();
    return Time{static_cast<std::int64_t>(std::min<__int128_t>(total, kMaxTime.count()))};
}

void begin_work(Shop& shop, Station& station, Place* lead, std::uint32_t tool) {
    const Time now = shop.now;
    Time length{};
    Time interval{};
    std::uint64_t batch_seed = 0;
    for (Place* member = lead; member != nullptr; member = member->next) {
        const Time time = draw_time(*member, batch_seed, member == lead);
        start(shop, *member, now, now + time);
        length = std::max(length, time);
        interval = std::max(interval, member->work->timing.interval);
    }
    if (interval >= length) {
        shop.events.schedule(now + length, {lead, tool, Event::Kind::batch_end});
        return;
    }
    if (station.machine.has_stops) shop.stops.pauses_seen(station.machine.tools[tool]) = lead->lot->pauses_seen;
    shop.events.schedule(now + interval, {lead, tool, Event::Kind::tool_ready});
    shop.events.schedule(now + length, {lead, tool, Event::Kind::cascade_end});
}

/// Returns by how much the event was moved.
Time move_on(Shop& shop, const Event& event, const Station& station, Time& pauses_seen) {
    const Time pauses = shop.stops.pauses(station.machine.tools[event.index]);
    const Time lost = pauses - std::exchange(pauses_seen, pauses);
    if (lost != Time::zero()) shop.events.schedule(shop.now + lost, event);
    return lost;
}

}  // namespace

void take_special_step(Shop& shop, Place& member, std::uint32_t tool) {
    Lot& lot = *member.lot;
    flow::withdraw(shop, lot, &member);
    shop.dispatcher.holding().settle(*lot.step);
    if (lot.step->saves_tool != StepRow::kNoSlot) lot.remembered_tools[lot.step->saves_tool] = tool;
}

void begin_eventful(Shop& shop, Station& station, Place* lead, std::uint32_t tool) {
    const ToolId id = station.machine.tools[tool];
    const Time setup = station.machine.has_setups ? shop.setups.change(id, *lead) : Time::zero();
    shop.observers.tell<&Observer::taken>(*lead, tool, shop.now, setup);
    for (Place* member = lead; member != nullptr; member = member->next) take(shop, station, *member, tool);
    if (station.machine.has_stops) {
        shop.stops.occupy(id, *lead);
        lead->lot->pauses_seen = shop.stops.pauses(id);
    }
    if (setup == Time::zero()) return begin_work(shop, station, lead, tool);
    for (Place* member = lead; member != nullptr; member = member->next) shop.timers.commit(*member->lot);
    shop.outcome.totals.setup_time += in_microseconds(setup);
    shop.events.schedule(shop.now + setup, {lead, tool, Event::Kind::setup_end});
}

void end_setup(Shop& shop, const Event& event) {
    Station& station = shop.stations[event.place->work->machine];
    if (station.machine.has_stops && postpone(shop, event)) return;
    shop.observers.tell<&Observer::set_up>(station.id, event.index, shop.now);
    begin_work(shop, station, event.place, event.index);
}

bool postpone(Shop& shop, const Event& event) {
    const Time lost = move_on(shop, event, shop.stations[event.place->work->machine], event.place->lot->pauses_seen);
    for (Place* member = event.place; member != nullptr; member = member->next) member->lot->own_end += lost;
    return lost != Time::zero();
}

void end_interval(Shop& shop, const Event& event) {
    Station& station = shop.stations[event.place->work->machine];
    if (station.machine.has_stops &&
        move_on(shop, event, station, shop.stops.pauses_seen(station.machine.tools[event.index])) != Time::zero())
        return;
    free_tool(shop, station, event.index);
}

}  // namespace lotflow::processing
