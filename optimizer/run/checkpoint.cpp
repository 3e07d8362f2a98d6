#include "optimizer/run/checkpoint.hpp"

#include <bit>
#include <charconv>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/io/scenario_writer.hpp"
#include "model/scenario/limits.hpp"
#include "optimizer/run/digest.hpp"

namespace lotflow {
namespace {

constexpr std::string_view kSignature = "lotflow checkpoint, format ";
constexpr std::size_t kDigestLength = 16;

std::string digest_of(std::string_view text) {
    Digest digest;
    add_text(digest, text);
    return fmt::format("{:0{}x}", digest.checksum(), kDigestLength);
}

std::string described(std::span<const Solution> solutions) {
    std::string text;
    for (const Solution& solution : solutions) {
        text += fmt::format("\n{}", fmt::join(solution.sequence, " "));
        for (const PlannedOperation& operation : solution.operations)
            text += fmt::format(",{} {}", operation.job, operation.step);
        for (const OperationChoice& choice : solution.choices)
            text += fmt::format(";{} {}", choice.alternative, static_cast<int>(choice.batch));
        for (const Setting& setting : solution.settings) text += fmt::format("|{}={}", setting.path, setting.value);
    }
    return text;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

[[noreturn]] void refuse(const Position& file, const std::string& cause) {
    throw InputError(file, cause + "; to start afresh, delete the file or name another");
}

/// What lies between the first line and the checksum.
std::string_view intact_body(std::string_view contents, const Position& file) {
    if (!contents.starts_with(kSignature) && !kSignature.starts_with(contents)) {
        throw InputError(file, "this is not a checkpoint of lotflow; name a file that does not exist yet");
    }
    std::string_view body = contents.substr(std::min(contents.size(), kSignature.size()));
    const std::string_view format = take_line(body);
    const bool is_number = !body.empty() && format.find_first_not_of("0123456789") == std::string_view::npos;
    if (is_number && format != fmt::to_string(kCheckpointFormat)) {
        throw InputError(file, fmt::format("the checkpoint has format {}, and this version of lotflow reads format {}; "
                                           "use a newer lotflow, or name another file",
                                           format, kCheckpointFormat));
    }
    if (body.size() < kDigestLength ||
        !body.ends_with(digest_of(contents.substr(0, contents.size() - kDigestLength)))) {
        refuse(file, "the checkpoint is damaged or cut short");
    }
    return body.substr(0, body.size() - kDigestLength);
}

using CheckpointParts = std::map<std::string_view, std::string_view>;

CheckpointParts parts_of(std::string_view body, const Position& file) {
    CheckpointParts parts;
    while (!body.empty()) {
        const std::string_view line = take_line(body);
        const std::string_view name = line.substr(0, line.find(' '));
        std::size_t size = body.size();
        if (name != line) std::from_chars(line.data() + name.size() + 1, line.data() + line.size(), size);
        if (size >= body.size()) refuse(file, "the checkpoint is damaged");
        parts[name] = body.substr(0, size);
        body.remove_prefix(size + 1);
    }
    return parts;
}

std::string search_revision() {
    return fmt::format("{}, {} bits, {}-endian", kSearchRevision, 8 * sizeof(std::size_t),
                       std::endian::native == std::endian::little ? "little" : "big");
}

/// The text itself, so that a version which spells scenarios differently still knows it. A huge one is not worth
/// saving every few seconds.
std::string identity_of(const Scenario& scenario) {
    constexpr std::size_t kLongestKept = 8 << 20;
    std::string yaml = to_yaml(scenario);
    return yaml.size() <= kLongestKept ? yaml : digest_of(yaml);
}

bool has_identity(std::string_view saved, const std::string& identity) {
    try {
        return saved == identity || identity_of(ScenarioFile::from_text(saved).read()) == identity;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

Checkpoint::Checkpoint(const Scenario& scenario, const OptimizeOptions& options)
    : scenario_(identity_of(scenario)), start_(digest_of(described(options.start_from))) {
    const OptimizerSettings& settings = scenario.optimizer;
    const bool is_unlimited = settings.evaluations == limits::kEvaluations;
    traits_ = {{"seed", fmt::to_string(options.seed)},
               {"algorithm", settings.algorithm.empty() ? "default" : settings.algorithm},
               {"population", fmt::to_string(settings.population)},
               {"evaluations", is_unlimited ? "unlimited" : fmt::to_string(settings.evaluations)}};
}

std::string Checkpoint::wrap(const SavedSearch& search) const {
    std::string contents = fmt::format("{}{}\n", kSignature, kCheckpointFormat);
    const auto add = [&](std::string_view name, std::string_view bytes) {
        contents += fmt::format("{} {}\n{}\n", name, bytes.size(), bytes);
    };
    for (const auto& [name, value] : traits_) add(name, value);
    add("start", start_);
    add("scenario", scenario_);
    add("result", search.result);
    add("log", search.log);
    add("origin", search.origin);
    add("revision", search_revision());
    if (search.results_revision != kFirstResultsRevision) add("results", fmt::to_string(search.results_revision));
    if (search.state) add("state", *search.state);
    return contents += digest_of(contents);
}

SavedSearch Checkpoint::unwrap(std::string_view contents, const Position& file) const {
    CheckpointParts parts = parts_of(intact_body(contents, file), file);
    for (const auto& [name, value] : traits_) {
        if (parts[name] == value) continue;
        refuse(file, fmt::format("the checkpoint has {} {}, but this search has {}", name, parts[name], value));
    }
    if (!has_identity(parts["scenario"], scenario_))
        refuse(file, "the checkpoint is of another scenario, or of other jobs or settings");
    if (parts["start"] != start_) refuse(file, "the checkpoint is of a search that started from other solutions");

    SavedSearch search{.result = std::string(parts["result"]),
                       .log = std::string(parts["log"]),
                       .origin = std::string(parts["origin"])};
    const std::string_view results = parts["results"];
    std::from_chars(results.data(), results.data() + results.size(), search.results_revision);
    if (parts["revision"] == search_revision() && parts.contains("state")) search.state = parts["state"];
    return search;
}

}  // namespace lotflow
