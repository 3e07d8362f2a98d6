#include "optimizer/problem/overload.hpp"

#include <algorithm>
#include <functional>
#include <span>

#include "model/fab/tables.hpp"
#include "model/simulation/simulator.hpp"

namespace lotflow {
namespace {

/// In microseconds: the longest time after which the stops of some machine repeat.
double longest_cycle(const Scenario& scenario) {
    Time longest{};
    for (const Machine& machine : scenario.machines) {
        if (machine.shifts) longest = std::max(longest, machine.shifts->period);
        for (const Maintenance& stop : machine.maintenance) longest = std::max(longest, stop.every.value_or(longest));
    }
    return in_microseconds(longest);
}

/// The fab with its lasting streams alone and no cap, for long enough to tell a small overload from chance.
Scenario steady_trial(const Fab& fab, const ExpectedLoad& load) {
    constexpr double kOperations = 200'000;
    constexpr double kFewestLots = 3'000;
    constexpr double kMostLots = 20'000;
    constexpr double kCycles = 25;

    Scenario trial = fab.scenario();
    trial.releases.clear();
    double lot_rate = 0;
    double operation_rate = 0;
    for (const std::size_t index : load.lasting_streams) {
        Release& stream = trial.releases.emplace_back(fab.scenario().releases[index]);
        stream.count.reset();
        const double rate = stream.lots / in_microseconds(stream.every.mean());
        lot_rate += rate;
        operation_rate += rate * static_cast<double>(fab.tables().streams[index].route->steps.size());
    }
    const double wanted = std::max(kOperations / operation_rate, kCycles * longest_cycle(trial));
    const double length = std::clamp(wanted, kFewestLots / lot_rate, kMostLots / lot_rate);
    Time last_first{};
    for (const Release& stream : trial.releases) last_first = std::max(last_first, stream.first.mean());

    const Time until = std::clamp(last_first + nearest_time(length), Time{5}, kMaxTime / 2);
    trial.simulation = {.until = until, .warmup = std::min(last_first + until / 5, until / 2)};
    trial.wip_cap.reset();
    return trial;
}

/// Makes the trial only if there are doubts.
void mark_overloads(const ExpectedLoad& load, const std::function<Fab()>& make_trial, std::vector<bool>& overloaded) {
    OverloadWatch watch({}, load);
    bool has_failed = false;
    if (watch.needs_runs()) {
        const Fab trial = make_trial();
        watch = OverloadWatch(trial.scenario(), load);
        try {
            Statistics statistics;
            Simulator(trial).run({}, {.statistics = &statistics});
            watch.add(statistics);
        } catch (const SimulationError&) {
            has_failed = true;  // Its queues burst, or its stops leave no time to work.
        }
    }
    for (std::size_t machine = 0; machine < load.machines.size(); ++machine) {
        if (watch.excess(machine) > 0 || (has_failed && load.machines[machine].is_in_doubt()))
            overloaded[machine] = true;
    }
}

}  // namespace

OverloadWatch::OverloadWatch(const Scenario& scenario, const ExpectedLoad& load)
    : machines_(load.machines),
      needs_runs_(std::ranges::any_of(machines_, &ExpectedLoad::Machine::is_in_doubt)),
      seen_(machines_.size()) {
    const SimulationSettings& run = scenario.simulation;
    if (run.until) measured_share_ = in_microseconds(*run.until - run.warmup) / in_microseconds(*run.until);
}

void OverloadWatch::clear() {
    runs_ = 0;
    std::ranges::fill(seen_, Seen{});
    wip_ = {};
}

void OverloadWatch::add(const Statistics& run) {
    ++runs_;
    for (std::size_t index = 0; index < machines_.size(); ++index) {
        const Statistics::Machine& machine = run.machines[index];
        Seen& seen = seen_[index];
        seen.availability += machine.availability();
        seen.utilization += machine.utilization;
        seen.idle += machine.idle;
        seen.operations += static_cast<double>(machine.operations);
        seen.longest_queue += static_cast<double>(machine.longest_queue);
    }
    const std::span<const double> curve = run.wip_over_time;
    const std::size_t width =
        static_cast<std::size_t>(measured_share_ * static_cast<double>(curve.size())) / wip_.size();
    std::size_t point = 0;
    for (const double wip : curve.last(width * wip_.size()))
        wip_.at(point++ / width) += wip / static_cast<double>(width);
}

// A fab that only fills up has stopped growing by the middle.
bool OverloadWatch::has_grown() const {
    constexpr double kLeastRise = 0.05;
    const double rise = wip_.back() - wip_.front();
    return runs_ > 0 && rise > std::max(runs_ / 2, kLeastRise * wip_.front()) && wip_.back() - wip_[2] > rise / 10;
}

// The rest of the fab may hold so many lots, or shed them so fast, that one growing queue does not show in the sum.
bool OverloadWatch::falls_behind(std::size_t machine) const {
    constexpr double kLittleRest = 0.05;
    const Seen& seen = seen_[machine];
    if (seen.utilization <= 0 || seen.idle > kLittleRest * seen.availability) return false;
    const double undone = seen.operations * (machines_[machine].lasting_load * runs_ / seen.utilization - 1);
    return undone >= 2 * runs_ && seen.longest_queue >= undone / 2;
}

double OverloadWatch::excess(std::size_t machine) const {
    const ExpectedLoad::Machine& expected = machines_[machine];
    const bool is_shown = expected.is_in_doubt() && expected.lasting_load * runs_ > seen_[machine].availability &&
                          (has_grown() || falls_behind(machine));
    if (!expected.is_proven_overloaded && !is_shown) return 0;
    return std::max(expected.lasting_load - expected.availability, ExpectedLoad::Machine::kRounding);
}

double OverloadWatch::largest_excess() const {
    double largest = 0;
    for (std::size_t machine = 0; machine < machines_.size(); ++machine) largest = std::max(largest, excess(machine));
    return largest;
}

std::vector<bool> find_overloads(const Fab& fab, const ExpectedLoad& load) {
    std::vector<bool> overloaded(load.machines.size());
    mark_overloads(
        load, [&] { return Fab(steady_trial(fab, load)); }, overloaded);
    if (!fab.scenario().simulation.until) return overloaded;

    ExpectedLoad passing = load;
    for (ExpectedLoad::Machine& machine : passing.machines)
        machine.lasting_load = machine.lasting_load < machine.load ? machine.load : 0;
    mark_overloads(
        passing, [&] { return fab; }, overloaded);
    return overloaded;
}

}  // namespace lotflow
