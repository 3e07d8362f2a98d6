#include "report/input/solution_file.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/io/text/text_file.hpp"
#include "report/formats/json.hpp"

namespace lotflow::report {
namespace {

// Objectives and settings keep their order.
using Document = nlohmann::ordered_json;

[[noreturn]] void refuse(const Position& position, const std::string& cause) {
    throw InputError(position, "not a whole result of 'lotflow optimize --json': " + cause);
}

std::string contents_of(const Position& file) {
    std::error_code ignored;
    if (std::filesystem::is_directory(*file.file, ignored)) {
        throw InputError(file, "this is a folder; name the front.json in it");
    }
    return read_text(*file.file).text;
}

Document parse(const std::string& text, Position position) {
    try {
        return Document::parse(text);
    } catch (const Document::parse_error& error) {
        const std::string_view before = std::string_view(text).substr(0, error.byte - 1);
        position.line = static_cast<std::uint32_t>(std::ranges::count(before, '\n') + 1);
        position.column = static_cast<std::uint32_t>(before.size() - before.rfind('\n'));
        refuse(position, error.byte > text.size() ? "the file ends too early" : "this is not valid JSON");
    } catch (const Document::out_of_range&) {
        refuse(position, "a number is too large");
    }
}

/// Null where `object` is not one, or lacks the key.
const Document& member(const Document& object, const char* key) {
    static const Document absent;
    const auto found = object.find(key);
    return found == object.end() ? absent : *found;
}

std::uint64_t whole_number(const Document& object, const char* key, std::uint64_t fallback, const Position& position) {
    const Document& number = member(object, key);
    if (number.is_null()) return fallback;
    if (!number.is_number_unsigned()) refuse(position, fmt::format("'{}' must be a whole number", key));
    return number.get<std::uint64_t>();
}

std::vector<std::string> texts(const Document& object, const char* key, const Position& position) {
    const Document& list = member(object, key);
    if (!list.is_array() ||
        !std::all_of(list.begin(), list.end(), [](const Document& item) { return item.is_string(); })) {
        refuse(position, fmt::format("'{}' must be a list of texts", key));
    }
    return list.get<std::vector<std::string>>();
}

/// Empty where the key is absent.
std::string text(const Document& object, const char* key, const Position& position) {
    const Document& value = member(object, key);
    if (value.is_null()) return "";
    if (!value.is_string()) refuse(position, fmt::format("'{}' must be a text", key));
    return value.get<std::string>();
}

double number(const Document& value, std::string_view name, const Position& position) {
    if (!value.is_number()) refuse(position, fmt::format("'{}' must be a number", name));
    return value.get<double>();
}

/// Null, which has no items, where the key is absent.
const Document& list(const Document& object, const char* key, const Position& position) {
    const Document& value = member(object, key);
    if (!value.is_null() && !value.is_array()) refuse(position, fmt::format("'{}' must be a list", key));
    return value;
}

const Document& map(const Document& object, const char* key, const Position& position) {
    const Document& value = member(object, key);
    if (!value.is_null() && !value.is_object()) refuse(position, fmt::format("'{}' must map names to values", key));
    return value;
}

NamedStep named_step(const Document& entry, const Position& position) {
    NamedStep named{text(entry, "job", position), text(entry, "step", position),
                    whole_number(entry, "visit", 1, position)};
    if (named.job.empty() || named.step.empty()) refuse(position, "each operation and choice needs 'job' and 'step'");
    return named;
}

BatchMark batch_mark(const Document& entry, const Position& position) {
    const std::string name = text(entry, "batch", position);
    if (name.empty()) return BatchMark::none;
    const auto* const found = std::ranges::find(kBatchMarkNames, name);
    if (found == kBatchMarkNames.end()) refuse(position, "'batch' must be 'ends' or 'waits'");
    return static_cast<BatchMark>(found - kBatchMarkNames.begin());
}

SavedSolution solution_of(const Document& point, const Position& position) {
    SavedSolution solution;
    NamedPlan& plan = solution.plan;
    plan.sequence = texts(point, "sequence", position);
    for (const Document& entry : list(point, "operations", position))
        plan.operations.push_back(named_step(entry, position));
    for (const Document& entry : list(point, "choices", position)) {
        plan.choices.push_back(
            {named_step(entry, position), text(entry, "machine", position), batch_mark(entry, position)});
    }
    const Document& settings = map(point, "settings", position);
    for (const auto& item : settings.items())
        solution.settings.push_back({item.key(), text(settings, item.key().c_str(), position)});
    if (plan.sequence.empty() && plan.operations.empty() && solution.settings.empty()) {
        refuse(position, "a point has neither a sequence nor settings");
    }
    return solution;
}

std::vector<Objective> objectives_of(const Document& point, const Position& position) {
    std::vector<Objective> objectives;
    for (const auto& item : map(point, "objectives", position).items()) {
        const std::optional<Objective> objective = find_objective(item.key());
        if (!objective) refuse(position, fmt::format("'{}' is not an objective", item.key()));
        objectives.push_back(*objective);
    }
    return objectives;
}

Solution scores_of(const Document& point, std::span<const Objective> objectives, const Position& position) {
    Solution scores;
    const Document& fresh = map(point, "fresh", position);
    for (const Objective objective : objectives) {
        const std::string name(name_of(objective));
        scores.objectives.push_back(number(member(member(point, "objectives"), name.c_str()), name, position));
        if (!fresh.is_null()) scores.fresh.push_back({.mean = number(member(fresh, name.c_str()), name, position)});
    }
    if (point.contains("violation")) scores.violation = number(member(point, "violation"), "violation", position);
    scores.broken_when_fresh.resize(list(point, "broken_when_fresh", position).size());
    scores.fresh_failure = text(point, "fresh_failure", position);
    return scores;
}

}  // namespace

void check_result_format(std::uint64_t format, const Position& file) {
    if (format == kResultFormat) return;
    throw InputError(file, fmt::format("the file has format {}, and this version of lotflow reads format {}{}", format,
                                       kResultFormat, format > kResultFormat ? "; use a newer lotflow" : ""));
}

SavedFront read_front(const Input& file) {
    const Position position = position_of(file.path);
    return parse_front(file.text ? decode_text(*file.text, position).text : contents_of(position), position);
}

SavedFront parse_front(std::string contents, const Position& position) {
    SavedFront saved;
    saved.position = position;
    saved.text = std::move(contents);
    const Document document = parse(saved.text, position);
    check_result_format(whole_number(document, "format", kResultFormat, position), position);
    const Document& front = member(document, "front");
    if (!front.is_array() || front.empty()) refuse(position, "it has no 'front' with points in it");
    saved.objectives = objectives_of(front.front(), position);
    for (const Document& point : front) {
        saved.points.push_back(solution_of(point, position));
        saved.scores.push_back(scores_of(point, saved.objectives, position));
    }
    saved.evaluations = whole_number(document, "evaluations", 0, position);
    saved.results_revision = whole_number(document, "results_revision", saved.results_revision, position);
    saved.seed = whole_number(document, "seed", saved.seed, position);
    if (document.contains("settings")) saved.settings = texts(document, "settings", position);
    const std::uint64_t compromise = whole_number(document, "compromise", 0, position);
    if (compromise > front.size()) refuse(position, "'compromise' names a point that 'front' does not have");
    if (compromise > 0) saved.compromise = compromise - 1;
    return saved;
}

}  // namespace lotflow::report
