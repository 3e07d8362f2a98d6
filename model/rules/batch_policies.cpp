#include "lotflow/model/rules/built_in.hpp"

namespace lotflow {

std::vector<BatchPolicyType> built_in_batch_policies() {
    return {
        {.name = "greedy", .summary = "start with the jobs that are there"},
        {.name = "full", .summary = "wait for a full batch", .waits_until_full = true},
    };
}

}  // namespace lotflow
