#include "optimizer/search/sweep.hpp"

#include <algorithm>
#include <utility>

namespace lotflow {

Sweep::Sweep(KeyLayout layout, std::vector<std::uint32_t> first_options)
    : layout_(std::move(layout)), first_options_(std::move(first_options)) {
    first_options_.resize(layout_.picks.size());
    for (std::size_t item = 0; item < layout_.order_keys; ++item) {
        keys_.push_back((static_cast<double>(item) + 0.5) / static_cast<double>(layout_.order_keys));
    }
    for (std::size_t index = 0; index < layout_.picks.size(); ++index) {
        keys_.push_back(layout_.picks[index].key_of(first_options_[index]));
    }
}

std::optional<std::vector<double>> Sweep::next() {
    if (is_over_) return std::nullopt;
    std::vector<double> point = keys_;
    const auto order = std::span(keys_).first(layout_.order_keys);
    is_over_ = !std::next_permutation(order.begin(), order.end());
    for (std::size_t index = 0; is_over_ && index < layout_.picks.size(); ++index) {
        const KeyLayout::Pick& pick = layout_.picks[index];
        double& key = keys_[layout_.order_keys + index];
        const std::uint32_t option = (pick.option_of(key) + 1) % pick.options;
        key = pick.key_of(option);
        is_over_ = option == first_options_[index];
    }
    return point;
}

}  // namespace lotflow
