#include "optimizer/algorithms/nsga2.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <map>
#include <numeric>
#include <thread>

#include <catch2/catch.hpp>

#include "optimizer/search/random_keys.hpp"
#include "tests/optimizer/function_box.hpp"

namespace lotflow {
namespace {

using testing::FunctionBox;
using Keys = std::vector<double>;

/// Objective k is the distance of the keys from the point (k/4, k/4, ...), so the objectives conflict.
double distances(std::span<const double> keys, std::span<double> objectives) {
    double target = 0;
    for (double& objective : objectives) {
        objective = 0;
        for (const double key : keys) objective += (key - target) * (key - target);
        target += 0.25;
    }
    return 0;
}

std::vector<Candidate> nsga2_front(const BlackBox& box, const SearchSettings& settings, unsigned threads = 1) {
    Workers workers(box, threads);
    Nsga2 nsga2(workers, settings);
    nsga2.finish();
    CHECK(nsga2.evaluations() == settings.evaluations);
    return nsga2.front();
}

/// Every chromosome that a search evaluates, in order.
std::vector<Keys> chromosomes_of(std::size_t key_count, const SearchSettings& settings) {
    std::vector<Keys> seen;
    const FunctionBox box(key_count, 2, [&seen](auto keys, auto objectives) {
        seen.emplace_back(keys.begin(), keys.end());
        return distances(keys, objectives);
    });
    nsga2_front(box, settings);
    return seen;
}

TEST_CASE("the budget is used in full and never exceeded", "[nsga2]") {
    const std::size_t population = GENERATE(2, 3, 7, 100);
    const std::uint64_t evaluations = GENERATE(0, 1, 2, 99, 100, 101, 250);
    CHECK(chromosomes_of(5, {.population = population, .evaluations = evaluations}).size() == evaluations);
}

TEST_CASE("a population beyond the budget costs no memory", "[nsga2]") {
    CHECK(chromosomes_of(5, {.population = 1'000'000'000'000, .evaluations = 3}).size() == 3);
}

TEST_CASE("a population of one is refused", "[nsga2]") {
    CHECK_THROWS_AS(chromosomes_of(5, {.population = 1}), std::invalid_argument);
}

TEST_CASE("a generation is 60% crossovers of two parents and 40% new chromosomes", "[nsga2]") {
    constexpr std::size_t kKeys = 203;
    const auto seen = chromosomes_of(kKeys, {.population = 100, .evaluations = 200});
    std::map<std::pair<std::size_t, double>, int> owners;
    for (int parent = 0; parent < 100; ++parent) {
        for (std::size_t gene = 0; gene < kKeys; ++gene) owners[{gene, seen[parent][gene]}] = parent;
    }

    constexpr int kNobody = -1;
    int crossovers = 0;
    int newcomers = 0;
    double from_first_parent = 0;
    for (std::size_t child = 100; child < 200; ++child) {
        std::map<int, int> genes_from;
        for (std::size_t gene = 0; gene < kKeys; ++gene) {
            const auto owner = owners.find({gene, seen[child][gene]});
            ++genes_from[owner == owners.end() ? kNobody : owner->second];
        }
        if (genes_from.size() == 1 && genes_from.contains(kNobody)) ++newcomers;
        if (genes_from.size() != 2 || genes_from.contains(kNobody)) continue;
        ++crossovers;
        from_first_parent += std::max(genes_from.begin()->second, genes_from.rbegin()->second);
    }
    CHECK(crossovers == 60);
    CHECK(newcomers == 40);
    // The standard error of 12,180 coins is 0.004.
    CHECK(from_first_parent / (60 * kKeys) == Approx(0.7).margin(0.015));
}

TEST_CASE("new keys are uniform on [0, 1)", "[nsga2]") {
    RandomStream random(1);
    Keys keys(10'000);
    draw_keys(random, keys);
    CHECK(*std::min_element(keys.begin(), keys.end()) >= 0);
    CHECK(*std::max_element(keys.begin(), keys.end()) < 1);
    CHECK(std::accumulate(keys.begin(), keys.end(), 0.0) / 10'000 == Approx(0.5).margin(0.01));
}

TEST_CASE("one seed gives one front on any number of threads", "[nsga2]") {
    const FunctionBox box(12, GENERATE(1, 2, 3, 5), distances);
    const SearchSettings settings{.population = 30, .evaluations = 1000, .seed = 7};
    const auto front = nsga2_front(box, settings, 1);
    for (const unsigned threads : {0, 2, 8}) CHECK(nsga2_front(box, settings, threads) == front);
    CHECK(nsga2_front(box, {.population = 30, .evaluations = 1000, .seed = 8}) != front);
}

TEST_CASE("with one objective the front is the best point ever evaluated", "[nsga2]") {
    double best = HUGE_VAL;
    const FunctionBox box(8, 1, [&best](auto keys, auto objectives) {
        distances(keys, objectives);
        best = std::min(best, objectives[0]);
        return 0.0;
    });
    const auto front = nsga2_front(box, {.population = 50, .evaluations = 5000});
    REQUIRE(front.size() == 1);
    CHECK(front[0].objectives[0] == best);
    // A ball of radius^2 0.05 fills 1e-7 of the cube, so 5,000 blind draws would all miss it.
    CHECK(best < 0.05);
}

TEST_CASE("a front holds each non-dominated point once, in rising order", "[nsga2]") {
    const FunctionBox box(2, 2, [](auto keys, auto objectives) {
        objectives[0] = std::floor(4 * keys[0]);
        objectives[1] = 3 - objectives[0] + std::floor(2 * keys[1]);
        return 0.0;
    });
    std::vector<std::vector<double>> points;
    for (const Candidate& candidate : nsga2_front(box, {.evaluations = 500})) points.push_back(candidate.objectives);
    CHECK(points == std::vector<std::vector<double>>{{0, 3}, {1, 2}, {2, 1}, {3, 0}});
}

TEST_CASE("where nothing is feasible the front has the smallest violation", "[nsga2]") {
    // The objective pulls towards 0, and the constraint the other way.
    const FunctionBox box(1, 1, [](auto keys, auto objectives) {
        objectives[0] = keys[0];
        return keys[0] < 0.5 ? 2.0 : 1.0;
    });
    const auto front = nsga2_front(box, {.evaluations = 2000});
    REQUIRE(front.size() == 1);
    CHECK(front[0].violation == 1);
    CHECK(front[0].objectives[0] == Approx(0.5).margin(0.01));
}

TEST_CASE("the first failure comes out, however late it happens", "[workers]") {
    const FunctionBox box(1, 1, distances);
    Workers workers(box, GENERATE(1, 2, 8));
    Population population(box);
    const auto fail_from_five = [](std::size_t number, std::span<double>) {
        if (number == 5) std::this_thread::sleep_for(std::chrono::milliseconds(20));
        if (number >= 5) throw std::runtime_error(std::to_string(number));
    };
    CHECK_THROWS_WITH(workers.extend(population, 100, fail_from_five), "5");
    CHECK(population.size() == 0);
}

TEST_CASE("a score that is not finite is an error", "[workers]") {
    const double score = GENERATE(std::nan(""), HUGE_VAL);
    const FunctionBox box(1, 1, [score](auto, auto objectives) {
        objectives[0] = score;
        return 0.0;
    });
    CHECK_THROWS_AS(nsga2_front(box, {}), std::domain_error);
}

TEST_CASE("eight threads work at once, whatever the number of cores", "[workers]") {
    const FunctionBox box(1, 1, distances);
    Workers workers(box, 8);
    Population population(box);
    std::atomic<int> arrived = 0;
    std::atomic<int> met_all = 0;
    const auto give_up = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    workers.extend(population, 8, [&](std::size_t, std::span<double>) {
        ++arrived;
        while (arrived < 8 && std::chrono::steady_clock::now() < give_up) std::this_thread::yield();
        if (arrived == 8) ++met_all;
    });
    CHECK(met_all == 8);
}

}  // namespace
}  // namespace lotflow
