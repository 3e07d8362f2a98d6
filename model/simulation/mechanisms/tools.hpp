#pragma once
#include <cstdint>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/queues/index_set.hpp"

namespace lotflow {

/// Which tools are free, and which machines have reason to look at their queues.
class Tools {
public:
    explicit Tools(const FabTables& fab)
        : fab_(fab),
          free_(fab.machine_of_tool.size()),
          free_counts_(fab.machines.size()),
          awake_(fab.machines.size()) {}

    void reset() {
        for (const ToolId tool : fab_.machine_of_tool.ids()) free_.insert(tool);
        for (const MachineId machine : fab_.machines.ids()) free_counts_[machine] = fab_.machines[machine].tools.size();
        awake_.clear();
    }

    [[nodiscard]] bool has_free(MachineId machine) const { return free_counts_[machine] != 0; }
    [[nodiscard]] ToolId first_free(MachineId machine) const { return free_.first_in(fab_.machines[machine].tools); }

    void occupy(MachineId machine, ToolId tool) {
        free_.erase(tool);
        --free_counts_[machine];
    }

    void release(ToolId tool) {
        const MachineId machine = fab_.machine_of_tool[tool];
        free_.insert(tool);
        ++free_counts_[machine];
        awake_.insert(machine);
    }

    /// Something changed that may let the machine start.
    void wake(MachineId machine) { awake_.insert_if(has_free(machine), machine); }

    /// Takes the first machine that is awake; kNo if all sleep.
    [[nodiscard]] MachineId take_awake() {
        const MachineId machine = awake_.first_in(fab_.machines.ids());
        if (machine == fab_.machines.next_id()) return kNo<MachineId>;
        awake_.erase(machine);
        return machine;
    }

private:
    const FabTables& fab_;
    IndexSet<ToolId> free_;
    Table<MachineId, std::uint32_t> free_counts_;
    IndexSet<MachineId> awake_;
};

}  // namespace lotflow
