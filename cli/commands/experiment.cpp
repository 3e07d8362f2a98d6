#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/input/option.hpp"
#include "cli/input/scenario_input.hpp"
#include "cli/output/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/progress.hpp"
#include "cli/output/study_folder.hpp"
#include "cli/page/pages.hpp"
#include "cli/reports/runs_table.hpp"
#include "cli/reports/study_report.hpp"
#include "model/io/option_values.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/experiments/studies/study_file.hpp"

namespace lotflow::cli {
namespace {

Design design_of(const ExperimentCommand& command, const TextFile& file, const std::filesystem::path& folder) {
    Diagnostics doubts;
    warn_of_guess(file, doubts);
    for (const Diagnostic& warning : doubts.warnings()) print_warning(warning);
    Study study = read_study(file, folder);
    if (command.rules && study.action != StudyAction::optimize) {
        throw InputError(option_position("--compare-rules"),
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

std::string fingerprint_of(const Design& design) { return fmt::format("{:016x}", design.fingerprint()); }

RunRecord record_of(const ExperimentCommand& command, const Design& design, const FileText& study) {
    RunRecord record = record_of_study(command.output, design.study().seed, study, design.input_bytes());
    record.fingerprint = fingerprint_of(design);
    record.files = StudyFolder::file_names();
    return record;
}

std::vector<RuleScore> rule_scores(const Design& design, std::span<const RunResult> results, unsigned threads) {
    Progress progress("instances", design.layout().instance_count());
    return contest_rules(design, results, threads, [&] { progress.advance(); });
}

void finish_runs(const Design& design, unsigned threads, Cluster* cluster, std::optional<StudyFolder>& folder,
                 std::vector<RunResult>& results) {
    const std::size_t total = design.layout().run_count();
    if (!results.empty()) print_message(fmt::format("{} of {} runs done earlier", results.size(), total));
    Progress progress("runs", total, results.size());
    const auto receive = [&](RunResult result) {
        if (folder) folder->add(results.size(), result);
        results.push_back(std::move(result));
        progress.advance();
    };
    perform_runs(design, results.size(), threads, receive, cluster);
}

}  // namespace

void run(const ExperimentCommand& command, Cluster* cluster) {
    const std::filesystem::path path = file_to_read(command.study);
    const TextFile file = read_text(path, limits::kYamlMegabytes);
    const Design design = design_of(command, file, path.parent_path());
    if (command.fingerprint && command.fingerprint != fingerprint_of(design)) {
        print_warning({file.position,
                       "the study is not as it was recorded; a copy was edited, or it names a file by "
                       "its full path and that file has changed"});
    }
    Paths inputs(design.inputs().begin(), design.inputs().end());
    inputs.push_back(path);
    ReportDestination destination(command.output, StudyReport::file_names(command.rules), inputs,
                                  record_of(command, design, {path, file.text}));

    std::vector<RunResult> results;
    std::optional<StudyFolder> folder;
    if (command.output.folder) {
        folder.emplace(*command.output.folder, design, results);
        destination.save_record();
    } else {
        print_message("Without --out the runs are not kept, and the study cannot be resumed.");
    }
    finish_runs(design, command.threads, cluster, folder, results);

    const std::vector<Measure> measures = measure_runs(design, results, command.threads);
    if (folder) folder->finish(measures);
    std::vector<RuleScore> scores;
    if (command.rules) scores = rule_scores(design, results, command.threads);
    const StudyReport report(design, measures, scores);
    destination.write(report, [&] { return study_page(design, report, command.study.path); });
}

}  // namespace lotflow::cli
