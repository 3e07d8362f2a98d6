#include "model/simulation/mechanisms/watchdog.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "model/scenario/limits.hpp"
#include "model/simulation/mechanisms/deadlock.hpp"
#include "model/simulation/shop.hpp"
#include "model/simulation/simulator.hpp"

namespace lotflow {
namespace {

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
    const TimeUnit unit = shop.fab.scenario.time_unit;
    return fmt::format("{:.9g} {}", in_units(shop.now, unit), symbol_of(unit));
}

std::uint64_t patience(const Shop& shop) { return kPaceEvents + kPaceEventsPerTool * shop.fab.tool_count; }

[[noreturn]] void refuse_overload(const Shop& shop) {
    const Station& worst = *std::ranges::max_element(shop.stations, {}, &Station::waiting);
    throw SimulationError(
        fmt::format("the queues grow without bound: at {} the fab holds {} lots, and {} of them wait at '{}'; release "
                    "less, add tools there, or set wip_cap",
                    moment(shop), shop.wip, worst.waiting, worst.machine.written->name));
}

}  // namespace

void Watchdog::reset(const std::function<void(Time)>* on_clock) {
    countdown_ = kInterval;
    notes_ = {.on_clock = on_clock};
}

void Watchdog::inspect(const Suspect& suspect) {
    countdown_ = kInterval;
    notes_.events += kInterval;
    check_memory();
    check_growth();
    check_work(suspect);
    check_pace(suspect);
    check_counters();
    if (notes_.on_clock != nullptr) (*notes_.on_clock)(shop_.now);
}

double Watchdog::events_to_end(const Mark& mark) const {
    if (shop_.now == mark.time) return HUGE_VAL;
    const Time rest = shop_.fab.scenario.simulation.until.value_or(shop_.now) - shop_.now;
    return static_cast<double>(notes_.events - mark.events) * in_microseconds(rest) /
           in_microseconds(shop_.now - mark.time);
}

std::string Watchdog::blame(const Suspect& suspect) const {
    if (suspect.machine != kNo<MachineId>) {
        return fmt::format(
            "the breakdowns, maintenance or shifts of '{}' follow each other too closely; check their times",
            shop_.fab.machines[suspect.machine].written->name);
    }
    return fmt::format("the releases of '{}' follow each other too closely; check their 'every'",
                       shop_.fab.products[shop_.fab.streams[suspect.stream].product]);
}

void Watchdog::check_pace(const Suspect& suspect) {
    if (notes_.events - notes_.pace.events < patience(shop_)) return;
    const double needed = events_to_end(std::exchange(notes_.pace, {notes_.events, shop_.now}));
    if (std::isinf(needed))
        throw SimulationError(fmt::format("the clock stands still at {}: {}", moment(shop_), blame(suspect)));
    if (needed <= kMostEvents) return;
    throw SimulationError(fmt::format("the clock hardly moves at {}, and the end is some {:.0e} events away: {}",
                                      moment(shop_), needed, blame(suspect)));
}

void Watchdog::check_work(const Suspect& suspect) {
    const std::uint64_t operations = shop_.outcome.operation_count;
    const bool has_started_work = std::exchange(notes_.operations, operations) != operations;
    if (has_started_work || suspect.machine == kNo<MachineId>) notes_.work = {notes_.events, shop_.now};
    const std::uint64_t stops = notes_.events - notes_.work.events;
    if (stops < patience(shop_)) return;
    if (shop_.fab.scenario.simulation.until && events_to_end(notes_.work) <= kMostIdleEvents) return;
    if (const std::string blocked = describe_endless_stops(shop_.stations); !blocked.empty() && shop_.events.empty())
        throw Deadlock(blocked);
    throw SimulationError(fmt::format("the run cannot go on at {}, since no work has started in {} stops: {}",
                                      moment(shop_), stops, blame(suspect)));
}

void Watchdog::check_memory() const {
    const bool are_too_many = std::cmp_greater(shop_.streams.lots_in_use(), limits::kReleasedLots);
    if (are_too_many || shop_.streams.bytes_in_use() > kLotMegabytes << 20) refuse_overload(shop_);
}

// Where a rule looks at every waiting lot, it would take days to fill the memory. Steady growth gives it away sooner.
void Watchdog::check_growth() {
    if (notes_.doublings == notes_.doubled_at.size()) return;
    const Scenario& scenario = shop_.fab.scenario;
    const std::uint64_t backlog = kFirstBacklog << notes_.doublings;
    if (std::cmp_less(shop_.wip, backlog) || !scenario.simulation.until || scenario.wip_cap) return;
    std::uint64_t waiting = 0;
    for (const Station& station : shop_.stations) waiting = std::max<std::uint64_t>(waiting, station.waiting);
    if (waiting < backlog) return;
    notes_.doubled_at[notes_.doublings++] = shop_.now;
    const auto ends = [](const Release& stream) { return stream.count.has_value(); };
    if (notes_.doublings <= kDoublingsToJudge || std::ranges::any_of(scenario.releases, ends)) return;
    // Each doubling has taken about twice as long as the one before. A burst of lots does not look like that.
    const auto time_of = [&](std::size_t back) {
        return in_microseconds(notes_.doubled_at[notes_.doublings - 1 - back]);
    };
    for (std::size_t back = 0; back < kDoublingsToJudge; ++back) {
        if (time_of(back) <= 1.4 * time_of(back + 1) || time_of(back) > 3 * time_of(back + 1)) return;
    }
    const double at_end = static_cast<double>(waiting) * in_microseconds(*scenario.simulation.until) / time_of(0);
    if (at_end > static_cast<double>(limits::kReleasedLots)) refuse_overload(shop_);
}

void Watchdog::check_counters() const {
    if (shop_.dispatcher.is_short_of_instants()) {
        throw SimulationError(
            fmt::format("at {} the run has had more events than can be counted; use shorter runs and "
                        "more replications",
                        moment(shop_)));
    }
}

void Watchdog::note_rework(const Lot& lot) {
    const std::uint64_t gone = shop_.outcome.completed() + shop_.outcome.totals.scrapped;
    if (std::exchange(notes_.lots_gone, gone) != gone) notes_.redone_steps = 0;
    notes_.redone_steps += static_cast<std::uint64_t>(lot.step - lot.step->rework_to) + 1;
    const std::uint64_t steps_of_all = static_cast<std::uint64_t>(shop_.wip) * lot.route().steps.size();
    if (notes_.redone_steps <= kRedoneSteps + kRedoneRoutes * steps_of_all) return;
    throw SimulationError(fmt::format(
        "the lots go round in circles: by {}, {} steps have been done again and no lot has left in between; "
        "lower the rework chance of step '{}', which is {}",
        moment(shop_), notes_.redone_steps, lot.step->written->label(), lot.step->rework_chance));
}

}  // namespace lotflow
