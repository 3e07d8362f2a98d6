#pragma once
#include <cstdint>

#include "tests/model/properties/reference/shop.hpp"

namespace lotflow::properties::reference {

/// Gives the machine's free tools all the batches that are not held.
void start_free_tools(Shop& shop, std::uint32_t machine);

/// When the first hold ends of a batch that a free tool of the machine could take.
[[nodiscard]] Time end_of_first_hold(Shop& shop, std::uint32_t machine);

/// Starts the machine's best batch in spite of any hold or minimum run, and says whether it had one.
[[nodiscard]] bool force_start(Shop& shop, std::uint32_t machine);

}  // namespace lotflow::properties::reference
