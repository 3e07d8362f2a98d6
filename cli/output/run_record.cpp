#include "cli/output/run_record.hpp"

#include <algorithm>
#include <map>

#include "cli/command_line.hpp"
#include "cli/output/json.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/io/text/text_file.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kResolvedScenario = "resolved-scenario.yaml";
constexpr const char* kRecordedSolution = "recorded-solution.json";
constexpr const char* kRecordedInputs = "recorded-inputs";

std::filesystem::path full_path(const std::filesystem::path& path) {
    return std::filesystem::absolute(path).lexically_normal();
}

bool lies_within(const std::filesystem::path& file, const std::filesystem::path& folder) {
    return std::ranges::mismatch(folder, file).in1 == folder.end();
}

}  // namespace

void RunRecord::add_solution(std::string text) {
    solution = kRecordedSolution;
    copies.push_back({kRecordedSolution, std::move(text)});
}

std::string RunRecord::json() const {
    std::vector<Json::Member> members{{"version", Json::value(version)},
                                      {"command", Json::texts(command)},
                                      {"seed", Json::value(seed)},
                                      {"input", Json::value(input)}};
    if (solution) members.push_back({"solution", Json::value(*solution)});
    if (fingerprint) members.push_back({"fingerprint", Json::value(*fingerprint)});
    if (early_end) {
        members.push_back({"stopped_by", Json::value(early_end->is_interrupt ? "interrupt" : "time_limit")});
        members.push_back({"stopped_after", Json::value(early_end->evaluations)});
    }
    members.push_back({"files", Json::texts(files)});
    return Json::document(members);
}

RunRecord record_of_scenario(const OutputOptions& output, std::uint64_t seed, const Scenario& scenario) {
    if (!output.folder) return {};
    RunRecord record{.version = version(), .command = output.words, .seed = seed, .input = kResolvedScenario};
    record.copies.push_back({kResolvedScenario, to_yaml(scenario)});
    return record;
}

RunRecord record_of_study(const OutputOptions& output, std::uint64_t seed, const FileText& study,
                          const std::map<std::filesystem::path, std::string>& scenario_files) {
    if (!output.folder) return {};
    std::map<std::filesystem::path, std::string> texts{{full_path(study.path), study.text}};
    for (const auto& [file, bytes] : scenario_files) {
        // A pipe has no place among the copies.
        if (std::filesystem::is_regular_file(file)) texts.emplace(full_path(file), bytes);
    }
    std::filesystem::path root = full_path(study.path).parent_path();
    for (const auto& entry : texts) {
        while (!lies_within(entry.first, root)) root = root.parent_path();
    }
    const auto copy_of = [&](const std::filesystem::path& file) {
        return kRecordedInputs / file.lexically_relative(root);
    };

    RunRecord record{
        .version = version(), .command = output.words, .seed = seed, .input = copy_of(full_path(study.path)).string()};
    for (auto& [file, text] : texts) {
        // A study may be resumed from its own copies.
        if (!is_same_file(file, *output.folder / copy_of(file)))
            record.copies.push_back({copy_of(file), std::move(text)});
    }
    return record;
}

}  // namespace lotflow::cli
