#include <cmath>
#include <set>

#include <catch2/catch.hpp>

#include "engine/distribution.hpp"
#include "engine/histogram.hpp"
#include "engine/moments.hpp"

using namespace lotflow;
using namespace std::chrono_literals;

TEST_CASE("a stream depends on its whole name and on nothing else", "[random]") {
    CHECK(RandomStream(7, {1, 2})() == RandomStream(7, {1}).branch(2)());
    std::set<std::uint64_t> first_draws;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        for (std::uint64_t a = 0; a < 20; ++a) {
            for (std::uint64_t b = 0; b < 20; ++b) first_draws.insert(RandomStream(seed, {a, b})());
        }
    }
    CHECK(first_draws.size() == 8000);
}

TEST_CASE("each distribution has its mean and variance", "[random]") {
    struct Case {
        Distribution distribution;
        double mean;
        double variance;
    };
    const Case tried = GENERATE(values<Case>({
        {2h, 2, 0},
        {Distribution::exponential(2h), 2, 4},
        {Distribution::uniform(1h, 7h), 4, 3},
        {Distribution::triangular(0h, 0h, 6h), 2, 2},
        {Distribution::triangular(2h, 2h, 2h), 2, 0},
        {Distribution::normal(10h, 2h), 10, 4},
        // Half of the draws count as 0: the mean is 1 / sqrt(2 pi), the mean square 1 / 2.
        {Distribution::normal(0h, 1h), 0.39894, 0.34085},
        {Distribution::lognormal(3h, 1h), 3, 1},
        {Distribution::gamma(3h, 2h), 3, 4},
        {Distribution::gamma(3h, 0h), 3, 0},
    }));
    RandomStream stream(1);
    Moments draws;
    for (int draw = 0; draw < 200'000; ++draw) draws.add(tried.distribution.draw(stream));
    CHECK(in_units(tried.distribution.mean(), TimeUnit::hours) == Approx(tried.mean).epsilon(1e-4));
    CHECK(draws.mean(TimeUnit::hours) == Approx(tried.mean).epsilon(0.01));
    CHECK(draws.variance(TimeUnit::hours) == Approx(tried.variance).epsilon(0.03));
}

TEST_CASE("a variance keeps its digits beside a huge mean", "[moments]") {
    // Half of the values lie a second above the others.
    const int count = GENERATE(2, 100);
    Moments moments;
    for (int value = 0; value < count; ++value) moments.add(kMaxTime - std::chrono::seconds(value % 2));
    CHECK(moments.variance(TimeUnit::seconds) == Approx(0.25 * count / (count - 1)).epsilon(1e-12));
}

TEST_CASE("squares beyond 128 bits do not wrap around", "[moments]") {
    Moments moments;
    for (int value = 0; value < 2000; ++value) moments.add(kMaxTime * (value % 2));
    const double half = in_units(kMaxTime, TimeUnit::days) / 2;
    CHECK(moments.variance(TimeUnit::days) == Approx(half * half * 2000 / 1999));
}

TEST_CASE("a histogram's quantiles are within 0.4%, and exact for equal values", "[histogram]") {
    Histogram histogram;
    CHECK(std::isnan(histogram.quantile(0.5, TimeUnit::hours)));
    for (int seconds = 1; seconds <= 10'000; ++seconds) histogram.add(std::chrono::seconds(seconds));
    for (const double share : {0.01, 0.5, 0.95, 1.0}) {
        CHECK(histogram.quantile(share, TimeUnit::seconds) == Approx(10'000 * share).epsilon(0.004));
    }
    Histogram equal;
    for (int value = 0; value < 3; ++value) equal.add(7h);
    CHECK(equal.quantile(0.9, TimeUnit::hours) == 7);
}
