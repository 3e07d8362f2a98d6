#include "tests/model/properties/reference/dispatch.hpp"

#include <algorithm>
#include <utility>

#include "tests/model/properties/reference/offers.hpp"

namespace lotflow::properties::reference {
namespace {

/// In the order in which they are offered work.
std::vector<Tool*> free_tools(Shop& shop, std::uint32_t machine) {
    std::vector<Tool*> free;
    for (Tool& tool : shop.tools[machine]) {
        if (tool.free()) free.push_back(&tool);
    }
    if (shop.scenario.machines[machine].tool_order == ToolOrder::longest_idle) {
        std::ranges::stable_sort(free, {}, &Tool::turn);
    }
    return free;
}

/// The tool that gets the batch which `chooser` has chosen.
Tool& taker_of(const Offer& offer, Tool& chooser, Shop& shop) {
    const std::optional<Setups>& setup = chooser.settings->setup;
    if (!setup || setup->tool_choice == ToolChoice::lowest) return chooser;
    const Task& lead = *offer.lots.front()->queued_at(chooser.machine)->task;
    Tool* best = &chooser;
    for (Tool* tool : free_tools(shop, chooser.machine)) {
        const bool may =
            std::ranges::all_of(offer.lots, [&](const Lot* lot) { return may_take(*tool, *lot, shop.lots); });
        if (may && tool->setup_for(lead) < best->setup_for(lead)) best = tool;
    }
    return *best;
}

bool start_one_batch(Shop& shop, std::uint32_t machine) {
    for (Tool* tool : free_tools(shop, machine)) {
        for (const Offer& offer : offers_to(*tool, shop.lots, shop.now)) {
            if (offer.held_until > shop.now) continue;
            shop.take(offer.lots, taker_of(offer, *tool, shop));
            return true;
        }
    }
    return false;
}

}  // namespace

void start_free_tools(Shop& shop, std::uint32_t machine) {
    while (start_one_batch(shop, machine)) {
    }
}

Time end_of_first_hold(Shop& shop, std::uint32_t machine) {
    Time first = kNever;
    for (const Tool* tool : free_tools(shop, machine)) {
        for (const Offer& offer : offers_to(*tool, shop.lots, shop.now)) first = std::min(first, offer.held_until);
    }
    return first;
}

bool force_start(Shop& shop, std::uint32_t machine) {
    for (Tool* tool : free_tools(shop, machine)) {
        const int owed = std::exchange(tool->owed, 0);
        const std::vector<Offer> offers = offers_to(*tool, shop.lots, shop.now);
        tool->owed = owed;
        if (offers.empty()) continue;
        shop.take(offers.front().lots, taker_of(offers.front(), *tool, shop));
        return true;
    }
    return false;
}

}  // namespace lotflow::properties::reference
