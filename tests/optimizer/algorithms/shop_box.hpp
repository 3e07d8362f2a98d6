#pragma once
#include <algorithm>
#include <map>
#include <vector>

#include "optimizer/search/neighbourhood.hpp"

namespace lotflow::testing {

using Lines = std::map<std::uint32_t, std::vector<std::uint32_t>>;

/// Six jobs of four operations on four resources. Each job's last operation may use any of the first three.
inline KeyLayout small_shop() {
    KeyLayout layout{.order_keys = 24};
    for (std::uint32_t item = 0; item < 24; ++item) {
        const bool is_last = item % 4 == 3;
        layout.chains.push_back(item / 4);
        layout.resources.push_back(is_last ? KeyLayout::kNone : (item + item / 4) % 4);
        if (is_last) layout.picks.push_back({.options = 3, .item = item, .resources = {0, 1, 2}});
    }
    return layout;
}

/// The items of small_shop() in the order that the keys stand for, each with its resource.
inline std::vector<std::pair<std::uint32_t, std::uint32_t>> decode_shop(std::span<const double> keys) {
    static const KeyLayout layout = small_shop();
    BucketSorter sorter;
    std::vector<std::uint32_t> done(6);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> items;
    for (const std::uint32_t key : sorter.order_of_keys(keys.first(24))) {
        const std::uint32_t job = key / 4;
        const std::uint32_t item = 4 * job + done[job]++;
        items.emplace_back(item,
                           item % 4 == 3 ? static_cast<std::uint32_t>(3 * keys[24 + job]) : layout.resources[item]);
    }
    return items;
}

/// The makespan of small_shop(), with uneven times.
class ShopBox final : public BlackBox {
public:
    [[nodiscard]] std::size_t key_count() const override { return 30; }
    [[nodiscard]] std::size_t objective_count() const override { return 1; }
    [[nodiscard]] KeyLayout layout() const override { return small_shop(); }
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override { return std::make_unique<Makespan>(); }

private:
    struct Makespan final : Evaluator {
        double evaluate(std::span<const double> keys, std::span<double> objectives) override {
            std::vector<double> jobs(6);
            std::vector<double> resources(4);
            for (const auto& [item, resource] : decode_shop(keys)) {
                const double time = 1 + (item * 37 + resource * 11) % 23;
                jobs[item / 4] = resources[resource] = std::max(jobs[item / 4], resources[resource]) + time;
            }
            objectives[0] = *std::max_element(jobs.begin(), jobs.end());
            return 0;
        }
    };
};

}  // namespace lotflow::testing
