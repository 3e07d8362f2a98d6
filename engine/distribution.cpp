#include "engine/distribution.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/triangle_distribution.hpp>

namespace lotflow {
namespace {

/// E[max(X, 0)] of a normal X.
double mean_above_zero(double mean, double sd) {
    if (sd == 0) return mean;
    const double z = mean / sd;
    const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    return mean * std::erfc(-z / std::numbers::sqrt2) / 2 + sd * density;
}

double draw_lognormal(double mean, double sd, RandomStream& stream) {
    const double log_variance = std::log1p((sd / mean) * (sd / mean));
    return boost::random::lognormal_distribution<>(std::log(mean) - log_variance / 2, std::sqrt(log_variance))(stream);
}

double draw_gamma(double mean, double sd, RandomStream& stream) {
    return boost::random::gamma_distribution<>((mean / sd) * (mean / sd), sd * sd / mean)(stream);
}

[[noreturn]] void refuse_parameters() {
    throw std::invalid_argument("a distribution has a negative parameter, or its parameters are out of order");
}

}  // namespace

Time Distribution::mean() const {
    const auto& [first, second, third] = parameters_;
    switch (kind_) {
        case Kind::uniform: return (first + second) / 2;
        case Kind::triangular: return (first + second + third) / 3;
        case Kind::normal: return nearest_time(mean_above_zero(in_microseconds(first), in_microseconds(second)));
        default: return first;
    }
}

Time Distribution::draw_random(RandomStream& stream) const {
    const double first = in_microseconds(parameters_[0]);
    const double second = in_microseconds(parameters_[1]);
    const double third = in_microseconds(parameters_[2]);
    // Each `break` is a case without spread, which Boost's distributions refuse or divide by.
    switch (kind_) {
        case Kind::constant: break;
        case Kind::exponential: return nearest_time(first * boost::random::exponential_distribution<>()(stream));
        case Kind::uniform: return nearest_time(first + (second - first) * stream.uniform());
        case Kind::triangular:
            if (first > second || second > third) refuse_parameters();
            if (first == third) break;
            return nearest_time(boost::random::triangle_distribution<>(first, second, third)(stream));
        case Kind::normal:
            if (second < 0) refuse_parameters();
            return nearest_time(boost::random::normal_distribution<>(first, second)(stream));
        case Kind::lognormal:
            if (first < 0 || second < 0) refuse_parameters();
            if (first == 0 || second == 0) break;
            return nearest_time(draw_lognormal(first, second, stream));
        case Kind::gamma:
            if (first < 0 || second < 0) refuse_parameters();
            if (first == 0 || second == 0) break;
            return nearest_time(draw_gamma(first, second, stream));
    }
    return parameters_[0];
}

}  // namespace lotflow
