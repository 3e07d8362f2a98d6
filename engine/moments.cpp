#include "engine/moments.hpp"

#include <algorithm>

namespace lotflow {

double Moments::mean(TimeUnit unit) const {
    if (count_ == 0) return 0;
    return static_cast<double>(sum_) / (static_cast<double>(count_) * in_microseconds(length_of(unit)));
}

double Moments::variance(TimeUnit unit) const {
    if (count_ < 2) return 0;
    const auto count = static_cast<double>(count_);
    const double scale = (count - 1) * in_microseconds(length_of(unit)) * in_microseconds(length_of(unit));
    const auto sum = static_cast<double>(sum_);
    if (carries_ != 0) {
        const double squares = static_cast<double>(carries_) * 0x1p128 + static_cast<double>(squares_);
        return std::max(0.0, squares - sum * sum / count) / scale;
    }
    // Equal variances must give equal doubles, so the subtraction is done in integers wherever they hold it.
    if (__uint128_t scaled = 0; !__builtin_mul_overflow(squares_, count_, &scaled)) {
        return static_cast<double>(scaled - sum_ * sum_) / (count * scale);
    }
    const __uint128_t whole_mean = sum_ / count_;
    const __uint128_t rest = sum_ % count_;
    const __uint128_t about_whole_mean = squares_ - whole_mean * (sum_ + rest);
    return (static_cast<double>(about_whole_mean) - static_cast<double>(rest * rest) / count) / scale;
}

}  // namespace lotflow
