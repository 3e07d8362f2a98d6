#pragma once
#include <memory>
#include <memory_resource>

#include "model/simulation/lot.hpp"

namespace lotflow {

/// Owns the arrays whose lengths depend on a lot's route.
class LotMemory {
public:
    /// Gives the lot an origin and the arrays for it. The lot must not move afterwards.
    void equip(Lot& lot, const OriginRow& origin) {
        const RouteRow& route = *origin.route;
        lot.origin = origin;
        lot.place.lot = &lot;
        lot.clocks = make<Clock>(route.timers.size());
        lot.remembered_tools = make<std::uint32_t>(route.remembered_tools);
        lot.detours = make<Detour>(detour_count(route));
        lot.other_places = make<Place>(route.most_alternatives);
        for (Place& place : std::span(lot.other_places, route.most_alternatives)) place.lot = &lot;
    }

    [[nodiscard]] static std::size_t bytes_of_lot(const RouteRow& route) {
        return sizeof(Lot) + route.timers.size() * sizeof(Clock) + route.remembered_tools * sizeof(std::uint32_t) +
               route.most_alternatives * sizeof(Place) + detour_count(route) * sizeof(Detour);
    }

    /// Makes the lot forget its clocks, its tools and its detours.
    static void wipe(Lot& lot) {
        std::fill_n(lot.clocks, lot.route().timers.size(), Clock{});
        std::fill_n(lot.remembered_tools, lot.route().remembered_tools, kAnyTool);
        lot.tool = kAnyTool;
        lot.place.has_detour = false;
        for (Place& place : std::span(lot.other_places, lot.route().most_alternatives)) place.has_detour = false;
    }

private:
    [[nodiscard]] static std::size_t detour_count(const RouteRow& route) {
        return route.most_alternatives == 0 ? 0 : route.most_alternatives + 1;
    }

    template <class Item>
    Item* make(std::size_t count) {
        if (count == 0) return nullptr;
        Item* const items = std::pmr::polymorphic_allocator<Item>(&arena_).allocate(count);
        std::uninitialized_value_construct_n(items, count);
        return items;
    }

    std::pmr::monotonic_buffer_resource arena_;
};

}  // namespace lotflow
