#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include "engine/random.hpp"
#include "optimizer/pareto/survival.hpp"
#include "tests/optimizer/pareto/pagmo_peer.hpp"

namespace lotflow {
namespace {

using testing::Points;
using Indices = std::vector<PointIndex>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

const Points kTableOne{{0, 13}, {3, 10}, {4, 8}, {4, 8}, {8, 3}, {14, 1}};

template <class Value>
std::vector<Value> copy_of(std::span<const Value> values) {
    return {values.begin(), values.end()};
}

Indices first_indices(std::size_t count) {
    Indices indices(count);
    std::iota(indices.begin(), indices.end(), 0U);
    return indices;
}

Scores scores_of(const Points& points, const std::vector<double>& violations = {}) {
    Scores scores(points.front().size(), points.size());
    for (std::size_t point = 0; point < points.size(); ++point) {
        std::copy(points[point].begin(), points[point].end(), scores.objectives(point).begin());
        if (!violations.empty()) scores.violation(point) = violations[point];
    }
    return scores;
}

/// Whole numbers below `levels`: few levels give many ties and duplicates.
Points random_points(RandomStream& random, std::size_t count, std::size_t objectives, std::uint64_t levels) {
    Points points(count, std::vector<double>(objectives));
    for (auto& point : points) {
        for (double& value : point) value = static_cast<double>(random.below(levels));
    }
    return points;
}

std::vector<Indices> fronts_of(const Scores& scores, std::size_t wanted = std::numeric_limits<std::size_t>::max()) {
    Fronts fronts;
    fronts.sort(scores, wanted);
    std::vector<Indices> lists;
    for (std::size_t rank = 0; rank < fronts.size(); ++rank) lists.push_back(copy_of(fronts[rank]));
    return lists;
}

std::vector<double> distances_of(const Points& points, const Indices& front) {
    return copy_of(Crowding().distances(scores_of(points), front));
}

std::vector<double> to_three_places(std::vector<double> values) {
    for (double& value : values) value = std::round(1000 * value) / 1000;
    return values;
}

Indices survivors_of(const Scores& scores, std::size_t room) {
    Indices survivors = copy_of(Survival().select(scores, room));
    std::sort(survivors.begin(), survivors.end());
    return survivors;
}

TEST_CASE("crowding gives both rows of the paper's Table I", "[pareto]") {
    CHECK(to_three_places(distances_of(kTableOne, {0, 1, 2, 3, 4, 5})) ==
          std::vector{kInfinity, 0.702, 0.238, 0.702, 1.298, kInfinity});
    CHECK(to_three_places(distances_of(kTableOne, {0, 1, 3, 4, 5})) ==
          std::vector{kInfinity, 0.702, 0.940, 1.298, kInfinity});
}

TEST_CASE("the survivors of Table I are chosen with the duplicate taken out", "[pareto]") {
    // With both copies left in, (4, 8) would have 0.702 at best and no lead over (3, 10).
    Points survivors;
    Survival survival;
    for (const PointIndex point : survival.select(scores_of(kTableOne), 4)) survivors.push_back(kTableOne[point]);
    CHECK(survivors == Points{{0, 13}, {14, 1}, {8, 3}, {4, 8}});
}

TEST_CASE("an objective with no spread adds nothing to any distance", "[pareto]") {
    // The middle point gets 4/4 from each of the last two objectives.
    CHECK(distances_of({{7, 1, 3}, {7, 0, 4}, {7, 4, 0}}, {0, 1, 2}) == std::vector{2.0, kInfinity, kInfinity});
    CHECK(distances_of({{7, 7}, {7, 7}, {7, 7}}, {0, 1, 2}) == std::vector{0.0, 0.0, 0.0});
    CHECK(distances_of({{7, 7}}, {0}) == std::vector{0.0});
}

TEST_CASE("a range too wide for a double still gives finite distances", "[pareto]") {
    CHECK(distances_of({{-1e308, 1e308}, {0, 0}, {1e308, -1e308}}, {0, 1, 2})[1] == 2);
}

TEST_CASE("fronts agree with pagmo's", "[pareto]") {
    const std::size_t objectives = GENERATE(1, 2, 3, 4, 7);
    const std::uint64_t levels = GENERATE(3, 12, 1'000'000);
    CAPTURE(objectives, levels);
    RandomStream random(1, {objectives, levels});
    Fronts fronts;
    for (int round = 0; round < 10; ++round) {
        const Points points = random_points(random, 2 + random.below(200), objectives, levels);
        fronts.sort(scores_of(points));

        constexpr std::size_t kMissing = 1000;
        std::vector<std::size_t> ranks(points.size(), kMissing);
        std::size_t distinct = 0;
        for (std::size_t rank = 0; rank < fronts.size(); ++rank) {
            for (const PointIndex point : fronts[rank]) ranks[point] = rank;
            distinct += fronts[rank].size();
        }
        for (const PointIndex copy : fronts.duplicates()) {
            ranks[copy] = ranks[std::find(points.begin(), points.end(), points[copy]) - points.begin()];
        }
        CHECK(ranks == testing::pagmo_ranks(points));
        CHECK(distinct == std::set(points.begin(), points.end()).size());
    }
}

TEST_CASE("crowding distances agree with pagmo's", "[pareto]") {
    const std::size_t objectives = GENERATE(2, 3, 5);
    RandomStream random(2, {objectives});
    for (int round = 0; round < 20; ++round) {
        // No ties: pagmo leaves their order to std::sort.
        const Points points = random_points(random, 2 + random.below(100), objectives, 1ULL << 50);
        CHECK(distances_of(points, first_indices(points.size())) == testing::pagmo_crowding(points));
    }
}

TEST_CASE("sorting for fewer points gives the leading fronts of the whole sort", "[pareto]") {
    RandomStream random(3);
    for (int round = 0; round < 200; ++round) {
        const Points points = random_points(random, 60, 1 + random.below(4), 8);
        const Scores scores = scores_of(points, random_points(random, 1, 60, 1 + random.below(3)).front());
        const std::size_t wanted = 1 + random.below(60);

        std::vector<Indices> expected;
        std::size_t held = 0;
        for (const Indices& front : fronts_of(scores)) {
            if (held < wanted) expected.push_back(front);
            held += front.size();
        }
        CHECK(fronts_of(scores, wanted) == expected);
    }
}

TEST_CASE("a smaller violation wins before objectives count", "[pareto]") {
    const Scores scores = scores_of({{0, 0}, {1, 2}, {9, 9}, {2, 1}, {2, 2}, {9, 9}}, {2, 1, 0, 1, 1, 1});
    CHECK(fronts_of(scores) == std::vector<Indices>{{2}, {1, 3}, {4}, {5}, {0}});
    CHECK(scores.dominates(2, 0));
    CHECK_FALSE(scores.dominates(0, 2));
}

TEST_CASE("duplicates fill up last, those of better fronts first", "[pareto]") {
    // Points 0 and 2 are the first front, and point 1 the second. Points 3 and 4 repeat points 1 and 2.
    const Scores scores = scores_of({{0, 5}, {1, 6}, {5, 0}, {1, 6}, {5, 0}});
    CHECK(survivors_of(scores, 3) == Indices{0, 1, 2});
    CHECK(survivors_of(scores, 4) == Indices{0, 1, 2, 4});
    CHECK(survivors_of(scores, 9) == Indices{0, 1, 2, 3, 4});
}

TEST_CASE("buckets give the order of a stable sort, however the values cluster", "[sorting]") {
    const double width = GENERATE(1.0, 1e-3, 1e-12, 1e-320, 0.0);
    const std::uint64_t levels = GENERATE(4, 1'000'000);
    CAPTURE(width, levels);
    RandomStream random(4);
    BucketSorter sorter;
    for (const std::size_t size : {0, 1, 2, 3, 60, 5000, 7}) {
        std::vector<double> values = random_points(random, 1, size, levels).front();
        for (double& value : values) value *= width / static_cast<double>(levels);
        if (size == 60) values.front() = std::nextafter(1.0, 0.0);

        Indices expected = first_indices(size);
        std::stable_sort(expected.begin(), expected.end(),
                         [&](PointIndex left, PointIndex right) { return values[left] < values[right]; });
        CHECK(copy_of(sorter.order_of(values)) == expected);
        CHECK(copy_of(sorter.order_of_keys(values)) == expected);
    }
}

}  // namespace
}  // namespace lotflow
