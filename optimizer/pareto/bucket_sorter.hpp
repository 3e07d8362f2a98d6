#pragma once
#include <cstdint>
#include <span>
#include <vector>

namespace lotflow {

/// Finds the order of a list of finite numbers: in linear time if they are spread out, and in n log n if they cluster.
/// It allocates only for a longer list than it has seen or was made for.
class BucketSorter {
public:
    explicit BucketSorter(std::size_t capacity = 0) { reserve(capacity); }

    /// The indices of `values` by rising value, equal values in index order. Valid until the next call.
    [[nodiscard]] std::span<const std::uint32_t> order_of(std::span<const double> values);

    /// The same for random keys, which lie in [0, 1). This saves a pass to find their range.
    [[nodiscard]] std::span<const std::uint32_t> order_of_keys(std::span<const double> keys) {
        return order_within(keys, 0, 1);
    }

private:
    void reserve(std::size_t size);
    std::span<const std::uint32_t> order_within(std::span<const double> values, double lowest, double highest);

    std::vector<std::uint32_t> bucket_starts_;
    std::vector<std::uint32_t> buckets_;
    std::vector<std::uint32_t> order_;
};

}  // namespace lotflow
