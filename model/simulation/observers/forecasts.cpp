#include "model/simulation/observers/forecasts.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "model/results/failure.hpp"

namespace lotflow {
namespace {

/// The most lots that are forecast of one endless stream.
constexpr std::size_t kHorizon = 1000;

/// A total order, so that the result does not depend on how a list came about.
bool comes_earlier(const Arrival& a, const Arrival& b) {
    return std::tie(a.at, a.time, a.weight) < std::tie(b.at, b.time, b.weight);
}

std::span<const Arrival> still_to_come(const std::vector<Arrival>& releases, Time now) {
    return {std::partition_point(releases.begin(), releases.end(), [&](auto& job) { return job.at <= now; }),
            releases.end()};
}

Time tool_time(const Work& work) { return std::min(work.time, work.timing.interval) / (work.batch_max / work.size); }

/// A stream can pile up more work than the scenario's own limit on times foresees.
void check_backlog(Time work, const MachineRow& machine) {
    if (work <= 2 * kMaxTime) return;
    throw SimulationError("the work that waits for '" + machine.written->name +
                          "' is beyond the largest time that can be held, about 36,000 years");
}

}  // namespace

Forecasts::Forecasts(const FabTables& fab) : fab_(&fab) {
    machines_.resize(fab.machines.size());
    lane_releases_.resize(fab.lanes.size());
    free_at_.resize(fab.tool_count);
    entries_.resize(fab.scenario.jobs.size());
    for (std::size_t number = 0; number < fab.scenario.jobs.size(); ++number) {
        const Job& job = fab.scenario.jobs[number];
        const Work& work = fab.jobs[number].first_step->work;
        if (work.step->sample < 1) continue;
        machines_[work.machine].releases.push_back({job.ready, work.time, job.weight});
        lane_releases_[work.lane].push_back({job.ready, work.time, job.weight});
    }
    for (std::uint32_t stream = 0; stream < fab.streams.size() && !fab.scenario.wip_cap; ++stream) {
        const Release& release = fab.scenario.releases[stream];
        const StepRow& step = *fab.streams[stream].first_step;
        if (release.every.is_random() || release.first.is_random() || release.every.mean() == Time::zero() ||
            step.sample < 1)
            continue;
        machines_[step.work.machine].streams.push_back(stream);
    }
    for (Watch& watch : machines_) std::sort(watch.releases.begin(), watch.releases.end(), comes_earlier);
    for (auto& releases : lane_releases_) std::sort(releases.begin(), releases.end(), comes_earlier);
}

void Forecasts::reset() {
    for (Watch& watch : machines_) {
        watch.outlook = {};
        watch.inbound.clear();
    }
    std::fill(free_at_.begin(), free_at_.end(), Time::zero());
    std::fill(entries_.begin(), entries_.end(), Entry{});
}

void Forecasts::queued(Moment at, const Place& place) {
    forget(place.lot);
    count_waiting(at.lots, place, 1);
}

void Forecasts::withdrawn(Moment at, const Place& place) { count_waiting(at.lots, place, -1); }

void Forecasts::released(Moment at, const Lot& lot) {
    entries_.resize(std::max(entries_.size(), row_of(at.lots.id_of(lot)) + 1));
}

void Forecasts::moving(Moment at, const Lot& lot, const Distribution& time) {
    expect(at.lots, at.lots.id_of(lot), lot.step->work, at.now + time.mean());
}

void Forecasts::stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time end) {
    const Machine& written = *fab_->machines[machine].written;
    Time& free_at = free_at_[fab_->machines[machine].tools[tool]];
    // Only the end of a shift is known in advance.
    if (kind == StopKind::breakdown && written.breakdowns) {
        free_at = std::min(std::max(free_at, at.now) + written.breakdowns->repair.mean(), 2 * kMaxTime);
    } else if (kind == StopKind::off_shift) {
        free_at = std::max(free_at, end);
    }
}

void Forecasts::taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup) {
    Time end = at.now;
    Time free_at = at.now;
    for (const Place& member : at.lots.batch(lead)) {
        count_waiting(at.lots, member, -1);
        end = std::max(end, at.now + setup + member.work->time);
        free_at = std::max(free_at, at.now + setup + std::min(member.work->time, member.work->timing.interval));
    }
    free_at_[fab_->machines[at.lots[lead].work->machine].tools[tool]] = free_at;
    for (const Place& member : at.lots.batch(lead)) {
        const Lot& lot = at.lots[member.lot];
        // Whether a sampled step is next is not known before the lot sets out.
        if (lot.step->last || lot.step[1].sample < 1) continue;
        const Work& next = lot.step[1].work;
        expect(at.lots, member.lot, next, end + fab_->transport(at.lots[lead].work->machine, next.machine).mean());
    }
}

void Forecasts::expect(const Lots& lots, LotId lot, const Work& work, Time at) {
    forget(lot);
    Watch& watch = machines_[work.machine];
    entries_[row_of(lot)] = {work.machine, static_cast<std::uint32_t>(watch.inbound.size())};
    watch.inbound.push_back({lot, &work, {at, work.time, lots[lot].weight}});
    watch.outlook.tool_time_inbound += tool_time(work);
    check_backlog(watch.outlook.tool_time_inbound, fab_->machines[work.machine]);
}

void Forecasts::add_stream(std::uint32_t stream, Time now, Time limit, std::size_t most,
                           std::vector<Arrival>& found) const {
    const Release& release = fab_->scenario.releases[stream];
    const Time first = release.first.mean();
    const Time every = release.every.mean();
    std::int64_t number = now < first ? 0 : (now - first) / every + 1;
    for (;
         most > 0 && number < release.count.value_or(number + 1) && first + number * every < std::min(limit, kMaxTime);
         ++number) {
        const std::size_t lots = std::min(most, static_cast<std::size_t>(release.lots));
        found.insert(found.end(), lots,
                     {first + number * every, fab_->streams[stream].first_step->work.time, release.weight});
        most -= lots;
    }
}

void Forecasts::count_waiting(const Lots& lots, const Place& place, int sign) {
    Outlook& outlook = machines_[place.work->machine].outlook;
    outlook.jobs_waiting += static_cast<std::uint32_t>(sign);
    outlook.work_waiting += sign * place.work->time;
    check_backlog(outlook.work_waiting, fab_->machines[place.work->machine]);
    outlook.tool_time_waiting += sign * tool_time(*place.work);
    // Starting again from 0 keeps rounding errors from adding up.
    outlook.weight_waiting = outlook.jobs_waiting == 0 ? 0 : outlook.weight_waiting + sign * lots[place.lot].weight;
}

void Forecasts::forget(LotId lot) {
    const Entry entry = std::exchange(entries_[row_of(lot)], {});
    if (entry.machine == kNo<MachineId>) return;
    Watch& watch = machines_[entry.machine];
    watch.outlook.tool_time_inbound -= tool_time(*watch.inbound[entry.index].work);
    watch.inbound[entry.index] = watch.inbound.back();
    entries_[row_of(watch.inbound.back().lot)].index = entry.index;
    watch.inbound.pop_back();
}

void Forecasts::add_tool_times(MachineId machine, Time now, NextStep& next) const {
    const Outlook& load = outlook(machine);
    const Range<ToolId> tools = fab_->machines[machine].tools;
    Time work = load.tool_time_waiting + load.tool_time_inbound;
    next.first_free = kNever;
    for (const ToolId tool : tools) {
        const Time free_at = std::max(now, free_at_[tool]);
        next.first_free = std::min(next.first_free, free_at);
        work += std::min(free_at - now, kMaxTime - std::min(work, kMaxTime));
    }
    next.runs_dry = std::max(next.first_free, now + work / tools.size());
}

Time Forecasts::arrival_of(Moment at, LotId id, const Work& work) const {
    if (const Lot& lot = at.lots[id]; lot.ready > at.now) return lot.step == work.step ? lot.ready : kNever;
    const Entry entry = entries_[row_of(id)];
    if (entry.machine != work.machine) return kNever;
    const Inbound& inbound = machines_[entry.machine].inbound[entry.index];
    return inbound.work == &work && inbound.arrival.at > at.now ? inbound.arrival.at : kNever;
}

void Forecasts::first_arrivals(LaneId lane, std::size_t most, Time now, std::vector<Arrival>& found) const {
    const std::span<const Arrival> releases = still_to_come(lane_releases_[lane], now);
    found.assign(releases.begin(), releases.begin() + static_cast<std::ptrdiff_t>(std::min(most, releases.size())));
    for (const std::uint32_t stream : machines_[fab_->lanes[lane].machine].streams) {
        if (fab_->streams[stream].first_step->work.lane == lane)
            add_stream(stream, now, kNever, std::min(most, kHorizon), found);
    }
    // A lot that is overdue has left its forecast behind, and is not waited for.
    for (const Inbound& inbound : machines_[fab_->lanes[lane].machine].inbound) {
        if (inbound.work->lane == lane && inbound.arrival.at > now) found.push_back(inbound.arrival);
    }
    std::sort(found.begin(), found.end(), comes_earlier);
    found.resize(std::min(most, found.size()));
}

void Forecasts::arrivals_before(MachineId machine, Time limit, Time now, std::vector<Arrival>& found) const {
    found.clear();
    for (const Arrival& release : still_to_come(machines_[machine].releases, now)) {
        if (release.at >= limit) break;
        found.push_back(release);
    }
    for (const std::uint32_t stream : machines_[machine].streams) add_stream(stream, now, limit, kHorizon, found);
    for (const Inbound& inbound : machines_[machine].inbound) {
        if (inbound.arrival.at > now && inbound.arrival.at < limit) found.push_back(inbound.arrival);
    }
    std::sort(found.begin(), found.end(), comes_earlier);
}

}  // namespace lotflow
