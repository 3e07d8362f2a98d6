#include "model/simulation/processing.hpp"

#include "model/simulation/mechanisms/setups.hpp"

namespace lotflow::processing {
namespace {

/// Each operation takes one number from its lot's stream, so the lot's later draws do not depend on its batch.
Time draw_time(Lot& lot, const Work& work, std::uint64_t& batch_seed, bool leads) {
    const Timing& timing = work.timing;
    const std::uint64_t own_seed = lot.random();
    if (leads) batch_seed = own_seed;
    if (work.is_fixed) return work.time;
    RandomStream random = RandomStream::from_state(timing.per_batch ? batch_seed : own_seed);
    const auto total = static_cast<__int128_t>(timing.draw.draw(random).count()) * timing.factor + timing.extra.count();
    return Time{static_cast<std::int64_t>(std::min<__int128_t>(total, kMaxTime.count()))};
}

/// Counts a batch towards its tool's minimum run and maintenance.
void note_batch(Shop& shop, const MachineRow& machine, Tool& tool, PlaceId lead) {
    const bool is_of_run = machine.has_min_runs && shop.lots[lead].work->family != kNo<FamilyId>;
    for (const Place& member : shop.lots.batch(lead)) {
        if (is_of_run && tool.run_left != 0) --tool.run_left;
        tool.wafers += member.work->step->wafers;
    }
    shop.lots[shop.lots[lead].lot].pauses_seen = tool.pauses_seen = tool.pauses;
}

void begin_work(Shop& shop, const Station& station, PlaceId lead, std::uint32_t tool) {
    const MachineRow& machine = station.machine;
    if (machine.has_min_runs || machine.has_stops) note_batch(shop, machine, shop.tools[machine.tools[tool]], lead);
    const Time now = shop.now;
    Time length{};
    Time interval{};
    std::uint64_t batch_seed = 0;
    for (const Place& member : shop.lots.batch(lead)) {
        Lot& lot = shop.lots[member.lot];
        const Time time = draw_time(lot, *member.work, batch_seed, &member == &shop.lots[lead]);
        start(shop, lot, member, now + time);
        length = std::max(length, time);
        interval = std::max(interval, member.work->timing.interval);
    }
    if (interval < length) shop.schedule(now + interval, Event::Kind::tool_ready, lead, index_of(station.id), tool);
    shop.schedule(now + length, interval < length ? Event::Kind::cascade_end : Event::Kind::batch_end, lead,
                  index_of(station.id), tool);
}

/// Returns by how much the event was moved.
Time move_on(Shop& shop, Event event, const Tool& tool, Time& pauses_seen) {
    const Time lost = tool.pauses - std::exchange(pauses_seen, tool.pauses);
    if (lost != Time::zero()) shop.events.schedule(shop.now + lost, event);
    return lost;
}

/// False if the place is not in the chain.
bool unlink_from(Lots& lots, PlaceId& chain, PlaceId place) {
    PlaceId* link = &chain;
    while (*link != kNo<PlaceId> && *link != place) link = &lots[*link].next;
    if (*link != place) return false;
    *link = lots[place].next;
    return true;
}

}  // namespace

void take_special_step(Shop& shop, Place& member, std::uint32_t tool) {
    Lot& lot = shop.lots[member.lot];
    flow::withdraw(shop, lot, &member);
    shop.dispatcher.holding().settle(*lot.step);
    if (lot.step->saves_tool != StepRow::kNoSlot) shop.lots.remembered_tool(lot, lot.step->saves_tool) = tool;
}

void begin_eventful(Shop& shop, Station& station, PlaceId lead, std::uint32_t tool) {
    const ToolId id = station.machine.tools[tool];
    const Time setup = station.machine.has_setups ? setups::change(shop, id, *shop.lots[lead].work) : Time::zero();
    shop.tell<&Observer::taken>(lead, tool, setup);
    for (Place& member : shop.lots.batch(lead)) take(shop, station, shop.lots[member.lot], member, tool);
    if (station.machine.has_stops) shop.tools[id].is_busy = true;
    if (setup == Time::zero()) return begin_work(shop, station, lead, tool);

    shop.tools[id].pauses_seen = shop.tools[id].pauses;
    shop.tools[id].waiting_batch = lead;
    shop.outcome.totals.setup_time += in_microseconds(setup);
    shop.events.schedule(shop.now + setup, {.kind = Event::Kind::setup_end, .index = index_of(id)});
    for (const Place& member : shop.lots.batch(lead)) timers::hold_off(shop, shop.lots[member.lot], shop.now + setup);
}

bool start_any_batch(Shop& shop, bool force) {
    for (Station& station : shop.stations) {
        if (!station.may_start() || !start_batch(shop, station, force)) continue;
        shop.awake.insert(index_of(station.id));
        return true;
    }
    return false;
}

void end_setup(Shop& shop, Event event) {
    Tool& tool = shop.tools[id_at<ToolId>(event.index)];
    if (move_on(shop, event, tool, tool.pauses_seen) != Time::zero()) return;
    shop.tell<&Observer::set_up>(tool.machine, tool.number);
    const PlaceId lead = std::exchange(tool.waiting_batch, kNo<PlaceId>);
    if (lead == kNo<PlaceId>) return free_tool(shop, shop.stations[tool.machine], tool.number);
    begin_work(shop, shop.stations[tool.machine], lead, tool.number);
}

void expel_from_setup(Shop& shop, Lot& lot) {
    if (shop.fab->families.empty()) return;
    MachineId from = kNo<MachineId>;
    lot.step->each_work([&](const Work& work) {
        for (const ToolId tool : shop.fab->machines[work.machine].tools) {
            if (unlink_from(shop.lots, shop.tools[tool].waiting_batch, lot.place_for(work))) from = work.machine;
        }
    });
    if (from == kNo<MachineId>) return;
    shop.tell<&Observer::left_setup>(lot);
    shop.dispatcher.holding().owe(*lot.step);
    flow::obey_expired_timer(shop, lot, from);
}

bool postpone(Shop& shop, Event event) {
    const ToolId tool = shop.stations[id_at<MachineId>(event.index)].machine.tools[event.tool];
    const Time lost = move_on(shop, event, shop.tools[tool], shop.lots[event.lot].pauses_seen);
    for (const Place& member : shop.lots.batch(event.place)) shop.lots[member.lot].own_end += lost;
    return lost != Time::zero();
}

void end_interval(Shop& shop, Event event) {
    Station& station = shop.stations[id_at<MachineId>(event.index)];
    if (station.machine.has_stops) {
        Tool& tool = shop.tools[station.machine.tools[event.tool]];
        if (move_on(shop, event, tool, tool.pauses_seen) != Time::zero()) return;
    }
    free_tool(shop, station, event.tool);
}

}  // namespace lotflow::processing
