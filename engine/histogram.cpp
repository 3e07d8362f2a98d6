#include "engine/histogram.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace lotflow {

void Histogram::add(Time time) {
    constexpr int kKeptBits = 9;
    const auto value = static_cast<std::uint64_t>(time.count());
    const int dropped = std::max(64 - std::countl_zero(value) - kKeptBits, 0);
    Bucket& bucket = buckets_[value >> dropped << dropped];
    ++bucket.count;
    bucket.sum += value;
    ++count_;
}

double Histogram::quantile(double share, TimeUnit unit) const {
    std::uint64_t seen = 0;
    for (const auto& [lowest, bucket] : buckets_) {
        seen += bucket.count;
        if (static_cast<double>(seen) / static_cast<double>(count_) < share) continue;
        return in_units(Time{static_cast<std::int64_t>(bucket.sum / bucket.count)}, unit);
    }
    return std::numeric_limits<double>::quiet_NaN();
}

}  // namespace lotflow
