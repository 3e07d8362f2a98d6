#pragma once
#include "model/validation/routes.hpp"

namespace lotflow::validation {

/// Checks the jobs and the release streams against their routes, and the size of them all.
void check_lots(const Scenario& scenario, const KnownMachines& machines, const NameIndex<KnownRoute>& routes,
                Checker& check);

}  // namespace lotflow::validation
