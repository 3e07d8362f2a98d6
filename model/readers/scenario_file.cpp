#include "lotflow/model/readers/scenario_file.hpp"

#include <fmt/core.h>

#include "lotflow/model/readers/scenario_keys.hpp"
#include "lotflow/model/readers/yaml/parser.hpp"
#include "lotflow/model/readers/yaml/setting.hpp"
#include "lotflow/model/scenario/spelling.hpp"
#include "lotflow/model/scenario/validate.hpp"

namespace lotflow {

struct ScenarioFile::Contents {
    Contents(const TextFile& file, const std::filesystem::path& path)
        : folder(path.parent_path()), root(parse_yaml(file, store, faults)) {}

    std::filesystem::path folder;
    YamlStore store;
    /// Such as duplicate keys. They are kept to be reported with all the others.
    Diagnostics faults;
    YamlNode root;
};

Setting parse_setting(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos || trim(assignment.substr(0, equals)).empty()) {
        throw InputError(position_of("--set"),
                         fmt::format("{} is not PATH=VALUE, such as machines.oven.batch.max=4", in_quotes(assignment)));
    }
    return {std::string(trim(assignment.substr(0, equals))), std::string(trim(assignment.substr(equals + 1)))};
}

std::vector<Choice> parse_choices(std::string_view text, const std::string& option) {
    const std::string list = trim(text).starts_with('[') ? std::string(text) : fmt::format("[{}]", text);
    YamlStore store;
    Diagnostics diagnostics;
    const YamlNode node = parse_yaml(decode_text(list, position_of(option)), store, diagnostics, Lines::omitted);
    Reading reading{diagnostics};
    std::vector<Choice> choices = read_choices(Field("the value", node, reading));
    diagnostics.throw_errors();
    if (choices.empty()) throw InputError(position_of(option), "the list is empty; give at least one name");
    return choices;
}

ScenarioFile ScenarioFile::open(const std::filesystem::path& path) {
    ScenarioFile file;
    file.contents_ = std::make_shared<const Contents>(read_text(path, limits::kYamlMegabytes), path);
    return file;
}

ScenarioFile ScenarioFile::from_text(std::string_view yaml, const std::filesystem::path& path) {
    ScenarioFile file;
    file.contents_ = std::make_shared<const Contents>(decode_text(std::string(yaml), position_of(path.string())), path);
    return file;
}

Scenario ScenarioFile::read(std::span<const Setting> settings, std::vector<Diagnostic>* warnings) const {
    YamlStore changes;
    YamlNode root = contents_->root;
    for (const Setting& setting : settings) root = with_setting(root, setting.path, setting.value, changes);

    Diagnostics diagnostics = contents_->faults;
    Reading reading{diagnostics};
    Scenario scenario = read_scenario_keys(root, contents_->folder, reading);
    if (reading.is_whole) validate(scenario, diagnostics);
    diagnostics.throw_errors();
    if (warnings != nullptr) {
        warnings->insert(warnings->end(), diagnostics.warnings().begin(), diagnostics.warnings().end());
    }
    return scenario;
}

}  // namespace lotflow
