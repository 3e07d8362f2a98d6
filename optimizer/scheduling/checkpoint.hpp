#pragma once
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotflow/model/scenario/scenario.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow {

/// It must rise whenever a search saves other fields, or would go on differently from the same ones.
inline constexpr int kCheckpointFormat = 1;

/// Wraps the saved state of one search, and refuses that of any other. A checkpoint is a few lines of text that say
/// whose it is, then the state, then a checksum of it all.
class Checkpoint {
public:
    /// The number of threads is no part of a search's identity.
    Checkpoint(const Scenario& scenario, const OptimizeOptions& options);

    [[nodiscard]] std::string wrap(std::string_view state) const;

    /// The state within `contents`. Throws InputError, at `file`, with the reason why the search cannot use it.
    [[nodiscard]] std::string_view unwrap(std::string_view contents, const Position& file) const;

private:
    struct Trait {
        std::string_view name;
        std::string value;
        /// For a digest, which says nothing to the user: what a difference means.
        std::string_view difference{};
    };

    std::vector<Trait> traits_;
};

}  // namespace lotflow
