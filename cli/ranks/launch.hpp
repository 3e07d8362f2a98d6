#pragma once
#include <memory>
#include <optional>
#include <string_view>

#include "cli/arguments/command_line.hpp"
#include "optimizer/execution/network.hpp"

namespace lotflow::cli {

/// Whether a launcher such as mpirun or srun has started this process as one of several MPI ranks. Finding that out
/// takes only a look at the environment.
class Launch {
public:
    Launch();

    /// A rank other than 0. It runs no command, prints nothing, and at most helps.
    [[nodiscard]] bool is_follower() const { return has_ranks_ && rank_ > 0; }

    /// The other ranks, if there are any and the command shares its work. Every rank must call it for the same command.
    /// Throws std::runtime_error if they are needed and cannot be reached.
    [[nodiscard]] std::unique_ptr<Network> join(const Command& command) const;

private:
    [[nodiscard]] std::unique_ptr<Network> connect() const;
    void say(std::string_view remark) const;

    /// PMIx alone does not tell it.
    std::optional<int> size_;
    int rank_ = 0;
    bool has_ranks_ = false;
};

}  // namespace lotflow::cli
