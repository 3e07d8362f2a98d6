#include "optimizer/pareto/bucket_sorter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lotflow {
namespace {

constexpr std::size_t kBucketsPerValue = 2;
// Uniform values need far less than one move each.
constexpr std::size_t kMovesPerValue = 8;

/// One pass of bubble sort, with no branch to mispredict. It settles all buckets of two, which leaves little to insert.
void settle_pairs(std::span<const double> values, std::span<std::uint32_t> order) {
    std::uint32_t carried = order[0];
    double largest = values[carried];
    for (std::size_t next = 1; next < order.size(); ++next) {
        const std::uint32_t index = order[next];
        const double value = values[index];
        const std::uint32_t swap_bits = (carried ^ index) & -static_cast<std::uint32_t>(value < largest);
        order[next - 1] = carried ^ swap_bits;
        carried = index ^ swap_bits;
        largest = std::max(largest, value);
    }
    order.back() = carried;
}

/// A stable insertion sort that gives up, and returns false, where the order is far from sorted.
bool finish_by_insertion(std::span<const double> values, std::span<std::uint32_t> order) {
    const std::size_t move_limit = kMovesPerValue * order.size();
    std::size_t moves = 0;
    double largest = values[order[0]];
    for (std::size_t next = 1; next < order.size(); ++next) {
        const std::uint32_t index = order[next];
        const double value = values[index];
        if (value >= largest) {
            largest = value;
            continue;
        }
        std::size_t place = next;
        do {
            order[place] = order[place - 1];
        } while (--place > 0 && values[order[place - 1]] > value);
        order[place] = index;
        moves += next - place;
        if (moves > move_limit) return false;
    }
    return true;
}

void sort_by_comparison(std::span<const double> values, std::span<std::uint32_t> order) {
    std::sort(order.begin(), order.end(), [values](std::uint32_t left, std::uint32_t right) {
        return values[left] != values[right] ? values[left] < values[right] : left < right;
    });
}

}  // namespace

void BucketSorter::reserve(std::size_t size) {
    if (size <= order_.size()) return;
    bucket_starts_.resize(kBucketsPerValue * size + 1);
    buckets_.resize(size);
    order_.resize(size);
}

std::span<const std::uint32_t> BucketSorter::order_of(std::span<const double> values) {
    if (values.empty()) return {};
    double lowest = values[0];
    double highest = values[0];
    for (const double value : values) {
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
    }
    return order_within(values, lowest, highest);
}

std::span<const std::uint32_t> BucketSorter::order_within(std::span<const double> values, double lowest,
                                                          double highest) {
    const std::size_t size = values.size();
    if (size == 0) return {};
    reserve(size);
    const std::span order(order_.data(), size);
    const std::span buckets(buckets_.data(), size);
    const std::size_t last_bucket = kBucketsPerValue * size;
    const std::span starts(bucket_starts_.data(), last_bucket + 1);

    // Where the range is empty or beyond a double, everything goes into the first bucket.
    const double stretch = static_cast<double>(last_bucket) / (highest - lowest);
    const double scale = std::isnormal(stretch) ? stretch : 0;
    const double origin = std::isnormal(stretch) ? lowest : 0;

    std::fill(starts.begin(), starts.end(), 0U);
    for (std::size_t index = 0; index < size; ++index) {
        const auto scaled = static_cast<std::int64_t>((values[index] - origin) * scale);
        const std::size_t bucket = std::min(static_cast<std::size_t>(scaled), last_bucket);
        buckets[index] = static_cast<std::uint32_t>(bucket);
        ++starts[bucket];
    }
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (std::uint32_t index = 0; index < size; ++index) order[starts[buckets[index]]++] = index;

    settle_pairs(values, order);
    if (!finish_by_insertion(values, order)) sort_by_comparison(values, order);
    return order;
}

}  // namespace lotflow
