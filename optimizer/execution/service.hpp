#pragma once
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace lotflow {

/// Does one task, from its request to its reply. The reply depends on the request alone. Threads may share it.
using Answerer = std::function<std::string(std::string_view request)>;

/// Tasks that any process can do, since all that they need travels as bytes.
struct Service {
    /// Tells another process how to make its own Answerer from the description.
    std::string kind;
    /// Called only if another process is needed.
    std::function<std::string()> describe;
    /// This process's.
    Answerer answer;
    /// For the Cluster: the number of the briefing that told the other ranks of it.
    std::uint64_t briefing = 0;
};

}  // namespace lotflow
