#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/io/scenario_file.hpp"
#include "model/plan/resolving.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/execution/service.hpp"

// What other ranks are told. They read the same texts under the same settings as rank 0, and so have the same fabs.
namespace lotflow {

/// How a fab was read, in a form that can travel.
struct Origin {
    std::vector<SourceFile> sources{};
    std::vector<Setting> settings{};
    /// As `--rule` and `--policy` take them. Empty for the scenario's own.
    std::string rule{};
    std::string policy{};

    /// For a fab whose files are not known: its scenario as `to_yaml` writes it. Long tables of jobs do not fit in
    /// that.
    [[nodiscard]] static Origin of(const Fab& fab);

    [[nodiscard]] ScenarioFile file() const { return ScenarioFile::from_sources(sources); }
    [[nodiscard]] Fab fab() const;
    void transfer(Serialiser& state);
};

/// Describes both services of a search: scoring, and fresh runs.
struct SearchBriefing {
    Origin origin;
    std::uint64_t seed = 0;

    void transfer(Serialiser& state) { state(origin, seed); }
};

/// A helper's side of kScoringService.
[[nodiscard]] Answerer prepare_scoring(std::string_view description);

}  // namespace lotflow
