#include "lotflow/model/fab/load.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <unordered_map>

#include "lotflow/model/fab/tables.hpp"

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
    /// Shares of tool time.
    double on_shift = 1;
    double not_stopped = 1;
    double maintenance_per_wafer = 0;

    explicit Capacity(const Machine& machine) : tools(machine.count) {
        if (const auto& failures = machine.breakdowns) {
            const double repair = mean_of(failures->repair);
            not_stopped -= repair / std::max(mean_of(failures->between) + repair, 1.0);
        }
        for (const Maintenance& stop : machine.maintenance) {
            const double duration = mean_of(stop.duration);
            if (stop.every) not_stopped -= duration / in_microseconds(*stop.every);
            if (stop.every_wafers) maintenance_per_wafer += duration / static_cast<double>(*stop.every_wafers);
        }
        if (const auto& shifts = machine.shifts) {
            Time working{};
            for (const Shifts::Window& window : shifts->work) working += window.to - window.from;
            on_shift = in_microseconds(working) / in_microseconds(shifts->period);
        }
    }

    /// Never 0, so that it can divide.
    [[nodiscard]] double usable_tools() const { return std::max(tools * on_shift * not_stopped, 1e-12); }
};

/// The lots of one step that go to one machine, and what each takes of a tool.
struct Share {
    MachineId machine{};
    double work = 0;
    double maintenance = 0;
    /// By how much each raises the machine's level: its work and maintenance per usable tool.
    double rise = 0;
    double lots = 0;
};

Share share_of(const Work& work, const Capacity& capacity) {
    const std::uint32_t full_batch = work.batch_max / work.size;
    Share share{.machine = work.machine,
                .work = in_microseconds(std::min(work.time, work.timing.interval)) / full_batch,
                .maintenance = work.step->wafers * capacity.maintenance_per_wafer};
    share.rise = std::max(share.work + share.maintenance, 1.0) / capacity.usable_tools();
    return share;
}

/// Pours the lots of a step into its machines like water, the lowest first.
void pour(std::vector<Share>& shares, Table<MachineId, double>& levels) {
    double volume = 0;
    for (const Share& share : shares) {
        volume += share.lots;
        levels[share.machine] -= share.lots * share.rise;
    }
    std::ranges::stable_sort(shares, {}, [&](const Share& share) { return levels[share.machine]; });
    double width = 0;
    double surface = kInfinity;
    for (const Share& share : shares) {
        if (levels[share.machine] >= surface) break;
        volume += levels[share.machine] / share.rise;
        width += 1 / share.rise;
        surface = volume / width;
    }
    for (Share& share : shares) {
        share.lots = std::max(surface - levels[share.machine], 0.0) / share.rise;
        levels[share.machine] += share.lots * share.rise;
    }
}

struct Demand {
    double work = 0;
    double maintenance = 0;
};

Table<MachineId, Demand> demand_of(const FabTables& fab, const Table<MachineId, Capacity>& capacities,
                                   const Entries& entries) {
    constexpr int kRounds = 100;
    Table<MachineId, Demand> demands(fab.machines.size());
    const auto book = [&](const Share& share) {
        demands[share.machine].work += share.lots * share.work;
        demands[share.machine].maintenance += share.lots * share.maintenance;
    };
    Table<MachineId, double> levels(fab.machines.size());
    std::vector<std::vector<Share>> flexible;
    for (const RouteRow& route : fab.routes) {
        entries.each_visit(route, [&](const StepRow& step, double lots) {
            std::vector<Share> shares;
            step.each_work([&](const Work& work) { shares.push_back(share_of(work, capacities[work.machine])); });
            shares.front().lots = lots;
            levels[step.work.machine] += lots * shares.front().rise;
            shares.size() == 1 ? book(shares.front()) : flexible.push_back(std::move(shares));
        });
    }
    for (int round = 0; round < kRounds; ++round) {
        for (std::vector<Share>& shares : flexible) pour(shares, levels);
    }
    for (const std::vector<Share>& shares : flexible) std::ranges::for_each(shares, book);
    return demands;
}

double rate_of(const Release& stream) { return stream.lots / std::max(mean_of(stream.every), 1.0); }

double end_of(const Release& stream) {
    if (!stream.count) return kInfinity;
    return mean_of(stream.first) + static_cast<double>(*stream.count - 1) * mean_of(stream.every);
}

Entries steady_rates(const FabTables& fab) {
    const Scenario& scenario = fab.scenario;
    double end = 0;
    for (const Release& stream : scenario.releases) end = std::max(end, end_of(stream));
    if (const auto& until = scenario.simulation.until) end = std::min(end, in_microseconds(*until));
    const double middle = (in_microseconds(scenario.simulation.warmup) + end) / 2;

    Entries rates;
    for (std::size_t index = 0; index < fab.streams.size(); ++index) {
        const Release& stream = scenario.releases[index];
        const double start = mean_of(stream.first);
        const bool is_running = start <= middle && middle <= end_of(stream) && start < end_of(stream);
        if (is_running) rates.add(fab.streams[index], rate_of(stream));
    }
    return rates;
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
    Table<MachineId, Capacity> capacities;
    for (const Machine& machine : fab.scenario().machines) capacities.emplace_back(machine);
    const Table<MachineId, Demand> steady = demand_of(tables, capacities, steady_rates(tables));
    const Table<MachineId, Demand> counted = demand_of(tables, capacities, counted_lots(tables));

    ExpectedLoad result{.machines = {}, .products = products_of(tables, unit)};
    for (const MachineId id : tables.machines.ids()) {
        const Capacity& capacity = capacities[id];
        // Stops by the calendar also fall between shifts. Those by wafer count follow work, and so fall within them.
        const double left = capacity.on_shift * capacity.not_stopped - steady[id].maintenance / capacity.tools;
        result.machines.push_back({.load = steady[id].work / capacity.tools,
                                   .availability = std::max(left, 0.0),
                                   .work_per_tool = counted[id].work / capacity.tools / unit});
    }
    return result;
}

}  // namespace lotflow
