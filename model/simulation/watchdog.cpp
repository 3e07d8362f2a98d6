#include "model/simulation/watchdog.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "model/results/failure.hpp"
#include "model/scenario/limits.hpp"
#include "model/simulation/deadlock.hpp"
#include "model/simulation/shop.hpp"

namespace lotflow::watchdog {
namespace {

constexpr std::uint64_t kEventsPerInspection = 256;
/// A pace is judged over this many releases and stops: more than all tools and lots can bring about at one instant.
constexpr std::uint64_t kPaceEvents = 2'000'000;
constexpr std::uint64_t kPaceEventsPerTool = 1'000;
/// Some hours of computing, and some minutes.
constexpr double kMostEvents = 1e11;
constexpr double kMostIdleEvents = 1e9;

/// While no lot leaves, the lots may redo this many steps, and on top of that each its route this many times.
constexpr std::uint64_t kRedoneSteps = 200'000;
constexpr std::uint64_t kRedoneRoutes = 100;

/// Three doublings later, the queues hold several times the lots of the largest fabs.
constexpr std::uint64_t kFirstBacklog = 2048;
constexpr std::size_t kDoublingsToJudge = 3;

constexpr std::size_t kLotMegabytes = 300;

std::string moment(const Shop& shop) {
    const TimeUnit unit = shop.fab->scenario.time_unit;
    return fmt::format("{:.9g} {}", in_units(shop.now, unit), symbol_of(unit));
}

std::uint64_t patience(const Shop& shop) { return kPaceEvents + kPaceEventsPerTool * shop.fab->tool_count; }

[[noreturn]] void refuse_overload(const Shop& shop) {
    const Station& worst = *std::ranges::max_element(shop.stations, {}, &Station::waiting);
    throw SimulationError(
        fmt::format("the queues grow without bound: at {} the fab holds {} lots, and {} of them wait at '{}'; release "
                    "less, add tools there, or set wip_cap",
                    moment(shop), shop.wip, worst.waiting, worst.machine.written->name));
}

/// The events until the end of the run at the pace since `mark`; infinite if the clock has stood still.
double events_to_end(const Shop& shop, const Mark& mark) {
    if (shop.now == mark.time) return HUGE_VAL;
    const Time rest = shop.fab->scenario.simulation.until.value_or(shop.now) - shop.now;
    return static_cast<double>(shop.watch.events - mark.events) * in_microseconds(rest) /
           in_microseconds(shop.now - mark.time);
}

std::string blame(const Shop& shop, const Suspect& suspect) {
    if (suspect.machine != kNo<MachineId>) {
        return fmt::format(
            "the breakdowns, maintenance or shifts of '{}' follow each other too closely; check their times",
            shop.fab->machines[suspect.machine].written->name);
    }
    return fmt::format("the releases of '{}' follow each other too closely; check their 'every'",
                       shop.fab->products[shop.fab->streams[suspect.stream].product]);
}

void check_pace(Shop& shop, const Suspect& suspect) {
    if (shop.watch.events - shop.watch.pace.events < patience(shop)) return;
    const double needed = events_to_end(shop, std::exchange(shop.watch.pace, {shop.watch.events, shop.now}));
    if (std::isinf(needed))
        throw SimulationError(fmt::format("the clock stands still at {}: {}", moment(shop), blame(shop, suspect)));
    if (needed <= kMostEvents) return;
    throw SimulationError(fmt::format("the clock hardly moves at {}, and the end is some {:.0e} events away: {}",
                                      moment(shop), needed, blame(shop, suspect)));
}

void check_work(Shop& shop, const Suspect& suspect) {
    const std::uint64_t operations = shop.outcome.operation_count;
    const bool has_started_work = std::exchange(shop.watch.operations, operations) != operations;
    if (has_started_work || suspect.machine == kNo<MachineId>) shop.watch.work = {shop.watch.events, shop.now};
    const std::uint64_t stops = shop.watch.events - shop.watch.work.events;
    if (stops < patience(shop)) return;
    if (shop.fab->scenario.simulation.until && events_to_end(shop, shop.watch.work) <= kMostIdleEvents) return;
    if (const std::string blocked = describe_endless_stops(shop.stations); !blocked.empty() && shop.events.empty())
        throw Deadlock(blocked);
    throw SimulationError(fmt::format("the run cannot go on at {}, since no work has started in {} stops: {}",
                                      moment(shop), stops, blame(shop, suspect)));
}

void check_memory(const Shop& shop) {
    const bool are_too_many = std::cmp_greater(shop.streams.lots_in_use(), limits::kReleasedLots);
    if (are_too_many || shop.streams.bytes_in_use() > kLotMegabytes << 20) refuse_overload(shop);
}

// Where a rule looks at every waiting lot, it would take days to fill the memory. Steady growth gives it away sooner.
void check_growth(Shop& shop) {
    if (shop.watch.doublings == shop.watch.doubled_at.size()) return;
    const Scenario& scenario = shop.fab->scenario;
    const std::uint64_t backlog = kFirstBacklog << shop.watch.doublings;
    if (std::cmp_less(shop.wip, backlog) || !scenario.simulation.until || scenario.wip_cap) return;
    std::uint64_t waiting = 0;
    for (const Station& station : shop.stations) waiting = std::max<std::uint64_t>(waiting, station.waiting);
    if (waiting < backlog) return;
    shop.watch.doubled_at[shop.watch.doublings++] = shop.now;
    const auto ends = [](const Release& stream) { return stream.count.has_value(); };
    if (shop.watch.doublings <= kDoublingsToJudge || std::ranges::any_of(scenario.releases, ends)) return;
    // Each doubling has taken about twice as long as the one before. A burst of lots does not look like that.
    const auto time_of = [&](std::size_t back) {
        return in_microseconds(shop.watch.doubled_at[shop.watch.doublings - 1 - back]);
    };
    for (std::size_t back = 0; back < kDoublingsToJudge; ++back) {
        if (time_of(back) <= 1.4 * time_of(back + 1) || time_of(back) > 3 * time_of(back + 1)) return;
    }
    const double at_end = static_cast<double>(waiting) * in_microseconds(*scenario.simulation.until) / time_of(0);
    if (at_end > static_cast<double>(limits::kReleasedLots)) refuse_overload(shop);
}

void check_counters(const Shop& shop) {
    if (shop.dispatcher.is_short_of_instants()) {
        throw SimulationError(
            fmt::format("at {} the run has had more events than can be counted; use shorter runs and "
                        "more replications",
                        moment(shop)));
    }
}

}  // namespace

void note_event(Shop& shop, Suspect suspect) {
    if (++shop.watch.events % kEventsPerInspection != 0) return;
    check_memory(shop);
    check_growth(shop);
    check_work(shop, suspect);
    check_pace(shop, suspect);
    check_counters(shop);
    if (shop.watch.on_clock != nullptr) (*shop.watch.on_clock)(shop.now);
}

void note_rework(Shop& shop, const Lot& lot) {
    const std::uint64_t gone = shop.outcome.completed() + shop.outcome.totals.scrapped;
    if (std::exchange(shop.watch.lots_gone, gone) != gone) shop.watch.redone_steps = 0;
    shop.watch.redone_steps += static_cast<std::uint64_t>(lot.step - lot.step->rework_to) + 1;
    const std::uint64_t steps_of_all = static_cast<std::uint64_t>(shop.wip) * lot.route().steps.size();
    if (shop.watch.redone_steps <= kRedoneSteps + kRedoneRoutes * steps_of_all) return;
    throw SimulationError(fmt::format(
        "the lots go round in circles: by {}, {} steps have been done again and no lot has left in between; "
        "lower the rework chance of step '{}', which is {}",
        moment(shop), shop.watch.redone_steps, lot.step->written->label(), lot.step->rework_chance));
}

}  // namespace lotflow::watchdog
