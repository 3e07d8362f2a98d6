// The simulator against the formulas of queueing theory. Times are in hours.
#include <cmath>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "optimizer/experiments/replicate.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

Results long_run(const std::string& yaml) {
    return replicate(Fab(read_text(yaml + "\nsimulation: {until: 8200, warmup: 200, replications: 20}")));
}

/// Among some forty checks, two would miss their 95% interval by chance alone. So each takes the 99.9% interval, and
/// that must be narrow enough to say something. The 95% intervals have a test of their own.
void check_agrees(const Estimate& measured, double truth) {
    constexpr double kWidening = 3.883 / 2.093;  // Student's t for 20 replications.
    CAPTURE(measured.mean, measured.ci95, truth);
    REQUIRE(measured.count == 20);
    CHECK(std::abs(measured.mean - truth) <= kWidening * measured.ci95);
    CHECK(measured.ci95 < 0.06 * truth);
}

/// Poisson releases to one machine.
std::string one_queue(double mean_gap, const std::string& time, const std::string& machine = "{}") {
    return fmt::format(R"(machines: {{m: {}}}
routes: {{r: [{{machine: m, time: {}}}]}}
releases: [{{route: r, every: {{exponential: {}}}}}])",
                       machine, time, mean_gap);
}

TEST_CASE("M/M/1 has its known utilisation, queue and cycle times", "[theory]") {
    // rho = 0.6. The cycle time is exponential, with mean 0.6 / (1 - rho) = 1.5.
    const Results results = long_run(one_queue(1, "{exponential: 0.6}"));
    check_agrees(results.machines[0]["utilization"], 0.6);
    check_agrees(results.machines[0]["mean_wait"], 0.9);
    check_agrees(results.machines[0]["mean_queue"], 0.9);
    check_agrees(results.fab["mean_wip"], 1.5);
    check_agrees(results.products[0]["throughput"], 1);
    check_agrees(results.products[0]["mean_cycle_time"], 1.5);
    check_agrees(results.products[0]["flow_factor"], 2.5);
    check_agrees(results.products[0]["median_cycle_time"], 1.5 * std::log(2));
    check_agrees(results.products[0]["p95_cycle_time"], 1.5 * std::log(20));
}

TEST_CASE("M/M/1 misses due dates and timers as often as its tails say", "[theory]") {
    const Results results = long_run(R"(machines: {gate: {}, m: {}}
routes: {r: [{machine: gate, time: 0}, {machine: m, time: {exponential: 0.6}, timer: {limit: 1.5, on_expiry: record}}]}
releases: [{route: r, every: {exponential: 1}, due_after: 3}])");
    // P(cycle time > t) = exp(-t / 1.5), and P(wait > t) is rho times that.
    check_agrees(results.products[0]["on_time_share"], 1 - std::exp(-2));
    check_agrees(results.timers[0]["violation_share"], 0.6 * std::exp(-1));
    check_agrees(results.timers[0]["mean_excess"], 1.5);
}

TEST_CASE("M/M/c waits as Erlang's C formula says", "[theory]") {
    // Three tools and a load of 2: a lot waits with chance 4/9, and then for 2 / (3 - 2) on average.
    const Results results = long_run(one_queue(1, "{exponential: 2}", "{count: 3}"));
    check_agrees(results.machines[0]["utilization"], 2.0 / 3);
    check_agrees(results.machines[0]["mean_wait"], 8.0 / 9);
    check_agrees(results.fab["mean_wip"], 2 + 8.0 / 9);
}

TEST_CASE("M/G/1 waits as Pollaczek and Khinchine say", "[theory]") {
    const auto [time, variance] = GENERATE(table<std::string, double>({
        {"0.6", 0},
        {"{uniform: [0, 1.2]}", 0.12},
        {"{triangular: [0, 0.6, 1.2]}", 0.06},
        {"{gamma: {mean: 0.6, sd: 0.8}}", 0.64},
        {"{lognormal: {mean: 0.6, sd: 0.4}}", 0.16},
    }));
    CAPTURE(time);
    // rate * E[S^2] / (2 (1 - rho))
    check_agrees(long_run(one_queue(1, time)).machines[0]["mean_wait"], (0.36 + variance) / 0.8);
}

TEST_CASE("a priority queue waits as Cobham says", "[theory]") {
    const Results results = long_run(R"(machines: {m: {dispatch: hot_first}}
routes: {r: [{machine: m, time: {exponential: 0.6}}]}
releases:
  - {product: hot, route: r, every: {exponential: 2}, priority: 1}
  - {product: cold, route: r, every: {exponential: 2}})");
    // A new lot finds 0.36 h of work in the tool, and each class is a load of 0.3.
    check_agrees(results.products[0]["mean_cycle_time"], 0.6 + 0.36 / 0.7);
    check_agrees(results.products[1]["mean_cycle_time"], 0.6 + 0.36 / (0.7 * 0.4));
}

TEST_CASE("a Jackson network with rework and sampling is a product of M/M/1 queues", "[theory]") {
    const Results results = long_run(R"(machines: {a: {}, b: {}, c: {}}
routes:
  r:
    - {machine: a, time: {exponential: 0.8}}
    - {machine: b, time: {exponential: 0.96}, rework: {to: a, chance: 0.2}}
    - {machine: c, time: {exponential: 1.6}, sample: 0.5}
releases: [{route: r, every: {exponential: 2}}])");
    // a and b see 0.5 / 0.8 lots an hour and c sees 0.25. So rho is 0.5, 0.6 and 0.4, and each holds rho / (1 - rho).
    check_agrees(results.machines[0]["utilization"], 0.5);
    check_agrees(results.machines[1]["utilization"], 0.6);
    check_agrees(results.machines[2]["utilization"], 0.4);
    const double wip = 1 + 1.5 + 2.0 / 3;
    check_agrees(results.fab["mean_wip"], wip);
    check_agrees(results.fab["cycle_time"], wip / 0.5);
}

TEST_CASE("breakdowns leave the known availability, and lose no work", "[theory]") {
    const Results results = long_run(one_queue(
        1, "{exponential: 1}", "{count: 2, breakdowns: {between: {exponential: 16}, repair: {uniform: [2, 6]}}}"));
    check_agrees(results.machines[0]["availability"], 16.0 / (16 + 4));
    check_agrees(results.machines[0]["utilization"], 0.5);
    check_agrees(results.machines[0]["busy_share"], 0.5 / 0.8);
}

constexpr const char* kEventfulFab = R"(machines:
  oven: {batch: {max: 3, min: 2, max_wait: 2}, breakdowns: {between: {exponential: 50}, repair: {exponential: 3}}}
  etch: {count: 2, setup: {default: 0.2}, breakdowns: {between: {exponential: 30}, repair: {exponential: 2}}}
routes:
  r:
    - {name: first, machine: etch, time: {exponential: 0.8}}
    - {machine: oven, time: {uniform: [1, 3]}}
    - {name: second, machine: etch, time: 0.4, rework: {chance: 0.1}}
releases:
  - {product: A, route: r, every: {exponential: 3}, due_after: 30}
  - {product: B, route: r, every: {uniform: [1, 5]}, due_after: 8})";

TEST_CASE("Little's law holds for the fab, each product and each queue", "[theory]") {
    const Fab fab(read_text(kEventfulFab, {{"simulation", "{until: 20200, warmup: 200}"}}));
    const Results run = measure_run(fab, {}, {});
    // Only the few lots that straddle an end of the measured time are counted differently on the two sides.
    const auto nearly = [](double value) { return Approx(value).epsilon(0.003); };
    CHECK(run.fab["mean_wip"].mean == nearly(run.fab["throughput"].mean * run.fab["cycle_time"].mean));
    for (const Record& product : run.products) {
        CHECK(product["mean_wip"].mean == nearly(product["throughput"].mean * product["mean_cycle_time"].mean));
    }
    for (const Record& machine : run.machines) {
        CHECK(machine["mean_queue"].mean == nearly(machine["operations"].mean / 20'000 * machine["mean_wait"].mean));
    }
}

TEST_CASE("about 95% of the 95% intervals hold the true value", "[theory]") {
    constexpr int kSeeds = 300;
    const Fab fab(
        read_text(one_queue(1, "{exponential: 0.4}"), {{"simulation", "{until: 420, warmup: 20, replications: 5}"}}));
    std::array<int, 3> hits{};
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
        const Results results = replicate(fab, {}, {.seed = seed, .threads = 1});
        const auto holds = [](const Estimate& estimate, double truth) {
            return std::abs(estimate.mean - truth) <= estimate.ci95;
        };
        hits[0] += holds(results.machines[0]["utilization"], 0.4) ? 1 : 0;
        hits[1] += holds(results.fab["cycle_time"], 0.4 / 0.6) ? 1 : 0;
        hits[2] += holds(results.fab["throughput"], 1) ? 1 : 0;
    }
    CAPTURE(hits);
    // 285 are expected, with a standard deviation of 3.8.
    for (const int count : hits) CHECK(std::abs(count - 285) <= 11);
}

TEST_CASE("two rules with one seed meet the same releases and breakdowns", "[theory]") {
    using Events = std::vector<std::tuple<std::uint32_t, std::uint32_t, std::int64_t, std::int64_t>>;
    struct Met {
        Events releases;
        Events breakdowns;
        double tardiness = 0;
    };
    const auto met = [](const char* rule, std::uint64_t replication) {
        const Simulated run(read_text(kEventfulFab, {{"simulation.until", "2000"}, {"machines.*.dispatch", rule}}), {},
                            {.seed = 7, .replication = replication});
        Met result{{}, {}, run[Objective::weighted_tardiness]};
        for (const Trace::Job& lot : run.trace.jobs)
            result.releases.emplace_back(lot.release.value_or(0), 0, lot.ready.count(), 0);
        for (const Trace::Stop& stop : run.trace.stops) {
            result.breakdowns.emplace_back(stop.machine, stop.tool, stop.start.count(), stop.end.count());
        }
        return result;
    };
    const Met fifo = met("fifo", 3);
    const Met edd = met("edd", 3);
    REQUIRE(fifo.breakdowns.size() > 100);
    CHECK(fifo.tardiness != edd.tardiness);
    CHECK((fifo.releases == edd.releases));
    CHECK((fifo.breakdowns == edd.breakdowns));
    const Met other = met("fifo", 4);
    CHECK((fifo.releases != other.releases));
    CHECK((fifo.breakdowns != other.breakdowns));
}

}  // namespace
}  // namespace lotflow::test
