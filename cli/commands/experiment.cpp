#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/output/progress.hpp"
#include "lotflow/cli/output/study_folder.hpp"
#include "lotflow/cli/page/pages.hpp"
#include "lotflow/cli/reports/runs_table.hpp"
#include "lotflow/cli/reports/study_report.hpp"
#include "lotflow/optimizer/studies/runner.hpp"
#include "lotflow/optimizer/studies/study_file.hpp"

namespace lotflow::cli {
namespace {

Design design_of(const ExperimentCommand& command) {
    const std::filesystem::path path = command.study.path;
    const TextFile file = read_text(path, limits::kYamlMegabytes);
    Diagnostics doubts;
    warn_of_guess(file, doubts);
    for (const Diagnostic& warning : doubts.warnings()) print_warning(warning);
    Study study = read_study(file, path.parent_path());
    if (command.rules && study.action != StudyAction::optimize) {
        throw InputError(option_position("--rules"),
                         "this study has no searches to set the rules against; make the rule a factor instead");
    }
    if (command.seed) study.seed = *command.seed;
    for (const std::string& assignment : command.study.settings) {
        const Setting setting = parse_setting(assignment);
        const Level level{.value = setting.value, .position = option_position("--set " + assignment)};
        study.constants.push_back({.path = setting.path, .levels = {level}});
    }
    Design design(std::move(study));
    static_cast<void>(runs_table(design));  // It refuses a clash of names, before any file is made.
    for (const Diagnostic& warning : design.warnings()) print_warning(warning);
    return design;
}

void finish_runs(const Design& design, unsigned threads, std::optional<StudyFolder>& folder,
                 std::vector<RunResult>& results) {
    Progress progress(results.size(), design.layout().run_count());
    perform_runs(design, results.size(), threads, [&](RunResult result) {
        if (folder) folder->add(results.size(), result);
        results.push_back(std::move(result));
        progress.advance();
    });
}

}  // namespace

void run(const ExperimentCommand& command) {
    const Design design = design_of(command);
    Paths inputs(design.inputs().begin(), design.inputs().end());
    inputs.emplace_back(command.study.path);
    const ReportDestination destination(command.output, StudyReport::file_names(command.rules), inputs);

    std::vector<RunResult> results;
    std::optional<StudyFolder> folder;
    if (command.output.folder) {
        folder.emplace(*command.output.folder, design, inputs, results);
    } else {
        print_message("Without --out the runs are not kept, and the study cannot be resumed.");
    }
    finish_runs(design, command.threads, folder, results);

    const std::vector<Measure> measures = measure_runs(design, results, command.threads);
    if (folder) folder->finish(measures);
    std::vector<RuleScore> scores;
    if (command.rules) scores = contest_rules(design, results, command.threads);
    const StudyReport report(design, measures, scores);
    destination.write(report, [&] { return study_page(design, report, command.study.path); });
}

}  // namespace lotflow::cli
