#include "model/io/importers/two_stage.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "engine/random.hpp"
#include "model/scenario/limits.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {
namespace {

using namespace std::chrono_literals;

struct Station {
    const char* name;
    int batch_size;
    std::array<Time, 3> times;

    [[nodiscard]] std::string recipe(std::size_t index) const { return fmt::format("{}{}", name, index + 1); }
    [[nodiscard]] std::string route() const { return fmt::format("via-{}", name); }
    [[nodiscard]] double mean_hours() const { return in_units(times[0] + times[1] + times[2], TimeUnit::hours) / 3; }
    /// As if all jobs came here, in full batches.
    [[nodiscard]] double hours_for(int jobs) const { return jobs * mean_hours() / batch_size; }
};

constexpr Station kUpstream{"A", 6, {120min, 150min, 180min}};
constexpr auto kDownstream = std::to_array<Station>({
    {"B", 6, {6h, 8h, 10h}},
    {"C", 2, {1h, 2h, 3h}},
    {"D", 1, {30min, 45min, 60min}},
});
constexpr Time kTimerLimit = 2h;
constexpr double kLargestFactor = 10;

/// Each has a stream of its own, so that changing one factor leaves the other columns as they are.
enum class Purpose : std::uint8_t { kind, ready, due };

RandomStream stream_for(Purpose purpose, const TwoStageOptions& options) {
    return RandomStream(options.seed, {static_cast<std::uint64_t>(purpose)});
}

std::int64_t uniform_integer(RandomStream& stream, double low, double high) {
    return static_cast<std::int64_t>(low) +
           static_cast<std::int64_t>(stream.below(static_cast<std::uint64_t>(high - low) + 1));
}

void check(const TwoStageOptions& options) {
    Diagnostics diagnostics;
    const auto check_range = [&](const char* name, double value, double low, double high) {
        if (value >= low && value <= high) return;
        diagnostics.error({}, fmt::format("{} is {}; it must be from {} to {}", name, value, low, high));
    };
    check_range("the number of jobs", options.jobs, 1, limits::kJobs);
    check_range("the tightness", options.tightness, 0, kLargestFactor);
    check_range("the range", options.range, 0, kLargestFactor);
    diagnostics.throw_errors();
}

/// The paper's estimate of the makespan, in hours.
double horizon_of(int jobs) {
    double horizon = 0;
    for (const Station& station : kDownstream) {
        horizon = std::max({horizon, kUpstream.hours_for(jobs) + in_units(station.times.back(), TimeUnit::hours),
                            kUpstream.mean_hours() + station.hours_for(jobs)});
    }
    return horizon;
}

Machine machine_of(const Station& station) {
    Machine machine{.name = station.name};
    for (std::size_t index = 0; index < station.times.size(); ++index) {
        machine.recipes.push_back({.name = station.recipe(index), .time = station.times[index]});
    }
    machine.batch.max = station.batch_size;
    return machine;
}

void add_fab(Scenario& scenario, const TwoStageOptions& options) {
    Machine& upstream = scenario.machines.emplace_back(machine_of(kUpstream));
    upstream.batch.compatible = true;
    upstream.batch.policy.name = options.policy;
    upstream.dispatch.emplace_back().name = "sequence";
    for (const Station& station : kDownstream) {
        scenario.machines.push_back(machine_of(station));
        Route& route = scenario.routes.emplace_back();
        route.name = station.route();
        route.steps.push_back({.name = "upstream", .machine = kUpstream.name});
        route.steps.push_back({.name = "downstream", .machine = station.name});
        route.steps.back().timers.push_back(
            {.limit = kTimerLimit, .starts = ClockStart::own_time, .on_expiry = options.on_expiry});
    }
}

std::vector<Job> draw_jobs(const TwoStageOptions& options) {
    RandomStream stream = stream_for(Purpose::kind, options);
    std::vector<Job> jobs(static_cast<std::size_t>(options.jobs));
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        Job& job = jobs[index];
        const Station& station = kDownstream[stream.below(kDownstream.size())];
        job.id = fmt::format("J{}", index + 1);
        job.route = station.route();
        job.recipes.push_back({"upstream", kUpstream.recipe(stream.below(kUpstream.times.size()))});
        job.recipes.push_back({"downstream", station.recipe(stream.below(station.times.size()))});
        job.weight = static_cast<double>(uniform_integer(stream, 1, 10));
    }
    return jobs;
}

/// Exactly half of the jobs, each as likely as any other.
void spread_ready_times(std::vector<Job>& jobs, double horizon, RandomStream stream) {
    std::size_t wanted = jobs.size() / 2;
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        if (stream.below(jobs.size() - index) >= wanted) continue;
        jobs[index].ready = std::chrono::hours{uniform_integer(stream, 1, std::floor(horizon))};
        --wanted;
    }
}

void draw_due_dates(std::vector<Job>& jobs, double centre, double range, RandomStream stream) {
    // A whole hour at the very end of the interval belongs to it, whichever way the product was rounded.
    const double reach = std::abs(centre) * range / 6 + 1e-9;
    double low = std::ceil(centre - reach);
    double high = std::floor(centre + reach);
    if (low > high) low = high = std::round(centre);
    for (Job& job : jobs) job.due = std::chrono::hours{uniform_integer(stream, low, high)};
}

}  // namespace

Scenario generate_two_stage(const TwoStageOptions& options) {
    check(options);
    Scenario scenario;
    scenario.name =
        fmt::format("Two-stage problem, {} jobs, ready {}, T = {}, R = {}, seed {}", options.jobs,
                    options.spread_ready ? "spread" : "at 0", options.tightness, options.range, options.seed);
    scenario.optimizer.algorithm = "nsga2";
    add_fab(scenario, options);

    const double horizon = horizon_of(options.jobs);
    scenario.jobs = draw_jobs(options);
    if (options.spread_ready) spread_ready_times(scenario.jobs, horizon, stream_for(Purpose::ready, options));
    draw_due_dates(scenario.jobs, horizon * (1 - options.tightness), options.range, stream_for(Purpose::due, options));

    Diagnostics diagnostics;
    validate(scenario, diagnostics);
    diagnostics.throw_errors();
    return scenario;
}

}  // namespace lotflow
