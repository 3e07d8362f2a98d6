#pragma once
#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/io/importers/two_stage.hpp"
#include "model/io/scenario_file.hpp"
#include "model/results/revision.hpp"
#include "optimizer/experiments/studies/layout.hpp"

namespace lotflow {

/// A study whose cells have all been checked. It gives the fab and the seed of any run from the run's number alone,
/// so runs can be done anywhere and in any order. Threads may share one.
class Design {
public:
    /// Opens the study's scenarios, unless `files` has them. Throws InputError with the faults of all cells.
    explicit Design(Study study, std::vector<ScenarioFile> files = {});

    [[nodiscard]] const Study& study() const { return study_; }
    [[nodiscard]] const StudyLayout& layout() const { return layout_; }
    /// The same in all cells.
    [[nodiscard]] const std::vector<Objective>& objectives() const { return objectives_; }
    /// Whether the runs are simulations, and some cell has releases or an `until`. They then give kLongRunMeasures.
    [[nodiscard]] bool has_long_runs() const { return has_long_runs_; }
    /// The values of one point of a RunResult.
    [[nodiscard]] std::size_t point_size() const;
    [[nodiscard]] TimeUnit time_unit() const { return time_unit_; }
    [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }
    [[nodiscard]] const std::vector<ScenarioFile>& files() const { return files_; }
    /// The scenario and job files that the cells were read from.
    [[nodiscard]] const std::set<std::filesystem::path>& inputs() const { return inputs_; }
    /// Those files as they were read, in the form of SourceFile::bytes.
    [[nodiscard]] std::map<std::filesystem::path, std::string> input_bytes() const;
    /// Differs between studies whose runs differ. Labels and `split_by` do not count.
    [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }

    /// The highest of the cells.
    [[nodiscard]] int results_revision() const { return results_revision_; }

    [[nodiscard]] Fab fab(std::size_t test_case) const { return Fab(scenario(test_case, nullptr)); }
    /// What `lotflow generate` takes to make the instance. Only for a generated study.
    [[nodiscard]] TwoStageOptions generator_options(std::size_t test_case) const;
    [[nodiscard]] std::uint64_t seed(std::size_t run) const;
    /// Such as "jobs = 60, policy = full, instance 3".
    [[nodiscard]] std::string describe(std::size_t test_case) const;

private:
    /// One value at one path.
    struct Assignment {
        const std::string& path;
        const Level& level;
    };

    [[nodiscard]] std::vector<Assignment> assignments(std::size_t test_case) const;
    [[nodiscard]] Scenario scenario(std::size_t test_case, std::vector<Diagnostic>* warnings) const;
    void resolve_paths();
    void check_cells();
    void admit(std::size_t test_case, Scenario scenario);
    [[nodiscard]] Diagnostic in_study(Diagnostic problem, std::size_t test_case) const;

    Study study_;
    StudyLayout layout_;
    std::vector<ScenarioFile> files_;
    std::vector<Objective> objectives_;
    bool has_long_runs_ = false;
    TimeUnit time_unit_ = TimeUnit::hours;
    std::vector<Diagnostic> warnings_;
    std::set<std::filesystem::path> inputs_;
    std::uint64_t fingerprint_ = 0;
    int results_revision_ = kFirstResultsRevision;
};

}  // namespace lotflow
