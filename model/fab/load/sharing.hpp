#pragma once
#include <vector>

#include "model/fab/ids.hpp"

// How the lots of steps with alternatives spread over their machines. A machine's level is its work per usable tool.
namespace lotflow {

/// The lots of one step that go to one machine, and what each takes of a tool, in microseconds.
struct Share {
    MachineId machine{};
    double work = 0;
    double maintenance = 0;
    /// By how much each raises the machine's level. Above 0.
    double rise = 0;
    double lots = 0;
};

/// Moves lots among each step's shares so that the highest level is as low as can be found, and the others are even.
/// Returns a level that some machine reaches however the lots are shared.
double even_out(std::vector<std::vector<Share>>& steps, Table<MachineId, double>& levels);

}  // namespace lotflow
