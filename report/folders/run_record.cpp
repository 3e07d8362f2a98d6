#include "report/folders/run_record.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/text/text_file.hpp"
#include "report/formats/json.hpp"
#include "report/input/solution_file.hpp"

namespace lotflow::report {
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

RunRecord record_of(std::vector<std::string> command, std::uint64_t seed, const Input& source,
                    std::vector<std::string> files) {
    RunRecord record{
        .version = LOTFLOW_VERSION, .command = std::move(command), .seed = seed, .files = std::move(files)};
    record.files.emplace_back(kPageFile);
    if (!source.text) record.sources.emplace_back(source.path);
    return record;
}

}  // namespace

void RunRecord::add_solution(const Input& file, std::string text) {
    if (!file.text) sources.emplace_back(file.path);
    solution = kRecordedSolution;
    copies.push_back({{kRecordedSolution, std::move(text)}});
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

RunRecord record_of_scenario(std::vector<std::string> command, std::uint64_t seed, const Input& source, const Fab& fab,
                             std::vector<std::string> files) {
    RunRecord record = record_of(std::move(command), seed, source, std::move(files));
    record.input = kResolvedScenario;
    record.resolved = fab;
    if (const auto& jobs = fab.scenario().source.of(kJobsFileKey).file) record.sources.emplace_back(*jobs);
    return record;
}

RunRecord record_of_study(std::vector<std::string> command, const Input& source, const std::string& text,
                          const Design& design, std::vector<std::string> files) {
    std::map<std::filesystem::path, std::string> texts{{full_path(source.path), text}};
    for (const auto& [file, bytes] : design.input_bytes()) {
        // A repetition could not open a pipe again.
        if (std::filesystem::is_regular_file(file)) texts.emplace(full_path(file), bytes);
    }
    std::filesystem::path root = full_path(source.path).parent_path();
    for (const auto& entry : texts) {
        while (!lies_within(entry.first, root)) root = root.parent_path();
    }
    const auto copy_of = [&](const std::filesystem::path& file) {
        return kRecordedInputs / file.lexically_relative(root);
    };

    RunRecord record = record_of(std::move(command), design.study().seed, source, std::move(files));
    record.input = copy_of(full_path(source.path)).string();
    record.fingerprint = fingerprint_of(design);
    for (auto& [file, contents] : texts) record.copies.push_back({{copy_of(file), std::move(contents)}, file});
    record.sources.insert(record.sources.end(), design.inputs().begin(), design.inputs().end());
    return record;
}

std::string fingerprint_of(const Design& design) { return fmt::format("{:016x}", design.fingerprint()); }

RunRecord read_record(const std::filesystem::path& file) {
    const TextFile text = read_text(file);
    try {
        const auto document = nlohmann::ordered_json::parse(text.text);
        check_result_format(document.at("format").get<std::uint64_t>(), text.position);
        const auto text_at = [&](const char* key) { return document.at(key).get<std::string>(); };
        RunRecord record{.version = text_at("version"),
                         .command = document.at("command").get<std::vector<std::string>>(),
                         .seed = document.at("seed").get<std::uint64_t>(),
                         .input = text_at("input")};
        if (document.contains("files")) record.files = document.at("files").get<std::vector<std::string>>();
        if (document.contains("solution")) record.solution = text_at("solution");
        if (document.contains("fingerprint")) record.fingerprint = text_at("fingerprint");
        if (document.contains("stopped_by"))
            record.early_end = {document.at("stopped_after").get<std::uint64_t>(),
                                text_at("stopped_by") == "interrupt"};
        return record;
    } catch (const nlohmann::json::exception& error) {
        const std::string cause = error.what();
        throw InputError(text.position, "this is not a whole record of a run:" + cause.substr(cause.find(']') + 1));
    }
}

}  // namespace lotflow::report
