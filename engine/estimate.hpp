#pragma once
#include <cstddef>
#include <span>

namespace lotflow {

/// What a sample says about the mean of its source.
struct Estimate {
    double mean = 0;  ///< NaN without a value.
    double sd = 0;    ///< Of the values, with divisor n - 1. NaN below two values.
    double ci95 = 0;  ///< Half the width of the mean's 95% interval, by Student's t. NaN below two values.
    std::size_t count = 0;
};

/// The interval holds for independent values. For paired samples, pass the differences.
[[nodiscard]] Estimate estimate_of(std::span<const double> values);

}  // namespace lotflow
