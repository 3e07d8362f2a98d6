#include "model/results/figures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace lotflow {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

double real(std::uint64_t count) { return static_cast<double>(count); }
double ratio(double part, double whole) { return whole > 0 ? part / whole : kUnknown; }

Record objectives_of(const Scenario& scenario, const Outcome& outcome) {
    const bool ended_too_soon = scenario.simulation.until && outcome.completed() == 0;
    Record record;
    for (const Objective objective : kAllObjectives) {
        const bool is_mean = objective == Objective::mean_cycle_time || objective == Objective::standardized_flow_time;
        record.figures.emplace_back(name_of(objective), is_mean && ended_too_soon ? kUnknown : outcome[objective]);
    }
    return record;
}

std::vector<Figure> lot_figures(const Statistics::Product& lots, std::string_view cycle_time_name) {
    return {{"released", real(lots.released)},
            {"completed", real(lots.completed)},
            {"scrapped", real(lots.scrapped)},
            {"throughput", lots.throughput},
            {"mean_wip", lots.mean_wip},
            {cycle_time_name, lots.mean_cycle_time},
            {"median_cycle_time", lots.median_cycle_time},
            {"p90_cycle_time", lots.p90_cycle_time},
            {"p95_cycle_time", lots.p95_cycle_time},
            {"flow_factor", lots.flow_factor},
            {"on_time_share", lots.on_time_share}};
}

Record fab_record(const Outcome& outcome, const Statistics& statistics) {
    // It stands beside the objective mean_cycle_time, which also counts the lots that began in mid-route.
    Record record{.figures = lot_figures(statistics.total, "cycle_time")};
    record.figures.emplace_back("unfinished", real(outcome.unfinished));
    record.figures.emplace_back("timer_violation_share",
                                ratio(real(outcome.totals.timer_misses), real(outcome.totals.timer_checks)));
    record.figures.emplace_back("operation_count", real(outcome.operation_count));
    return record;
}

/// One machine, or all of an area.
class ToolGroup {
public:
    explicit ToolGroup(std::string name) : name_(std::move(name)) {}

    [[nodiscard]] const std::string& name() const { return name_; }

    void add(const Statistics::Machine& machine, int tools) {
        tools_ += tools;
        for (const auto share : kShares) {
            // A running mean leaves the shares of a single machine exactly as they are.
            all_.*share += (machine.*share - all_.*share) * (tools / tools_);
        }
        all_.mean_queue += machine.mean_queue;
        all_.operations += machine.operations;
        if (machine.operations == 0) return;
        all_.mean_wait += (machine.mean_wait - all_.mean_wait) * (real(machine.operations) / real(all_.operations));
        batches_ += std::round(real(machine.operations) / machine.mean_batch_size);
    }

    [[nodiscard]] Record record() const {
        return {{{"name", name_}},
                {{"utilization", all_.utilization},
                 {"setup", all_.setup},
                 {"down", all_.down},
                 {"maintenance", all_.maintenance},
                 {"off_shift", all_.off_shift},
                 {"idle", all_.idle},
                 {"availability", all_.availability()},
                 {"busy_share", ratio(all_.utilization + all_.setup, all_.availability())},
                 {"operations", real(all_.operations)},
                 {"batches", batches_},
                 {"mean_batch_size", ratio(real(all_.operations), batches_)},
                 {"mean_wait", all_.operations == 0 ? kUnknown : all_.mean_wait},
                 {"mean_queue", all_.mean_queue}}};
    }

private:
    using Shares = Statistics::Machine;
    static constexpr std::array kShares{&Shares::utilization, &Shares::setup,     &Shares::down,
                                        &Shares::maintenance, &Shares::off_shift, &Shares::idle};

    std::string name_;
    Statistics::Machine all_{};
    double tools_ = 0;
    double batches_ = 0;
};

void add_machines(Results& results, const Scenario& scenario, const Statistics& statistics) {
    std::vector<ToolGroup> areas;
    for (std::size_t index = 0; index < scenario.machines.size(); ++index) {
        const Machine& machine = scenario.machines[index];
        const Statistics::Machine& measured = statistics.machines[index];
        ToolGroup alone(machine.name);
        alone.add(measured, machine.count);
        results.machines.push_back(alone.record());
        results.machines.back().figures.emplace_back("longest_queue", real(measured.longest_queue));

        if (machine.area.empty()) continue;
        const auto known = std::ranges::find(areas, machine.area, &ToolGroup::name);
        (known == areas.end() ? areas.emplace_back(machine.area) : *known).add(measured, machine.count);
    }
    for (const ToolGroup& area : areas) results.areas.push_back(area.record());
}

Record timer_record(const Statistics::Timer& timer) {
    return {{{"route", timer.route}, {"from", timer.from}, {"step", timer.step}},
            {{"limit", timer.limit},
             {"checks", real(timer.checks)},
             {"violations", real(timer.violations)},
             {"violation_share", ratio(real(timer.violations), real(timer.checks))},
             {"mean_excess", timer.mean_excess},
             {"max_excess", std::isnan(timer.mean_excess) ? kUnknown : timer.max_excess}}};
}

}  // namespace

Figure::Figure(std::string_view figure_name, double value)
    : name(figure_name), estimate{value, kUnknown, kUnknown, std::isnan(value) ? 0U : 1U} {}

const Estimate& Record::operator[](std::string_view name) const {
    const auto found = std::ranges::find(figures, name, &Figure::name);
    if (found == figures.end()) throw std::out_of_range("no figure is called " + std::string(name));
    return found->estimate;
}

Results results_of(const Scenario& scenario, const Outcome& outcome, const Statistics& statistics) {
    Results results{.objectives = objectives_of(scenario, outcome), .fab = fab_record(outcome, statistics)};
    for (const Statistics::Product& product : statistics.products) {
        results.products.push_back({{{"name", product.name}}, lot_figures(product, "mean_cycle_time")});
    }
    add_machines(results, scenario, statistics);
    for (const Statistics::Timer& timer : statistics.timers) results.timers.push_back(timer_record(timer));
    for (const double wip : statistics.wip_over_time) results.wip_over_time.push_back({.figures = {{"mean_wip", wip}}});
    return results;
}

Record blank_area() { return ToolGroup("").record(); }
Record blank_timer() { return timer_record({}); }

Estimate estimate_of_known(std::span<const double> values) {
    std::vector<double> known(values.begin(), values.end());
    std::erase_if(known, [](double value) { return std::isnan(value); });
    return estimate_of(known);
}

const Record* bottleneck(const Results& results) {
    const Record* busiest = nullptr;
    double highest = 0;
    for (const Record& machine : results.machines) {
        if (const double share = machine["busy_share"].mean; share > highest) {
            highest = share;
            busiest = &machine;
        }
    }
    return busiest;
}

std::optional<WipGrowth> wip_growth(const Scenario& scenario, const Results& results) {
    constexpr std::size_t kParts = 5;
    constexpr double kLeastRise = 0.05;
    const SimulationSettings& run = scenario.simulation;
    if (!run.until) return std::nullopt;
    const std::span<const Record> curve = results.wip_over_time;
    const double measured_share = in_microseconds(*run.until - run.warmup) / in_microseconds(*run.until);
    const std::size_t width = static_cast<std::size_t>(measured_share * real(curve.size())) / kParts;
    if (width == 0) return std::nullopt;

    std::array<double, kParts> means{};
    std::size_t point = 0;
    for (const Record& part : curve.last(width * kParts))
        means.at(point++ / width) += part["mean_wip"].mean / real(width);
    const bool always_rises = std::ranges::adjacent_find(means, std::greater_equal{}) == means.end();
    if (!always_rises || means.back() - means.front() <= std::max(1.0, kLeastRise * means.front())) return std::nullopt;
    return WipGrowth{means.front(), means.back()};
}

}  // namespace lotflow
