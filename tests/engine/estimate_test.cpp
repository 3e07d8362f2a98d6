#include "engine/estimate.hpp"

#include <cmath>
#include <vector>

#include <catch2/catch.hpp>

using namespace lotflow;

TEST_CASE("an interval uses Student's t", "[estimate]") {
    // Squares about the mean: 4 + 1 + 0 + 1 + 4 = 10, so the variance is 2.5. Tables give t = 2.776 for 4 degrees.
    const Estimate estimate = estimate_of(std::vector<double>{1, 2, 3, 4, 5});
    CHECK(estimate.count == 5);
    CHECK(estimate.mean == 3);
    CHECK(estimate.sd == Approx(std::sqrt(2.5)));
    CHECK(estimate.ci95 == Approx(2.776 * std::sqrt(2.5 / 5)).epsilon(1e-3));
}

TEST_CASE("equal values have an interval of exactly zero", "[estimate]") {
    const Estimate estimate = estimate_of(std::vector<double>(3, 0.1));
    CHECK(estimate.mean == 0.1);
    CHECK(estimate.ci95 == 0);
}

TEST_CASE("one value has a mean and no interval, and no value has neither", "[estimate]") {
    const Estimate one = estimate_of(std::vector<double>{7});
    CHECK(one.mean == 7);
    CHECK(std::isnan(one.sd));
    CHECK(std::isnan(one.ci95));
    CHECK(std::isnan(estimate_of({}).mean));
}
