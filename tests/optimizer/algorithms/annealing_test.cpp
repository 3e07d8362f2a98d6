#include "optimizer/algorithms/annealing.hpp"

#include <cmath>

#include <catch2/catch.hpp>

#include "tests/optimizer/algorithms/shop_box.hpp"
#include "tests/optimizer/function_box.hpp"

namespace lotflow {
namespace {

using testing::FunctionBox;

/// The pairs that are out of file order.
double inversions(std::span<const double> keys) {
    double count = 0;
    for (std::size_t later = 0; later < keys.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) count += keys[earlier] > keys[later] ? 1 : 0;
    }
    return count;
}

FunctionBox sorting_box(double unit = 1) {
    return {12, 1, [unit](auto keys, auto objectives) {
                objectives[0] = unit * inversions(keys);
                return 0.0;
            }};
}

Candidate anneal(const BlackBox& box, const SearchSettings& settings, unsigned threads = 1) {
    Workers workers(box, threads);
    Annealing search(workers, settings);
    search.finish();
    return search.front().at(0);
}

TEST_CASE("annealing sorts twelve items", "[annealing]") {
    CHECK(anneal(sorting_box(), {.evaluations = 2000}).objectives == std::vector{0.0});
}

TEST_CASE("the unit of the objective does not matter", "[annealing]") {
    CHECK(anneal(sorting_box(0x1p-40), {.evaluations = 60}).keys ==
          anneal(sorting_box(0x1p40), {.evaluations = 60}).keys);
}

TEST_CASE("annealing spends exactly its budget, even with nowhere to go", "[annealing]") {
    const auto budget = GENERATE(as<std::uint64_t>(), 1, 2, 3, 4, 101, 5003);
    std::uint64_t calls = 0;
    const FunctionBox box(GENERATE(1U, 5U), 1, [&](auto, auto objectives) {
        objectives[0] = 0;
        ++calls;
        return 0.0;
    });
    Workers workers(box, 1);
    Annealing search(workers, {.evaluations = budget});
    search.finish();
    CHECK(calls == budget);
    CHECK(search.evaluations() == budget);
}

TEST_CASE("a start that no walk would find is kept", "[annealing]") {
    const FunctionBox needle(12, 1, [](auto keys, auto objectives) {
        objectives[0] = inversions(keys) == 0 ? -100 : -inversions(keys);
        return 0.0;
    });
    const std::vector<double> file_order(12, 0.5);
    CHECK(anneal(needle, {.evaluations = 500, .starts = {file_order}}).objectives == std::vector{-100.0});
}

TEST_CASE("the violation comes before the objective", "[annealing]") {
    const double unavoidable = GENERATE(0.0, 3.0);
    const FunctionBox box(12, 1, [unavoidable](auto keys, auto objectives) {
        objectives[0] = inversions(keys);
        return unavoidable + std::max(0.0, 50 - inversions(keys));
    });
    const Candidate best = anneal(box, {.evaluations = 2000});
    CHECK(best.violation == unavoidable);
    CHECK(best.objectives == std::vector{50.0});
}

TEST_CASE("a huge budget neither lengthens the steps nor delays the cooling", "[annealing]") {
    const FunctionBox box = sorting_box();
    Workers workers(box, 1);
    Annealing search(workers, {.evaluations = GENERATE(as<std::uint64_t>(), 1'000'000'000'000'000, UINT64_MAX)});
    while (search.evaluations() < 3000) {
        const std::uint64_t before = search.evaluations();
        REQUIRE(search.step());
        REQUIRE(search.evaluations() - before <= 2 + before / 64);
    }
    CHECK(search.front().at(0).objectives == std::vector{0.0});
}

TEST_CASE("annealing gives the same keys on any number of threads", "[annealing]") {
    const testing::ShopBox box;
    CHECK(anneal(box, {.evaluations = 3001}, 1) == anneal(box, {.evaluations = 3001}, 3));
}

TEST_CASE("restored annealing goes on to the same state", "[annealing]") {
    const testing::ShopBox box;
    Workers workers(box, 1);
    const auto state_of = [](Search& search) {
        Serialiser state;
        search.transfer(state);
        return state.written();
    };
    Annealing unbroken(workers, {.evaluations = 5000});
    for (int steps = GENERATE(0, 1, 2, 200); steps > 0; --steps) REQUIRE(unbroken.step());
    const std::string saved = state_of(unbroken);
    Serialiser reader(saved);
    Annealing restored(workers, {.evaluations = 5000});
    restored.transfer(reader);
    unbroken.finish();
    restored.finish();
    CHECK((state_of(restored) == state_of(unbroken)));
}

TEST_CASE("annealing refuses two objectives", "[annealing]") {
    const FunctionBox box(3, 2, [](auto, auto) { return 0.0; });
    CHECK_THROWS_AS(anneal(box, {}), std::invalid_argument);
}

}  // namespace
}  // namespace lotflow
