#include "optimizer/algorithms/swap_advisor.hpp"

#include <cmath>

#include <catch2/catch.hpp>

#include "optimizer/algorithms/aim.hpp"

namespace lotflow {
namespace {

constexpr std::uint32_t kItems = 30;

Neighbourhood rising_order() {
    Neighbourhood order({.order_keys = kItems});
    order.centre_on(std::vector<double>(kItems));
    return order;
}

/// Even items are costly when late.
double lateness_cost(const Neighbourhood& order) {
    double cost = 0;
    for (std::uint32_t item = 0; item < kItems; item += 2) cost += static_cast<double>(order.place_of(item));
    return cost;
}

double mean_change(const SwapAdvisor& advisor, Neighbourhood& order, const std::vector<double>& weights) {
    constexpr int kMoves = 2000;
    RandomStream random(1);
    const double before = lateness_cost(order);
    double sum = 0;
    for (int made = 0; made < kMoves; ++made) {
        const Move move = advisor.suggest(order, weights, random);
        order.apply(move);
        sum += lateness_cost(order) - before;
        order.undo();
    }
    return sum / kMoves;
}

TEST_CASE("the advisor learns which items belong early, for each objective", "[advisor]") {
    Neighbourhood order = rising_order();
    SwapAdvisor advisor(kItems, 2);
    CHECK(std::abs(mean_change(advisor, order, {1, 0})) < 1);

    SwapLog log;
    for (std::uint32_t gap = kItems - 1; gap > 0; --gap) {
        for (std::uint32_t early = 0; early + gap < kItems; ++early) {
            const Move swap{Move::Kind::kSwap, early, early + gap};
            const double before = lateness_cost(order);
            order.apply(swap);
            const double change = lateness_cost(order) - before;
            order.undo();
            log.swaps.push_back({early, early + gap, early, early + gap});
            log.changes.insert(log.changes.end(), {change, -change});
        }
    }
    advisor.learn(log);
    CHECK(mean_change(advisor, order, {1, 0}) < -3);
    CHECK(mean_change(advisor, order, {0, 1}) > 3);
}

TEST_CASE("the advisor repeats a swap that helped, if it suits the weights and the items are near", "[advisor]") {
    Neighbourhood order = rising_order();
    SwapAdvisor advisor(kItems, 2);
    advisor.learn({.swaps = {{4, 20, 4, 20, 1}}, .changes = {-1, 1}});
    const auto repeats = [&](const std::vector<double>& weights) {
        RandomStream random(1);
        int count = 0;
        for (int made = 0; made < 1000; ++made) {
            const Move move = advisor.suggest(order, weights, random);
            count += move.kind == Move::Kind::kSwap && move.item == 4 && move.other == 20 ? 1 : 0;
        }
        return count;
    };
    CHECK(repeats({2, 1}) > 300);
    CHECK(repeats({1, 2}) < 30);
    order.apply({Move::Kind::kSwap, 4, 8});
    CHECK(repeats({2, 1}) < 30);
}

TEST_CASE("an aim prefers the balanced of two equal sums, and rewards passing the ideal", "[aim]") {
    const Aim aim({1, 2}, {10, 0});
    const auto distance = [&](double first, double second) { return aim(std::vector{first, second}); };
    CHECK(distance(10, 0) == 0);
    CHECK(distance(12, 1) < distance(14, 0));
    CHECK(distance(14, 0) == Approx(distance(10, 2)));
    CHECK(distance(8, 1) < distance(9, 1));
}

}  // namespace
}  // namespace lotflow
