#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "model/io/option_values.hpp"
#include "model/io/scenario_file.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/limits.hpp"
#include "optimizer/experiments/studies/design.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/rule_contest.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/experiments/studies/study.hpp"
#include "optimizer/experiments/studies/study_file.hpp"
#include "report/calls.hpp"
#include "report/documents/study_report.hpp"
#include "report/folders/destination.hpp"
#include "report/folders/run_record.hpp"
#include "report/folders/study_folder.hpp"
#include "report/input/scenario_input.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/monitoring/progress.hpp"
#include "report/options/requests.hpp"
#include "report/parts/runs_table.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

Design design_of(const ExperimentRequest& request, const TextFile& file, const std::filesystem::path& folder,
                 const Monitor& monitor) {
    Diagnostics doubts;
    warn_of_guess(file, doubts);
    for (const Diagnostic& warning : doubts.warnings()) warn(monitor, warning);
    Study study = read_study(file, folder);
    if (request.compare_rules && study.action != StudyAction::optimize) {
        throw InputError(position_of("--compare-rules"),
                         "this study has no searches to set the rules against; make the rule a factor instead");
    }
    if (request.seed) study.seed = *request.seed;
    for (const std::string& assignment : request.settings) {
        const Setting setting = parse_setting(assignment);
        const Level level{.value = setting.value, .position = position_of("--set " + assignment)};
        study.constants.push_back({.path = setting.path, .levels = {level}});
    }
    Design design(std::move(study));
    static_cast<void>(runs_table(design));  // It refuses a clash of names, before any file is made.
    for (const Diagnostic& warning : design.warnings()) warn(monitor, warning);

    const std::optional<Host::Repeated>& repeated = host_of(monitor).repeated;
    if (repeated && repeated->fingerprint && repeated->fingerprint != fingerprint_of(design)) {
        warn(monitor, {file.position,
                       "the study is not as it was recorded; a copy was edited, or it names a file by its full path "
                       "and that file has changed"});
    }
    return design;
}

void finish_runs(const Design& design, unsigned threads, std::optional<StudyFolder>& folder,
                 std::vector<RunResult>& results, const Monitor& monitor) {
    const std::size_t total = design.layout().run_count();
    if (!results.empty()) note(monitor, {{}, fmt::format("{} of {} runs done earlier", results.size(), total)});
    Stage stage(monitor, "runs", total, results.size());
    const auto receive = [&](RunResult result) {
        if (folder) folder->add(results.size(), result);
        results.push_back(std::move(result));
        stage.advance();
    };
    perform_runs(design, results.size(), threads, receive, host_of(monitor).cluster, monitor.should_stop);
    stage.finish();
}

std::vector<RuleScore> rule_scores(const Design& design, std::span<const RunResult> results, unsigned threads,
                                   const Monitor& monitor) {
    Stage stage(monitor, "instances", design.layout().instance_count());
    const auto advance = [&] { stage.advance(); };
    std::vector<RuleScore> scores = contest_rules(design, results, threads, advance, monitor.should_stop);
    stage.finish();
    return scores;
}

}  // namespace

SavableResult experiment(const ExperimentRequest& given, const Monitor& monitor) {
    const ExperimentRequest request = checked("experiment", given);
    const Input source = source_of(request.study, monitor);
    const TextFile file = source.text ? decode_text(*source.text, position_of(source.path))
                                      : read_text(source.path, limits::kYamlMegabytes);
    // The study's folder refers to the design, which therefore stays in its place.
    const auto study = std::make_shared<FinishedStudy>(FinishedStudy{
        design_of(request, file, std::filesystem::path(source.path).parent_path(), monitor), request.study.path});
    const Design& design = study->design;

    const RunRecord record = record_of_study(command_of("experiment", request, monitor), source, file.text, design,
                                             StudyReport::file_names(request.compare_rules));
    Destination destination(request.out, record, monitor);
    std::optional<StudyFolder> folder;
    if (request.out) {
        folder.emplace(*request.out, design, study->results, monitor);
        destination.save_record(record);
    } else {
        note(monitor, {{}, "Without --out the runs are not kept, and the study cannot be resumed."});
    }
    finish_runs(design, request.threads, folder, study->results, monitor);

    study->measures = measure_runs(design, study->results, request.threads, monitor.should_stop);
    if (folder) folder->finish(study->measures);
    if (request.compare_rules) study->scores = rule_scores(design, study->results, request.threads, monitor);
    return destination.deliver<SavableResult>(std::make_shared<StudyReport>(record, study));
}

}  // namespace lotflow::report
