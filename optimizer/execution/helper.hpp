#pragma once
#include <functional>
#include <string_view>

#include "optimizer/execution/network.hpp"
#include "optimizer/execution/service.hpp"

namespace lotflow {

/// Makes this process's Answerer for another's Service. It owns all that it needs.
using PrepareService = std::function<Answerer(std::string_view kind, std::string_view description)>;

/// The whole life of a rank other than 0: it does what the Cluster there asks, until it is dismissed. It then closes
/// the network.
void serve(Network& network, const PrepareService& prepare);

}  // namespace lotflow
