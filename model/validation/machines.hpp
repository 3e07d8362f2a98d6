#pragma once
#include "model/scenario/name_index.hpp"
#include "model/scenario/scenario.hpp"
#include "model/validation/checker.hpp"

namespace lotflow::validation {

struct KnownMachine {
    const Machine* machine = nullptr;
    NameIndex<const Recipe*> recipes;
};

using KnownMachines = NameIndex<KnownMachine>;

/// Checks each machine by itself, and the transport between them.
[[nodiscard]] KnownMachines check_machines(const Scenario& scenario, Checker& check);

/// The recipe's mean time in microseconds. Reports it if the machine has no such recipe.
double check_recipe(const KnownMachine& machine, std::string_view name, const Position& position, Checker& check);

}  // namespace lotflow::validation
