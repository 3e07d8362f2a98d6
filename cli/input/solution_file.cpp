#include "lotflow/cli/input/solution_file.hpp"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "lotflow/cli/input/option.hpp"

namespace lotflow::cli {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(const Position& position, const std::string& cause) {
    throw InputError(position, "not a whole result of 'lotflow optimize --json': " + cause);
}

std::string contents_of(const Position& file) {
    std::error_code ignored;
    if (std::filesystem::is_directory(*file.file, ignored)) {
        throw InputError(file, "this is a folder; name the front.json in it");
    }
    const std::ifstream stream(*file.file, std::ios::binary);
    if (!stream) throw InputError(file, fmt::format("cannot read the file: {}", std::strerror(errno)));
    std::ostringstream text;
    text << stream.rdbuf();
    return text.str();
}

Json parse(Position position) {
    const std::string text = contents_of(position);
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::string_view before = std::string_view(text).substr(0, error.byte - 1);
        position.line = static_cast<std::uint32_t>(std::ranges::count(before, '\n') + 1);
        position.column = static_cast<std::uint32_t>(before.size() - before.rfind('\n'));
        refuse(position, error.byte > text.size() ? "the file ends too early" : "this is not valid JSON");
    } catch (const Json::out_of_range&) {
        refuse(position, "a number is too large");
    }
}

/// Null where `object` is not one, or lacks the key.
const Json& member(const Json& object, const char* key) {
    static const Json absent;
    const auto found = object.find(key);
    return found == object.end() ? absent : *found;
}

std::uint64_t whole_number(const Json& object, const char* key, std::uint64_t fallback, const Position& position) {
    const Json& number = member(object, key);
    if (number.is_null()) return fallback;
    if (!number.is_number_unsigned()) refuse(position, fmt::format("'{}' must be a whole number", key));
    return number.get<std::uint64_t>();
}

std::vector<std::string> texts(const Json& object, const char* key, const Position& position) {
    const Json& list = member(object, key);
    if (!list.is_array() || !std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_string(); })) {
        refuse(position, fmt::format("'{}' must be a list of texts", key));
    }
    return list.get<std::vector<std::string>>();
}

const Json& picked_point(const Json& document, std::size_t pick, const Position& position) {
    const Json& front = member(document, "front");
    if (!front.is_array() || front.empty()) refuse(position, "it has no 'front' with points in it");
    if (pick > front.size()) {
        throw InputError(option_position("--pick"), fmt::format("there is no point {}; those of {} go from 1 to {}",
                                                                pick, *position.file, front.size()));
    }
    return front[pick - 1];
}

std::vector<SavedSolution::Value> objective_values(const Json& point, const Position& position) {
    std::vector<SavedSolution::Value> values;
    for (const auto& item : member(point, "objectives").items()) {
        const std::optional<Objective> objective = find_objective(item.key());
        if (!objective || !item.value().is_number()) refuse(position, "'objectives' must map objectives to numbers");
        values.push_back({*objective, item.value().get<double>()});
    }
    return values;
}

}  // namespace

SavedSolution read_solution(const std::string& path, std::size_t pick) {
    SavedSolution solution;
    const Position& position = solution.position = option_position(path);
    const Json document = parse(position);

    const std::uint64_t format = whole_number(document, "format", kResultFormat, position);
    if (format != kResultFormat) {
        throw InputError(position, fmt::format("the file has format {}, and this version of lotflow reads format {}",
                                               format, kResultFormat));
    }
    const Json& point = picked_point(document, pick, position);
    solution.ids = texts(point, "sequence", position);
    solution.objectives = objective_values(point, position);
    solution.seed = whole_number(document, "seed", solution.seed, position);
    if (document.contains("settings")) solution.settings = texts(document, "settings", position);
    return solution;
}

}  // namespace lotflow::cli
