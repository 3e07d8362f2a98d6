#include "lotflow/model/simulation/observers/forecasts.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace lotflow {
namespace {

/// A total order, so that the result does not depend on how a list came about.
bool comes_earlier(const Arrival& a, const Arrival& b) {
    return std::tie(a.at, a.time, a.weight) < std::tie(b.at, b.time, b.weight);
}

std::span<const Arrival> still_to_come(const std::vector<Arrival>& releases, Time now) {
    return {std::partition_point(releases.begin(), releases.end(), [&](auto& job) { return job.at <= now; }),
            releases.end()};
}

Time tool_time(const Work& work) { return work.time / work.batch_max; }

}  // namespace

Forecasts::Forecasts(const FabTables& fab) : fab_(fab) {
    if (!fab.looks_ahead) return;
    machines_.resize(fab.machines.size());
    lane_releases_.resize(fab.lanes.size());
    free_at_.resize(fab.tool_count);
    entries_.resize(fab.scenario.jobs.size());
    for (std::size_t number = 0; number < fab.scenario.jobs.size(); ++number) {
        const Job& job = fab.scenario.jobs[number];
        const Work& work = fab.route_of_job[number]->steps.front().work;
        machines_[work.machine].releases.push_back({job.ready, work.time, job.weight});
        lane_releases_[work.lane].push_back({job.ready, work.time, job.weight});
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

void Forecasts::queued(const Place& place, Time /*now*/) {
    forget(*place.lot);
    count_waiting(place, 1);
}

void Forecasts::withdrawn(const Place& place, Time /*now*/) { count_waiting(place, -1); }

void Forecasts::scrapped(const Lot& lot, Time /*now*/) { forget(lot); }

void Forecasts::taken(const Place& lead, std::uint32_t tool, Time now, Time setup) {
    Time end = now;
    for (const Place* member = &lead; member != nullptr; member = member->next) {
        count_waiting(*member, -1);
        end = std::max(end, now + setup + member->work->time);
    }
    free_at_[fab_.machines[lead.work->machine].tools[tool]] = end;
    for (const Place* member = &lead; member != nullptr; member = member->next) {
        const Lot& lot = *member->lot;
        if (lot.step->last) continue;
        const Work& next = lot.step[1].work;
        Watch& watch = machines_[next.machine];
        entries_[lot.number] = {next.machine, static_cast<std::uint32_t>(watch.inbound.size())};
        watch.inbound.push_back({&lot, &next, {end, next.time, lot.weight}});
        watch.outlook.tool_time_inbound += tool_time(next);
    }
}

void Forecasts::count_waiting(const Place& place, int sign) {
    Outlook& outlook = machines_[place.work->machine].outlook;
    outlook.jobs_waiting += static_cast<std::uint32_t>(sign);
    outlook.work_waiting += sign * place.work->time;
    outlook.tool_time_waiting += sign * tool_time(*place.work);
    // Starting again from 0 keeps rounding errors from adding up.
    outlook.weight_waiting = outlook.jobs_waiting == 0 ? 0 : outlook.weight_waiting + sign * place.lot->weight;
}

void Forecasts::forget(const Lot& lot) {
    const Entry entry = std::exchange(entries_[lot.number], {});
    if (entry.machine == kNo<MachineId>) return;
    Watch& watch = machines_[entry.machine];
    watch.outlook.tool_time_inbound -= tool_time(*watch.inbound[entry.index].work);
    watch.inbound[entry.index] = watch.inbound.back();
    entries_[watch.inbound.back().lot->number].index = entry.index;
    watch.inbound.pop_back();
}

void Forecasts::add_tool_times(MachineId machine, Time now, NextStep& next) const {
    const Outlook& load = outlook(machine);
    const Range<ToolId> tools = fab_.machines[machine].tools;
    Time work = load.tool_time_waiting + load.tool_time_inbound;
    next.first_free = kNever;
    for (const ToolId tool : tools) {
        const Time free_at = std::max(now, free_at_[tool]);
        next.first_free = std::min(next.first_free, free_at);
        work += std::min(free_at - now, kMaxTime - std::min(work, kMaxTime));
    }
    next.runs_dry = std::max(next.first_free, now + work / tools.size());
}

Time Forecasts::arrival_of(const Lot& lot, const Work& work, Time now) const {
    if (lot.ready > now) return lot.step == work.step ? lot.ready : kNever;
    const Entry entry = entries_[lot.number];
    if (entry.machine != work.machine) return kNever;
    const Inbound& inbound = machines_[entry.machine].inbound[entry.index];
    return inbound.work == &work && inbound.arrival.at > now ? inbound.arrival.at : kNever;
}

void Forecasts::first_arrivals(LaneId lane, std::size_t most, Time now, std::vector<Arrival>& found) const {
    const std::span<const Arrival> releases = still_to_come(lane_releases_[lane], now);
    found.assign(releases.begin(), releases.begin() + static_cast<std::ptrdiff_t>(std::min(most, releases.size())));
    // A lot that is overdue has left its forecast behind, and is not waited for.
    for (const Inbound& inbound : machines_[fab_.lanes[lane].machine].inbound) {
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
    for (const Inbound& inbound : machines_[machine].inbound) {
        if (inbound.arrival.at > now && inbound.arrival.at < limit) found.push_back(inbound.arrival);
    }
    std::sort(found.begin(), found.end(), comes_earlier);
}

}  // namespace lotflow
