#pragma once
#include <span>
#include <vector>

#include "model/simulation/dispatch/decision_view.hpp"

namespace lotflow {

/// Applies a machine's list of rules to some of its waiting lots.
class Ranking {
public:
    explicit Ranking(std::size_t most_lots) { tied_.reserve(most_lots); }

    /// The one that goes first, of at least one.
    Place& best_of(std::span<Place* const> places, const MachineRow& machine, const ShopView& view);

private:
    std::vector<Place*> tied_;
};

}  // namespace lotflow
