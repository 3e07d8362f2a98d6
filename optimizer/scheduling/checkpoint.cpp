#include "lotflow/optimizer/scheduling/checkpoint.hpp"

#include <bit>

#include <fmt/format.h>

#include "lotflow/model/readers/scenario_writer.hpp"
#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/optimizer/studies/digest.hpp"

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
        refuse(file, fmt::format("the checkpoint has format {}, and this version of lotflow reads format {}", format,
                                 kCheckpointFormat));
    }
    if (body.size() < kDigestLength ||
        !body.ends_with(digest_of(contents.substr(0, contents.size() - kDigestLength)))) {
        refuse(file, "the checkpoint is damaged or cut short");
    }
    return body.substr(0, body.size() - kDigestLength);
}

}  // namespace

Checkpoint::Checkpoint(const Scenario& scenario, const OptimizeOptions& options) {
    const OptimizerSettings& settings = scenario.optimizer;
    const bool is_unlimited = settings.evaluations == limits::kEvaluations;
    // The digests come last, so that a difference which can be named is.
    traits_ = {{"byte order", std::endian::native == std::endian::little ? "little-endian" : "big-endian"},
               {"seed", fmt::to_string(options.seed)},
               {"algorithm", settings.algorithm.empty() ? algorithm_names().front() : settings.algorithm},
               {"population", fmt::to_string(settings.population)},
               {"evaluations", is_unlimited ? "unlimited" : fmt::to_string(settings.evaluations)},
               {"scenario", digest_of(to_yaml(scenario)), "is of another scenario, or of other jobs or settings"},
               {"start", digest_of(described(options.start_from)), "is of a search that started from other solutions"}};
}

std::string Checkpoint::wrap(std::string_view state) const {
    std::string contents = fmt::format("{}{}\n", kSignature, kCheckpointFormat);
    for (const Trait& trait : traits_) contents += fmt::format("{} {}\n", trait.name, trait.value);
    contents += state;
    return contents += digest_of(contents);
}

std::string_view Checkpoint::unwrap(std::string_view contents, const Position& file) const {
    std::string_view body = intact_body(contents, file);
    for (const Trait& trait : traits_) {
        const std::string_view line = take_line(body);
        if (line == fmt::format("{} {}", trait.name, trait.value)) continue;
        if (!trait.difference.empty()) refuse(file, fmt::format("the checkpoint {}", trait.difference));
        refuse(file, fmt::format("the checkpoint has {}, but this search has {}", line, trait.value));
    }
    return body;
}

}  // namespace lotflow
