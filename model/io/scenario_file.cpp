#include "model/io/scenario_file.hpp"

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/io/yaml/setting.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {

struct ScenarioFile::Contents {
    Contents(const TextFile& file, const std::filesystem::path& path)
        : files(path.parent_path()), root(parse_yaml(file, store, faults)) {}

    TableFiles files;
    YamlStore store;
    /// Such as duplicate keys. They are kept to be reported with all the others.
    Diagnostics faults;
    YamlNode root;
};

ScenarioFile::ScenarioFile(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

ScenarioFile ScenarioFile::open(const std::filesystem::path& path) {
    return ScenarioFile(std::make_shared<const Contents>(read_text(path, limits::kYamlMegabytes), path));
}

ScenarioFile ScenarioFile::from_text(std::string_view yaml, const std::filesystem::path& path) {
    return ScenarioFile(
        std::make_shared<const Contents>(decode_text(std::string(yaml), position_of(path.string())), path));
}

Scenario ScenarioFile::read(std::span<const Setting> settings, std::vector<Diagnostic>* warnings) const {
    YamlStore changes;
    YamlNode root = contents_->root;
    for (const Setting& setting : settings) root = with_setting(root, setting.path, setting.value, changes);

    Diagnostics diagnostics = contents_->faults;
    Reading reading{diagnostics};
    Scenario scenario = read_scenario_keys(root, contents_->files, reading);
    if (reading.is_whole) validate(scenario, diagnostics);
    diagnostics.throw_errors();
    if (warnings != nullptr) {
        warnings->insert(warnings->end(), diagnostics.warnings().begin(), diagnostics.warnings().end());
    }
    return scenario;
}

}  // namespace lotflow
