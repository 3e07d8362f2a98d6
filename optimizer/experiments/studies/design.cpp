#include "optimizer/experiments/studies/design.hpp"

#include <bit>

#include <fmt/format.h>

#include "engine/random.hpp"
#include "model/io/keys/scenario_keys.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/io/text/scalars.hpp"
#include "model/results/figures.hpp"
#include "model/scenario/spelling.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/experiments/studies/generator_parameters.hpp"
#include "optimizer/run/digest.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow {
namespace {

constexpr const char* kGeneratedFile = "the generated scenario";

enum Purpose : std::uint8_t { kInstance, kRun };

/// 48 bits stay below the 15 digits that a spreadsheet keeps.
std::uint64_t seed_from(RandomStream stream) { return stream() >> 16; }

Digest digest_of_definition(const Study& study) {
    Digest digest;
    add_text(digest, fmt::format("{} {} {} {} {}", study.is_generated(), study.instances, study.runs, study.seed,
                                 static_cast<int>(study.action)));
    for (const auto* group : {&study.constants, &study.factors}) {
        add_text(digest, fmt::to_string(group->size()));
        for (const Factor& factor : *group) {
            add_text(digest, fmt::format("{} {}", factor.path, factor.levels.size()));
            for (const Level& level : factor.levels) add_text(digest, level.value);
        }
    }
    return digest;
}

/// Lets the search itself say whether it can work on the scenario.
void try_search(Scenario scenario, std::uint64_t seed) {
    scenario.optimizer.evaluations = 1;
    try {
        static_cast<void>(optimize(Fab(std::move(scenario)), {.seed = seed, .threads = 1}));
    } catch (const SimulationError&) {
        return;  // No fault of the input. The run will meet it again, and report it with its seed.
    }
}

void require_an_end(const Fab& fab) {
    if (!fab.is_endless() || fab.scenario().simulation.until) return;
    throw InputError(fab.scenario().source.of("releases"), "a run needs an end: set simulation.until, or pass --until");
}

}  // namespace

Design::Design(Study study, std::vector<ScenarioFile> files)
    : study_(std::move(study)),
      layout_(study_),
      files_(std::move(files)),
      inputs_(study_.scenarios.begin(), study_.scenarios.end()) {
    resolve_paths();
    while (files_.size() < study_.scenarios.size())
        files_.push_back(ScenarioFile::open(study_.scenarios[files_.size()]));
    check_cells();
}

std::map<std::filesystem::path, std::string> Design::input_bytes() const {
    std::map<std::filesystem::path, std::string> all;
    for (const ScenarioFile& file : files_) {
        for (SourceFile& source : file.sources()) {
            if (inputs_.contains(source.path)) all.emplace(source.path, std::move(source.bytes));
        }
    }
    return all;
}

void Design::resolve_paths() {
    Diagnostics diagnostics;
    // Constants may repeat, since the command line overrides the file. A factor would silently override either.
    std::set<std::string> paths;
    for (auto* group : {&study_.constants, &study_.factors}) {
        for (Factor& factor : *group) {
            const Position& position = factor.levels.at(0).position;
            try {
                if (study_.is_generated()) factor.path = path_of_parameter(factor.path);
            } catch (const ValueError& error) {
                diagnostics.error(position, error.what());
            }
            if (paths.insert(factor.path).second || group == &study_.constants) continue;
            diagnostics.error(
                position, fmt::format("{} is set twice; keep the factor or the other setting", in_quotes(factor.path)));
        }
    }
    diagnostics.throw_errors();
}

void Design::check_cells() {
    Digest digest = digest_of_definition(study_);
    std::vector<Diagnostic> problems;
    std::set<std::string> seen;
    // Many cells share a fault, and one of them is enough to name.
    const auto note = [&](std::vector<Diagnostic>& list, const Diagnostic& problem, std::size_t test_case) {
        if (seen.insert(problem.text()).second) list.push_back(in_study(problem, test_case));
    };
    for (std::size_t test_case = 0; test_case < layout_.case_count(); ++test_case) {
        // The generated instances of a cell differ only in their random draws.
        if (study_.is_generated() && layout_.number_in_cell(test_case) > 0) continue;
        std::vector<Diagnostic> warnings;
        try {
            Scenario cell = scenario(test_case, &warnings);
            if (!study_.is_generated()) add_text(digest, to_yaml(cell));
            admit(test_case, std::move(cell));
        } catch (const InputError& error) {
            for (const Diagnostic& problem : error.problems()) note(problems, problem, test_case);
        }
        for (const Diagnostic& warning : warnings) note(warnings_, warning, test_case);
        if (problems.size() >= Diagnostics::kMaxErrors) break;
    }
    if (!problems.empty()) throw InputError(std::move(problems));
    fingerprint_ = digest.checksum();
}

void Design::admit(std::size_t test_case, Scenario scenario) {
    if (objectives_.empty()) {
        objectives_ = scenario.objectives;
        time_unit_ = scenario.time_unit;
    }
    if (scenario.objectives != objectives_ || scenario.time_unit != time_unit_) {
        throw InputError(scenario.source.of(scenario.time_unit != time_unit_ ? "time_unit" : "objectives"),
                         "all cells of a study must have the same objectives and time unit, to be comparable");
    }
    if (const auto& jobs = scenario.source.of(kJobsFileKey).file; jobs && *jobs != kGeneratedFile)
        inputs_.emplace(*jobs);
    results_revision_ = std::max(results_revision_, lotflow::results_revision(Fab(scenario)));
    if (study_.action == StudyAction::optimize) {
        try_search(std::move(scenario), seed(test_case * layout_.runs_per_case()));
    } else if (scenario.simulation.until || !scenario.releases.empty()) {
        has_long_runs_ = true;
        require_an_end(Fab(std::move(scenario)));
    }
}

std::size_t Design::point_size() const { return objectives_.size() + (has_long_runs_ ? kLongRunMeasures.size() : 0); }

Diagnostic Design::in_study(Diagnostic problem, std::size_t test_case) const {
    const std::string file = problem.position.file ? *problem.position.file : kGeneratedFile;
    for (const Assignment& assignment : assignments(test_case)) {
        if (file != fmt::format("--set {}={}", assignment.path, assignment.level.value)) continue;
        return {assignment.level.position, std::move(problem.message)};
    }
    if (file == kGeneratedFile) problem.position = study_.source.of("factors");
    problem.message += fmt::format(" (with {})", describe(test_case));
    return problem;
}

std::vector<Design::Assignment> Design::assignments(std::size_t test_case) const {
    std::vector<Assignment> all;
    all.reserve(study_.constants.size() + study_.factors.size());
    for (const Factor& constant : study_.constants) all.push_back({constant.path, constant.levels.front()});
    for (std::size_t index = 0; index < study_.factors.size(); ++index) {
        const Factor& factor = study_.factors[index];
        all.push_back({factor.path, factor.levels[layout_.level_of(test_case, index)]});
    }
    return all;
}

TwoStageOptions Design::generator_options(std::size_t test_case) const {
    TwoStageOptions options;
    for (const Assignment& assignment : assignments(test_case)) {
        try {
            set_parameter(options, assignment.path, assignment.level.value);
        } catch (const ValueError& error) {
            throw InputError(assignment.level.position, fmt::format("{}: {}", assignment.path, error.what()));
        }
    }
    // By the values, not by their places in the file, so that other studies can meet the same instances.
    options.seed = seed_from(
        RandomStream(study_.seed, {kInstance, static_cast<std::uint64_t>(options.jobs), options.spread_ready ? 1U : 0U,
                                   std::bit_cast<std::uint64_t>(options.tightness),
                                   std::bit_cast<std::uint64_t>(options.range), layout_.number_in_cell(test_case)}));
    return options;
}

std::uint64_t Design::seed(std::size_t run) const {
    const std::size_t test_case = layout_.case_of(run);
    const std::uint64_t instance =
        study_.is_generated() ? generator_options(test_case).seed : layout_.number_in_cell(test_case);
    return seed_from(RandomStream(study_.seed, {kRun, instance, layout_.repeat_of(run)}));
}

Scenario Design::scenario(std::size_t test_case, std::vector<Diagnostic>* warnings) const {
    std::vector<Setting> settings;
    for (const Assignment& assignment : assignments(test_case)) {
        if (study_.is_generated() && shapes_instance(assignment.path)) continue;
        settings.push_back({assignment.path, assignment.level.value});
    }
    if (!study_.is_generated()) return files_[layout_.number_in_cell(test_case)].read(settings, warnings);
    // Warnings about a random instance, such as a machine that no job happens to visit, are nothing to act on.
    const std::string yaml = to_yaml(generate_two_stage(generator_options(test_case)));
    return ScenarioFile::from_text(yaml, kGeneratedFile).read(settings);
}

std::string Design::describe(std::size_t test_case) const {
    std::string text;
    for (std::size_t index = 0; index < study_.factors.size(); ++index) {
        const Factor& factor = study_.factors[index];
        text += fmt::format("{} = {}, ", factor.name, factor.levels[layout_.level_of(test_case, index)].label);
    }
    return text + fmt::format("instance {}", layout_.number_in_cell(test_case) + 1);
}

}  // namespace lotflow
