#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "optimizer/execution/serialiser.hpp"
#include "optimizer/search/black_box.hpp"

namespace lotflow {

/// Goes once through all orders and picks, like an odometer whose first wheel is the order.
class Sweep {
public:
    /// It begins with the rising order, and with these options of the picks; by default with their first.
    explicit Sweep(KeyLayout layout, std::vector<std::uint32_t> first_options = {});

    /// The keys of the next point, if one is left.
    [[nodiscard]] std::optional<std::vector<double>> next();
    void transfer(Serialiser& state) { state(keys_, is_over_); }

private:
    KeyLayout layout_;
    std::vector<std::uint32_t> first_options_;
    std::vector<double> keys_;
    bool is_over_ = false;
};

}  // namespace lotflow
