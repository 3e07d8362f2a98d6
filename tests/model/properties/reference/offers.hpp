#pragma once
#include <vector>

#include "tests/model/properties/cases/ranking.hpp"
#include "tests/model/properties/reference/lot.hpp"

namespace lotflow::properties {

/// A batch that a machine could start.
struct Offer {
    std::vector<Lot*> lots;
    /// Before this instant the batch is held; kNever if only a change in the fab can free it.
    Time held_until{};
};

/// The machine's offers, best first. `lots` is in sequence order.
[[nodiscard]] std::vector<Offer> offers_of(const Decision& decision, std::uint32_t machine, std::vector<Lot>& lots);

}  // namespace lotflow::properties
