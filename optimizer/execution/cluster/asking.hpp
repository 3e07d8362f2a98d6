#pragma once
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "optimizer/execution/cluster/service.hpp"

// The two ways to get work done on a cluster. In both, `service` is this rank's, and the helpers serve its like.
// Neither the results nor what is thrown depend on which rank did what.
namespace lotflow {

class Cluster;

/// Requests that do not depend on each other's replies, numbered from `first` up to `last`.
struct Questionnaire {
    std::size_t first = 0;
    std::size_t last = 0;
    std::function<std::string(std::size_t number)> request;
    std::function<void(std::size_t number, std::string_view reply)> receive;
    /// For a request whose effects on this rank are wanted.
    bool first_stays_here = false;
};

/// As work_in_order: both functions are called in the order of the numbers, and here on the calling thread. If a
/// request fails, all lower numbers are still received, no higher one is, and the exception comes out.
void ask_in_order(Cluster& cluster, Service& service, const Questionnaire& questions);

/// Waits for the reply, or throws what the request threw.
using Ask = std::function<std::string(std::string request)>;

/// Runs `count` conversations side by side, each on a thread that sleeps while it asks. If some throw, the exception
/// of the lowest number comes out when all have ended.
void converse(Cluster& cluster, Service& service, std::size_t count,
              const std::function<void(std::size_t number, const Ask& ask)>& conversation);

}  // namespace lotflow
