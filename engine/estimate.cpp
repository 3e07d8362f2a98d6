#include "engine/estimate.hpp"

#include <cmath>
#include <limits>

#include <boost/math/distributions/students_t.hpp>

namespace lotflow {
namespace {

double two_sided_t95(double degrees_of_freedom) {
    // Without promotion to long double, whose width differs between processors.
    using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    return quantile(boost::math::students_t_distribution<double, Policy>(degrees_of_freedom), 0.975);
}

}  // namespace

Estimate estimate_of(std::span<const double> values) {
    constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
    if (values.empty()) return {kUnknown, kUnknown, kUnknown, 0};
    if (values.size() == 1) return {values.front(), kUnknown, kUnknown, 1};

    // Summing around the first value gives equal values their exact mean, and so an interval of exactly 0.
    const auto count = static_cast<double>(values.size());
    double excess = 0;
    for (const double value : values) excess += value - values.front();
    const double mean = values.front() + excess / count;

    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    const double sd = std::sqrt(squares / (count - 1));
    return {mean, sd, two_sided_t95(count - 1) * sd / std::sqrt(count), values.size()};
}

}  // namespace lotflow
