#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/queues/free_tools.hpp"
#include "model/simulation/queues/line.hpp"
#include "model/simulation/queues/ranked_queue.hpp"
#include "model/simulation/queues/urgency_tree.hpp"

namespace lotflow {

/// A machine during a run: its queue and its free tools.
struct Station {
    /// A copy, to have it at hand.
    MachineRow machine;
    MachineId id{};
    FreeTools free_tools;
    std::uint32_t waiting = 0;
    /// One of its `trees` has been in use in this run.
    bool has_planted = false;
    /// It uses one of the two.
    RankedQueue queue;
    Line line;
    EventTicket hold_end{};
    /// One for each lane, if the machine's rules suit them. Only that of a long lane is in use.
    std::vector<UrgencyTree> trees{};

    /// Null if the lane's tree is not in use.
    [[nodiscard]] UrgencyTree* tree_of(LaneId lane) {
        if (!has_planted) return nullptr;
        UrgencyTree& tree = trees[machine.lanes.offset_of(lane)];
        return tree.empty() ? nullptr : &tree;
    }

    [[nodiscard]] bool may_start() const { return static_cast<std::uint32_t>(!free_tools.empty()) * waiting != 0; }
};

using Stations = Table<MachineId, Station>;

}  // namespace lotflow
