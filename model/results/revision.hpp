#pragma once
#include "model/fab/fab.hpp"

namespace lotflow {

/// That of release 0.1.0, whose files do not state one.
inline constexpr int kFirstResultsRevision = 1;

/// The last correction of lotflow that may have changed this fab's figures. Stored files carry it, so that figures from
/// before a correction are neither mixed with new ones nor taken for those of another scenario.
/// docs/compatibility.md lists the corrections.
[[nodiscard]] int results_revision(const Fab& fab);

}  // namespace lotflow
