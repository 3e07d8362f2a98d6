#include "optimizer/pareto/indicators.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include <catch2/catch.hpp>

#include "engine/random.hpp"
#include "tests/optimizer/pareto/pagmo_peer.hpp"

namespace lotflow {
namespace {

using Point = std::vector<double>;

/// Points on the unit sphere, of which none dominates another.
Front sphere(RandomStream& random, std::size_t count, std::size_t objectives) {
    Front front(count, Point(objectives));
    for (Point& point : front) {
        for (double& value : point) value = random.uniform();
        const double length = std::sqrt(std::inner_product(point.begin(), point.end(), point.begin(), 0.0));
        for (double& value : point) value /= length;
    }
    return front;
}

/// The cells of a grid with 3 to a side that the points dominate, counted one by one.
double count_cells(const Front& front, std::size_t objectives) {
    Front cells(static_cast<std::size_t>(std::pow(3, objectives)));
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        for (std::size_t rest = cell; cells[cell].size() < objectives; rest /= 3) {
            cells[cell].push_back(static_cast<double>(rest % 3));
        }
    }
    return std::round(coverage(front, cells) * static_cast<double>(cells.size()));
}

TEST_CASE("hypervolume counts an overlap once", "[indicators]") {
    // 3 x 1 and 1 x 3, which share one cell.
    CHECK(hypervolume({{1, 3}, {3, 1}}, Point{4, 4}) == 5);
    // A duplicate, a dominated point, one on the reference and one beyond it.
    CHECK(hypervolume({{1, 3}, {3, 1}, {1, 3}, {3, 3}, {0, 4}, {5, 0}}, Point{4, 4}) == 5);
    CHECK(hypervolume({{3}, {1}}, Point{4}) == 3);
    CHECK(hypervolume({}, Point{4, 4}) == 0);
}

TEST_CASE("hypervolume agrees with pagmo's", "[indicators]") {
    const std::size_t objectives = GENERATE(2, 3, 4, 5);
    RandomStream random(1, {objectives});
    const Point reference(objectives, 1.1);
    for (int round = 0; round < 25; ++round) {
        const Front front = sphere(random, 1 + random.below(100), objectives);
        CHECK(hypervolume(front, reference) == Approx(testing::pagmo_hypervolume(front, reference)).epsilon(1e-12));
    }
}

TEST_CASE("hypervolume is exact among ties, in any number of objectives", "[indicators]") {
    const std::size_t objectives = GENERATE(1, 2, 3, 4, 6, 8);
    RandomStream random(2, {objectives});
    for (int round = 0; round < 8; ++round) {
        Front front(1 + random.below(30), Point(objectives));
        for (Point& point : front) {
            for (double& value : point) value = random.chance(0.05) ? 4 : static_cast<double>(random.below(3));
        }
        CHECK(hypervolume(front, Point(objectives, 3)) == count_cells(front, objectives));
    }
}

TEST_CASE("scaled hypervolumes share one box, without objectives that have no spread", "[indicators]") {
    // Scaled: (0, 1) and (1, 0); then (0.5, 0.5).
    const auto volumes = scaled_hypervolumes(std::vector<Front>{{{10, 7, 300}, {20, 7, 100}}, {{15, 7, 200}}, {}});
    CHECK(volumes[0] == Approx(2 * 1.1 * 0.1 - 0.1 * 0.1));
    CHECK(volumes[1] == Approx(0.6 * 0.6));
    CHECK(volumes[2] == 0);
    CHECK(scaled_hypervolumes(std::vector<Front>{{{1, 2}}, {{1, 2}}, {}}) == Point{1, 1, 0});
}

TEST_CASE("coverage counts the points that are dominated or equalled", "[indicators]") {
    const Front a{{1, 3}, {3, 1}};
    const Front b{{1, 3}, {4, 1}, {2, 2}, {0, 9}};
    CHECK(coverage(a, b) == 0.5);
    CHECK(coverage(b, {{1, 3}, {3, 1}, {0, 0}, {1, 1}}) == 0.25);
    CHECK(coverage(a, {}) == 0);
}

TEST_CASE("indicators refuse ragged points and values that are not finite", "[indicators]") {
    CHECK_THROWS_WITH(hypervolume({{1, 2, 3}}, Point{4, 4}), "a point has 3 objectives, not 2");
    CHECK_THROWS_AS(coverage({{1}}, {{1, 2}}), std::invalid_argument);
    CHECK_THROWS_AS(coverage({{1}}, {{std::numeric_limits<double>::quiet_NaN()}}), std::invalid_argument);
}

}  // namespace
}  // namespace lotflow
