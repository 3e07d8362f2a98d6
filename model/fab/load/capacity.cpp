#include "model/fab/load/capacity.hpp"

#include <algorithm>
#include <numeric>

namespace lotflow {
namespace {

double ratio(Time part, Time whole) { return in_microseconds(part) / in_microseconds(whole); }

/// Whether `first` puts off stops that come at this interval until the run is over.
bool is_put_off(const Scenario& scenario, Time first, Time interval) {
    return first > interval && first >= scenario.simulation.until.value_or(kNever);
}

bool is_put_off(const Scenario& scenario, const Breakdowns& failures) {
    return failures.first && is_put_off(scenario, failures.first->mean(), failures.between.mean());
}

bool is_put_off(const Scenario& scenario, const Machine& machine, const Maintenance& stop) {
    return stop.every && stop.first &&
           is_put_off(scenario, *stop.first / (stop.staggered ? machine.count : 1), *stop.every);
}

double share_down(const Scenario& scenario, const Machine& machine) {
    if (!machine.breakdowns || is_put_off(scenario, *machine.breakdowns)) return 0;
    const Time repair = machine.breakdowns->repair.mean();
    return ratio(repair, std::max(machine.breakdowns->between.mean() + repair, Time{1}));
}

/// The working time from the pattern's beginning up to `end`, which may lie many periods on.
Time on_shift_before(const Shifts& shifts, Time end) {
    Time sum{};
    for (const Shifts::Window& window : shifts.work) {
        sum += end / shifts.period * (window.to - window.from);
        sum += std::clamp(end % shifts.period, window.from, window.to) - window.from;
    }
    return sum;
}

double share_on_shift(const Shifts& shifts) { return ratio(on_shift_before(shifts, shifts.period), shifts.period); }

/// The part of a calendar maintenance that falls within shifts, if each begins when it is due.
double part_on_shift(const Scenario& scenario, const Machine& machine, const Shifts& shifts, const Maintenance& stop,
                     Time every) {
    constexpr std::int64_t kLongestCycle = 400;
    constexpr int kToolsToSample = 16;
    const Time duration = stop.duration.mean();
    // The stops come back to the same places in the pattern after so many. With more, they spread evenly over it.
    const std::int64_t cycle = shifts.period.count() / std::gcd(shifts.period.count(), every.count());
    if (cycle > kLongestCycle || duration == Time::zero()) return share_on_shift(shifts);

    const int samples = std::min(machine.count, kToolsToSample);
    double sum = 0;
    for (int sample = 1; sample <= samples; ++sample) {
        const Time first = stop.first.value_or(every);
        Time place = place_in_pattern(scenario, shifts, stop.staggered ? first / samples * sample : first);
        for (std::int64_t turn = 0; turn < cycle; ++turn, place = (place + every) % shifts.period) {
            sum += ratio(on_shift_before(shifts, place + duration) - on_shift_before(shifts, place), duration);
        }
    }
    return sum / static_cast<double>(samples * cycle);
}

/// A batch that is taken within a shift is finished, however long after it.
double share_with_overtime(const Shifts& shifts, HoldTimes holds) {
    if (holds.longest == kNever) return 1;
    const double longest = ratio(holds.longest, shifts.period);
    double share = 0;
    for (const Shifts::Window& window : shifts.work) {
        const Time length = window.to - window.from;
        double most = ratio(length, shifts.period) + longest;
        if (holds.shortest > Time::zero()) {
            const std::int64_t batches = (length - Time{1}) / holds.shortest + 1;
            most = std::min(most, static_cast<double>(batches) * longest);
        }
        share += most;
    }
    return std::min(share, 1.0);
}

}  // namespace

Time place_in_pattern(const Scenario& scenario, const Shifts& shifts, Time now) {
    if (scenario.start) {
        const auto day = std::chrono::floor<std::chrono::days>(*scenario.start);
        now += *scenario.start - (day - (std::chrono::weekday(day) - std::chrono::Monday));
    }
    return now % shifts.period;
}

double expected_working_share(const Scenario& scenario, const Machine& machine) {
    const std::optional<Shifts>& shifts = machine.shifts;
    double share = (shifts ? share_on_shift(*shifts) : 1) * (1 - share_down(scenario, machine));
    for (const Maintenance& stop : machine.maintenance) {
        if (!stop.every || is_put_off(scenario, machine, stop)) continue;
        const double felt = shifts ? part_on_shift(scenario, machine, *shifts, stop, *stop.every) : 1;
        share -= felt * ratio(stop.duration.mean(), *stop.every);
    }
    return share;
}

bool has_stops_after_run(const Scenario& scenario, const Machine& machine) {
    const auto is_late = [&](const Maintenance& stop) { return is_put_off(scenario, machine, stop); };
    return (machine.breakdowns && is_put_off(scenario, *machine.breakdowns)) ||
           std::ranges::any_of(machine.maintenance, is_late);
}

double greatest_working_share(const Scenario& scenario, const Machine& machine, HoldTimes holds) {
    // Not their product: failures at fixed times may all fall between shifts.
    const double up = 1 - share_down(scenario, machine);
    if (!machine.shifts) return up;
    const Shifts& shifts = *machine.shifts;
    return std::min(up, shifts.pause ? share_on_shift(shifts) : share_with_overtime(shifts, holds));
}

}  // namespace lotflow
