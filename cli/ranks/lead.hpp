#pragma once
#include <string>

#include "model/io/text/kept_files.hpp"
#include "optimizer/execution/cluster/cluster.hpp"

namespace lotflow::cli {

/// Rank 0 of several. It runs the command as a lone process would, and the commands that can share their work find it.
class Lead {
public:
    explicit Lead(Network& network);
    ~Lead();

    /// Null in a lone process.
    [[nodiscard]] static Lead* of_process();

    /// The helpers get the assignment when they are first needed, with all the files that have been read by then.
    /// `piece` is what a request is called in messages.
    [[nodiscard]] Cluster& assign(std::string assignment, unsigned threads, const char* piece);
    /// Says how much the helpers did.
    void sum_up() const;

private:
    KeptFiles files_;
    Cluster cluster_;
    const char* piece_ = nullptr;
};

/// An assignment as it reaches a helper.
struct Briefing {
    std::string assignment;
    KeptFiles::Contents files;

    /// Throws std::runtime_error if rank 0 is another version of lotflow.
    [[nodiscard]] static Briefing unpacked(std::string_view bytes);
};

}  // namespace lotflow::cli
