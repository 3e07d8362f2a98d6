#pragma once
#include <vector>

#include "tests/model/properties/reference/lot.hpp"

namespace lotflow::properties::reference {

/// A batch that a tool could take.
struct Offer {
    std::vector<Lot*> lots;
    /// Before this instant the batch is held; kNever if only a change in the fab can free it.
    Time held_until{};
};

/// The offers to the tool, best first. `lots` is in sequence order.
[[nodiscard]] std::vector<Offer> offers_to(const Tool& tool, std::vector<Lot>& lots, Time now);

/// Whether the lot's dedication and the tool's minimum run let it take the lot, which is in its queue.
[[nodiscard]] bool may_take(const Tool& tool, const Lot& lot, const std::vector<Lot>& lots);

}  // namespace lotflow::properties::reference
