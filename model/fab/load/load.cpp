#include "model/fab/load/load.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <unordered_map>

#include "model/fab/load/capacity.hpp"
#include "model/fab/load/sharing.hpp"
#include "model/fab/tables.hpp"

// All times here are in microseconds.
namespace lotflow {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

double mean_of(const Distribution& time) { return in_microseconds(time.mean()); }

/// The lots that begin at each step of a route: their number, or their rate.
class Entries {
public:
    void add(const OriginRow& origin, double lots) {
        std::vector<double>& steps = lots_[origin.route];
        steps.resize(origin.route->steps.size());
        steps[origin.route->place_of(origin.first_step)] += lots;
    }

    /// Calls visit(step, lots) with the lots that do each step.
    template <class Visitor>
    void each_visit(const RouteRow& route, Visitor visit) const {
        const auto found = lots_.find(&route);
        if (found == lots_.end()) return;
        std::vector<double> entered = found->second;
        for (std::size_t place = 1; place < entered.size(); ++place) entered[place] += entered[place - 1];
        // What moves on from a step is all that entered up to there, and all that later steps send back across it.
        std::vector<double> sent_to(entered.size());
        double crossing = 0;
        for (std::size_t place = entered.size(); place-- > 0;) {
            const StepRow& step = route.steps[place];
            const double lots = step.sample * (entered[place] + crossing) / (1 - step.sample * step.rework_chance);
            if (step.rework_to != nullptr) sent_to[route.place_of(step.rework_to)] += lots * step.rework_chance;
            crossing += lots * step.rework_chance - sent_to[place];
            if (lots > 0) visit(step, lots);
        }
    }

private:
    std::unordered_map<const RouteRow*, std::vector<double>> lots_;
};

struct Capacity {
    double tools = 0;
    /// Of tool time.
    double working_share = 1;
    double maintenance_per_wafer = 0;

    /// Never 0, so that it can divide.
    [[nodiscard]] double usable_tools() const { return std::max(tools * working_share, 1e-12); }
};

using Capacities = Table<MachineId, Capacity>;

Capacities expected_capacities(const Scenario& scenario) {
    Capacities capacities;
    for (const Machine& machine : scenario.machines) {
        Capacity& capacity = capacities.emplace_back(
            Capacity{static_cast<double>(machine.count), expected_working_share(scenario, machine)});
        for (const Maintenance& stop : machine.maintenance) {
            if (stop.every_wafers)
                capacity.maintenance_per_wafer += mean_of(stop.duration) / static_cast<double>(*stop.every_wafers);
        }
    }
    return capacities;
}

/// For how long a lot can hold its tool.
HoldTimes hold_times(const Work& work) {
    using Kind = Distribution::Kind;
    const Timing& timing = work.timing;
    const auto whole = [&](Time draw) { return nearest_time(in_microseconds(draw) * timing.factor) + timing.extra; };
    const std::span<const Time> given = timing.draw.parameters();
    HoldTimes times{timing.extra, kNever};
    if (timing.draw.kind() == Kind::constant) times = {work.time, work.time};
    if (timing.draw.kind() == Kind::uniform) times = {whole(given[0]), whole(given[1])};
    if (timing.draw.kind() == Kind::triangular) times = {whole(given[0]), whole(given[2])};
    return {std::min(times.shortest, timing.interval), std::min(times.longest, timing.interval)};
}

Capacities greatest_capacities(const FabTables& fab) {
    Table<MachineId, HoldTimes> holds(fab.machines.size());
    for (const RouteRow& route : fab.routes) {
        for (const StepRow& step : route.steps) {
            step.each_work([&](const Work& work) {
                const HoldTimes own = hold_times(work);
                HoldTimes& all = holds[work.machine];
                all = {std::min(all.shortest, own.shortest), std::max(all.longest, own.longest)};
            });
        }
    }
    Capacities capacities;
    for (const MachineId id : holds.ids()) {
        const Machine& machine = *fab.machines[id].written;
        capacities.push_back(
            {static_cast<double>(machine.count), greatest_working_share(fab.scenario, machine, holds[id])});
    }
    return capacities;
}

/// What one lot takes of a tool in full batches.
double expected_work(const Work& work) {
    const std::uint32_t full_batch = work.batch_max / work.size;
    return in_microseconds(std::min(work.time, work.timing.interval)) / full_batch;
}

/// No more than it takes on average: smaller lots may fill what it leaves of a batch, and a short draw ends a cascade.
double least_work(const Work& work) {
    const Time time = work.timing.interval == kNever ? work.time : hold_times(work).shortest;
    return in_microseconds(time) * work.size / work.batch_max;
}

struct Demand {
    double work = 0;
    double maintenance = 0;
    /// Its work and maintenance per usable tool, and the part of that which no other machine could do.
    double level = 0;
    double own_level = 0;
};

struct Demands {
    Table<MachineId, Demand> machines;
    /// A level that some machine reaches, however alternatives are chosen.
    double least_peak = 0;
};

Demands demands_of(const FabTables& fab, const Capacities& capacities, const Entries& entries,
                   double (*work_of)(const Work&)) {
    Table<MachineId, Demand> demands(fab.machines.size());
    Table<MachineId, double> levels(fab.machines.size());
    const auto book = [&](const Share& share) {
        demands[share.machine].work += share.lots * share.work;
        demands[share.machine].maintenance += share.lots * share.maintenance;
    };
    std::vector<std::vector<Share>> flexible;
    for (const RouteRow& route : fab.routes) {
        entries.each_visit(route, [&](const StepRow& step, double lots) {
            std::vector<Share> shares;
            step.each_work([&](const Work& work) {
                const Capacity& capacity = capacities[work.machine];
                Share& share = shares.emplace_back(
                    Share{work.machine, work_of(work), step.wafers * capacity.maintenance_per_wafer});
                share.rise = std::max(share.work + share.maintenance, 1e-3) / capacity.usable_tools();
            });
            shares.front().lots = lots;
            levels[step.work.machine] += lots * shares.front().rise;
            if (shares.size() > 1) return flexible.push_back(std::move(shares));
            book(shares.front());
            demands[step.work.machine].own_level += lots * shares.front().rise;
        });
    }
    const double least_peak = even_out(flexible, levels);
    for (const std::vector<Share>& shares : flexible) std::ranges::for_each(shares, book);
    for (const MachineId id : levels.ids()) demands[id].level = levels[id];
    return {std::move(demands), least_peak};
}

double rate_of(const Release& stream) { return stream.lots / std::max(mean_of(stream.every), 1.0); }

double end_of(const Release& stream) {
    if (!stream.count) return kInfinity;
    return mean_of(stream.first) + static_cast<double>(*stream.count - 1) * mean_of(stream.every);
}

/// The streams that run in the middle of the measured time.
std::vector<std::size_t> running_streams(const Scenario& scenario) {
    double end = 0;
    for (const Release& stream : scenario.releases) end = std::max(end, end_of(stream));
    if (const auto& until = scenario.simulation.until) end = std::min(end, in_microseconds(*until));
    const double middle = (in_microseconds(scenario.simulation.warmup) + end) / 2;

    std::vector<std::size_t> running;
    for (std::size_t index = 0; index < scenario.releases.size(); ++index) {
        const Release& stream = scenario.releases[index];
        const double start = mean_of(stream.first);
        if (start <= middle && middle <= end_of(stream) && start < end_of(stream)) running.push_back(index);
    }
    return running;
}

/// Whether the stream would release again at the end of the run, or later.
bool lasts(const Scenario& scenario, const Release& stream) {
    const std::optional<Time>& until = scenario.simulation.until;
    return !stream.count || (until && end_of(stream) + mean_of(stream.every) >= in_microseconds(*until));
}

Entries rates_of(const FabTables& fab, const std::vector<std::size_t>& streams) {
    Entries rates;
    for (const std::size_t index : streams) rates.add(fab.streams[index], rate_of(fab.scenario.releases[index]));
    return rates;
}

/// Marks the machines that cannot keep up even with the least work and the most time that the scenario allows.
void prove_overloads(const FabTables& fab, ExpectedLoad& load) {
    constexpr double kFull = 1 + ExpectedLoad::Machine::kRounding;
    std::vector<std::size_t> streams = load.lasting_streams;
    // How many lots a timer scraps, and so spares the later steps, depends on the schedule.
    std::erase_if(streams, [&](std::size_t index) {
        return std::ranges::count(fab.streams[index].route->timers, OnExpiry::scrap, &TimerRow::on_expiry) > 0;
    });
    const Demands least = demands_of(fab, greatest_capacities(fab), rates_of(fab, streams), least_work);
    for (const MachineId id : fab.machines.ids()) {
        const Demand& demand = least.machines[id];
        const bool is_at_peak = least.least_peak > kFull && demand.level * kFull >= least.least_peak;
        load.machines[index_of(id)].is_proven_overloaded = demand.own_level > kFull || is_at_peak;
    }
}

Entries counted_lots(const FabTables& fab) {
    Entries lots;
    for (const OriginRow& job : fab.jobs) lots.add(job, 1);
    if (fab.scenario.simulation.until) return lots;
    for (std::size_t index = 0; index < fab.streams.size(); ++index) {
        const Release& stream = fab.scenario.releases[index];
        if (stream.count) lots.add(fab.streams[index], static_cast<double>(*stream.count) * stream.lots);
    }
    return lots;
}

double transport_time(const FabTables& fab, const RouteRow& route) {
    if (!fab.has_transport) return 0;
    double total = 0;
    // The chance that the lot comes from each machine, as it may have skipped steps.
    std::map<MachineId, double> origins;
    for (const StepRow& step : route.steps) {
        for (auto& [machine, chance] : origins) {
            total += chance * step.sample * mean_of(fab.transport(machine, step.work.machine));
            chance *= 1 - step.sample;
        }
        if (step.sample == 1) origins.clear();
        origins[step.work.machine] += step.sample;
    }
    return total;
}

/// A product's lots are those of its streams; without a stream, its jobs.
std::vector<ExpectedLoad::Product> products_of(const FabTables& fab, double unit) {
    std::vector<ExpectedLoad::Product> products;
    products.reserve(fab.products.size());
    for (const std::string& name : fab.products) products.push_back({.name = name});
    std::vector<double> weights(products.size());
    const auto add = [&](const OriginRow& origin, double weight) {
        const double raw_time = in_microseconds(origin.first_step->expected_work);
        weights[origin.product] += weight;
        products[origin.product].raw_time += weight * raw_time;
        products[origin.product].raw_time_with_transport += weight * (raw_time + transport_time(fab, *origin.route));
    };
    for (std::size_t index = 0; index < fab.streams.size(); ++index) {
        add(fab.streams[index], rate_of(fab.scenario.releases[index]));
    }
    const std::vector<double> streamed = weights;
    for (const OriginRow& job : fab.jobs) {
        if (streamed[job.product] == 0 && job.first_step == job.route->steps.data()) add(job, 1);
    }
    for (std::size_t index = 0; index < products.size(); ++index) {
        const double divisor = weights[index] > 0 ? weights[index] * unit : std::numeric_limits<double>::quiet_NaN();
        products[index].raw_time /= divisor;
        products[index].raw_time_with_transport /= divisor;
    }
    return products;
}

}  // namespace

ExpectedLoad expected_load(const Fab& fab) {
    const FabTables& tables = fab.tables();
    const double unit = in_microseconds(length_of(fab.scenario().time_unit));
    ExpectedLoad result{.products = products_of(tables, unit)};
    const std::vector<std::size_t> running = running_streams(tables.scenario);
    std::ranges::copy_if(running, std::back_inserter(result.lasting_streams),
                         [&](std::size_t index) { return lasts(tables.scenario, tables.scenario.releases[index]); });

    const Capacities capacities = expected_capacities(tables.scenario);
    const auto expected = [&](const Entries& entries) {
        return demands_of(tables, capacities, entries, expected_work).machines;
    };
    const auto steady = expected(rates_of(tables, running));
    const auto lasting = expected(rates_of(tables, result.lasting_streams));
    const auto counted = expected(counted_lots(tables));
    for (const MachineId id : tables.machines.ids()) {
        const Capacity& capacity = capacities[id];
        // Stops by wafer count follow work, and so are taken to fall within shifts.
        const double left = capacity.working_share - steady[id].maintenance / capacity.tools;
        result.machines.push_back({.load = steady[id].work / capacity.tools,
                                   .availability = std::max(left, 0.0),
                                   .work_per_tool = counted[id].work / capacity.tools / unit,
                                   .lasting_load = lasting[id].work / capacity.tools});
    }
    prove_overloads(tables, result);
    return result;
}

std::vector<std::uint32_t> machines_beyond_cap(const Fab& fab) {
    std::vector<std::uint32_t> machines;
    for (const LaneRow& lane : fab.tables().lanes) {
        if (lane.outgrows_cap) machines.push_back(index_of(lane.machine));
    }
    machines.erase(std::unique(machines.begin(), machines.end()), machines.end());
    return machines;
}

}  // namespace lotflow
