#pragma once
#include <cstdint>
#include <map>

#include "engine/time.hpp"

namespace lotflow {

/// Quantiles of any number of non-negative times in bounded memory, to within 0.4%.
class Histogram {
public:
    void add(Time time);

    /// The smallest value that at least this share of the values do not exceed, in the unit. NaN with no values.
    [[nodiscard]] double quantile(double share, TimeUnit unit) const;

private:
    /// The values that agree in their nine leading bits. Their mean stands for them, which is exact if they are equal.
    struct Bucket {
        std::uint64_t count = 0;
        __uint128_t sum = 0;
    };

    std::map<std::uint64_t, Bucket> buckets_;
    std::uint64_t count_ = 0;
};

}  // namespace lotflow
