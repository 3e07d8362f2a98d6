#pragma once
#include "model/fab/tables.hpp"

namespace lotflow {

/// Resolves what the steps of a route say of each other: timers, rework, dedication and remaining work.
/// The steps must have their work.
void link_steps(RouteRow& route, bool has_transport);

}  // namespace lotflow
