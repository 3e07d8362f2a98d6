// The batch policies that scenarios can name. docs/rules.md gives their formulas.
#include "model/rules/built_in.hpp"
#include "model/rules/deciders.hpp"

namespace lotflow {

std::vector<BatchPolicyType> built_in_batch_policies() {
    const ParameterType patience{"patience", 20};
    return {
        {.name = "greedy", .summary = "start with whatever is there"},
        {.name = "full", .summary = "wait for a full batch", .waits_until_full = true},
        {.name = "mbs", .summary = "minimum batch size: start once `min` jobs are there"},
        {.name = "dbh", .summary = "start at the coming arrival that saves the most waiting", .make = policies::dbh},
        {.name = "nach",
         .summary = "wait for the next arrival if that saves waiting",
         .parameters = {patience},
         .compares_families = true,
         .make = policies::nach},
        {.name = "nach_setup",
         .summary = "nach, counting the setups that the batch forces downstream",
         .parameters = {patience},
         .compares_families = true,
         .make = policies::nach_setup},
        {.name = "nach_compatible",
         .summary = "nach, where the arrival may lengthen the batch",
         .parameters = {patience},
         .compares_families = true,
         .make = policies::nach_compatible},
        {.name = "mcr",
         .summary = "start at the arrival with the least weighted waiting a unit of time",
         .make = policies::mcr},
        {.name = "rhcr", .summary = "mcr, decided again at every arrival", .make = policies::rhcr},
        {.name = "rhcr_downstream",
         .summary = "rhcr, counting the waiting at the next machine",
         .make = policies::rhcr_downstream},
        {.name = "timer_aware",
         .summary = "hold or trim a batch whose jobs would overstay their timer at the next machine",
         .parameters = {{"patience", 100}},
         .may_hold_full = true,
         .make = policies::timer_aware},
    };
}

}  // namespace lotflow
