#pragma once
#include <span>
#include <string>
#include <vector>

#include "optimizer/experiments/replicate.hpp"
#include "optimizer/problem/variants.hpp"

namespace lotflow {

/// What one variant makes of a scenario's replications.
struct PairedRow {
    struct Figures {
        /// The scenario's objectives, and `scrapped`.
        Record objectives{};
        /// Those of kLongRunMeasures.
        Record measures{};
    };

    Variant variant{};
    Figures means{};
    /// This row less the first, replication by replication. Without values if the first failed.
    Figures differences{};
    /// Why a run could not finish. If it is not empty, there are no figures.
    std::string failure{};
};

/// Runs the replications of all variants with common random numbers. The first variant stays first, and the others
/// follow from best to worst: with `until` by work in process / throughput, which counts the lots that never finish;
/// otherwise by scrapped lots and then the first objective.
[[nodiscard]] std::vector<PairedRow> compare_paired(const Fab& fab, std::span<const Variant> variants,
                                                    const ReplicationOptions& options = {});

}  // namespace lotflow
