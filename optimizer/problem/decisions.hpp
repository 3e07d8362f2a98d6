#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/io/scenario_file.hpp"
#include "model/results/revision.hpp"

namespace lotflow {

/// For each of `optimizer.decisions`, an index into its values.
using Picks = std::vector<std::uint32_t>;

/// The scenarios among which `optimizer.decisions` choose. Threads may share it.
class Decisions {
public:
    /// Tries the values. Throws InputError for one that fits neither the scenario nor any value of another decision.
    Decisions(const ScenarioFile& file, std::span<const Setting> settings);
    /// The paths then refer to the scenario as `to_yaml` writes it.
    explicit Decisions(const Fab& fab);

    /// The scenario before any decision.
    [[nodiscard]] const Fab& written() const { return written_; }
    [[nodiscard]] std::span<const Decision> all() const { return written_.scenario().optimizer.decisions; }
    /// A double, since there may be more than an integer holds.
    [[nodiscard]] double combinations() const;

    /// Whether that holds for the scenario as written, or under some value.
    [[nodiscard]] bool is_random() const { return is_random_; }
    [[nodiscard]] bool follows_sequence() const { return follows_sequence_; }

    /// The highest, likewise.
    [[nodiscard]] int results_revision() const { return results_revision_; }

    /// The values that change nothing; the first where a decision has none such.
    [[nodiscard]] const Picks& as_written() const { return as_written_; }
    /// As written, but for those of the settings that a decision offers.
    [[nodiscard]] Picks picks_of(std::span<const Setting> settings) const;
    [[nodiscard]] std::vector<Setting> settings_of(const Picks& picks) const;
    /// Throws InputError if the values do not fit together.
    [[nodiscard]] Fab fab_of(const Picks& picks) const;

private:
    void try_values();
    /// With the value, alone if that is valid and else beside values of other decisions. Throws InputError.
    [[nodiscard]] Fab fab_with_value(std::size_t decision, std::uint32_t value) const;
    [[nodiscard]] Fab fab_with(std::span<const Setting> changes) const;

    /// Absent only where there is no decision.
    std::optional<ScenarioFile> file_;
    std::vector<Setting> settings_;
    Fab written_;
    Picks as_written_;
    bool is_random_ = written_.is_random();
    int results_revision_ = lotflow::results_revision(written_);
    bool follows_sequence_ = written_.follows_sequence();
};

}  // namespace lotflow
