#pragma once
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/results/revision.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow {

/// The form of the file. It rises only if older versions could no longer take a checkpoint apart.
inline constexpr int kCheckpointFormat = 1;

/// It must rise whenever a search saves other fields, or would go on differently from the same ones. Checkpoints of
/// other revisions still open, but without their `state`.
inline constexpr int kSearchRevision = 1;

/// What a checkpoint keeps of a search.
struct SavedSearch {
    /// The evaluations and the front, as a solution file has them. Every version can go on from this.
    std::string result{};
    /// How the search has gone so far, as text.
    std::string log{};
    /// The `result` that the search began with, if it took over from another revision.
    std::string origin{};
    /// All that it takes to go on exactly. Absent if it is of another revision, or of another kind of processor.
    std::optional<std::string> state{};
    /// Of the figures in all these.
    int results_revision = kFirstResultsRevision;
};

/// Wraps one search, and refuses any other. After its first line, a checkpoint is a list of parts, each a line
/// "NAME BYTES", those bytes and a line end. A checksum of it all comes last. Parts that are not known are passed over.
class Checkpoint {
public:
    /// The number of threads is no part of a search's identity.
    Checkpoint(const Scenario& scenario, const OptimizeOptions& options);

    [[nodiscard]] std::string wrap(const SavedSearch& search) const;

    /// Throws InputError, at `file`, with the reason why this search cannot use `contents`.
    [[nodiscard]] SavedSearch unwrap(std::string_view contents, const Position& file) const;

private:
    /// Those whose difference can be named in a message.
    std::vector<std::pair<std::string_view, std::string>> traits_;
    std::string scenario_;
    std::string start_;
};

}  // namespace lotflow
