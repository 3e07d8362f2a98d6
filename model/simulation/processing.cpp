#include "model/simulation/processing.hpp"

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
    const ToolId id = station.machine.tools[tool];
    if (station.machine.has_min_runs) shop.setups.count_run(id, *lead);
    if (station.machine.has_stops) {
        shop.stops.count_wafers(id, *lead);
        lead->lot->pauses_seen = shop.stops.pauses_seen(id) = shop.stops.pauses(id);
    }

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
    shop.events.schedule(now + interval, {lead, tool, Event::Kind::tool_ready});
    shop.events.schedule(now + length, {lead, tool, Event::Kind::cascade_end});
}

/// Returns by how much the event was moved.
Time move_on(Shop& shop, const Event& event, ToolId tool, Time& pauses_seen) {
    const Time pauses = shop.stops.pauses(tool);
    const Time lost = pauses - std::exchange(pauses_seen, pauses);
    if (lost != Time::zero()) shop.events.schedule(shop.now + lost, event);
    return lost;
}

/// False if the lot is not in the chain.
bool unlink_from(Place*& chain, const Lot& lot) {
    for (Place** link = &chain; *link != nullptr; link = &(*link)->next) {
        if ((*link)->lot != &lot) continue;
        *link = (*link)->next;
        return true;
    }
    return false;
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
    if (station.machine.has_stops) shop.stops.occupy(id);
    if (setup == Time::zero()) return begin_work(shop, station, lead, tool);

    if (station.machine.has_stops) shop.stops.pauses_seen(id) = shop.stops.pauses(id);
    shop.setups.waiting_batch(id) = lead;
    shop.outcome.totals.setup_time += in_microseconds(setup);
    shop.events.schedule(shop.now + setup, {nullptr, index_of(id), Event::Kind::setup_end});
    for (Place* member = lead; member != nullptr; member = member->next)
        shop.timers.hold_off(*member->lot, shop.now + setup);
}

void end_setup(Shop& shop, const Event& event) {
    const auto id = id_at<ToolId>(event.index);
    Station& station = shop.stations[shop.setups.machine_of(id)];
    if (station.machine.has_stops && move_on(shop, event, id, shop.stops.pauses_seen(id)) != Time::zero()) return;
    const std::uint32_t tool = station.machine.tools.offset_of(id);
    shop.observers.tell<&Observer::set_up>(station.id, tool, shop.now);
    Place* const lead = std::exchange(shop.setups.waiting_batch(id), nullptr);
    if (lead == nullptr) return free_tool(shop, station, tool);
    begin_work(shop, station, lead, tool);
}

void expel_from_setup(Shop& shop, Lot& lot) {
    if (shop.fab.families.empty()) return;
    MachineId from = kNo<MachineId>;
    lot.step->each_work([&](const Work& work) {
        for (const ToolId tool : shop.fab.machines[work.machine].tools) {
            if (unlink_from(shop.setups.waiting_batch(tool), lot)) from = work.machine;
        }
    });
    if (from == kNo<MachineId>) return;
    shop.observers.tell<&Observer::left_setup>(lot, shop.now);
    shop.dispatcher.holding().owe(*lot.step);
    flow::obey_expired_timer(shop, lot, from);
}

bool postpone(Shop& shop, const Event& event) {
    const ToolId tool = shop.stations[event.place->work->machine].machine.tools[event.index];
    const Time lost = move_on(shop, event, tool, event.place->lot->pauses_seen);
    for (Place* member = event.place; member != nullptr; member = member->next) member->lot->own_end += lost;
    return lost != Time::zero();
}

void end_interval(Shop& shop, const Event& event) {
    Station& station = shop.stations[event.place->work->machine];
    const ToolId id = station.machine.tools[event.index];
    if (station.machine.has_stops && move_on(shop, event, id, shop.stops.pauses_seen(id)) != Time::zero()) return;
    free_tool(shop, station, event.index);
}

}  // namespace lotflow::processing
