#pragma once
#include <map>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "model/fab/tables.hpp"

namespace lotflow {

/// Turns steps into work, and collects each machine's lanes and families on the way.
class WorkCompiler {
public:
    /// A job's recipes, by step name.
    using Recipes = std::map<std::string_view, std::string_view>;

    /// The fab must have its machines.
    explicit WorkCompiler(FabTables& fab);

    /// The work of one of the step's alternatives. Its lane is numbered within its machine until `finish`.
    Work work_of(const Step& step, std::size_t option, const Recipes& recipes, int wafers);

    /// Numbers the lanes and fills in the setup times, once all routes are there.
    void finish();

private:
    /// A family has a name, or else is one written step.
    using Family = std::pair<std::string_view, const Step*>;

    /// A lane, and what its first step says of setups.
    struct Lane {
        std::uint32_t number = 0;
        Time setup_time{};
        bool any_setup = false;
    };

    struct Usage {
        std::unordered_map<std::string_view, const Distribution*> recipes;
        std::map<Family, Lane> lanes;
        std::map<Family, FamilyId> families;
    };

    void add_batch_limits(const Step& step, int wafers, Work& work);
    LaneId lane_of(MachineId id, const Step& step, const Family& family, bool may_batch);
    FamilyId family_id(MachineId machine, const Family& family);
    void add_setup_times(MachineId machine, const Setups& setups);

    FabTables& fab_;
    Table<MachineId, Usage> usage_;
    std::unordered_map<std::string_view, MachineId> machine_ids_;
};

}  // namespace lotflow
