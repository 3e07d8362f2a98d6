#include "model/io/scenario_file.hpp"

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/io/yaml/setting.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {

struct ScenarioFile::Contents {
    template <class Tables>
    Contents(TextFile file, const Tables& tables)
        : text(std::move(file)), files(tables), root(parse_yaml(text, store, faults)) {}

    TextFile text;
    TableFiles files;
    YamlStore store;
    /// Such as duplicate keys. They are kept to be reported with all the others.
    Diagnostics faults;
    YamlNode root;
};

ScenarioFile::ScenarioFile(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

ScenarioFile ScenarioFile::open(const std::filesystem::path& path) {
    return ScenarioFile(std::make_shared<const Contents>(read_text(path, limits::kYamlMegabytes), path.parent_path()));
}

ScenarioFile ScenarioFile::from_text(std::string_view yaml, const std::filesystem::path& path) {
    return ScenarioFile(std::make_shared<const Contents>(decode_text(std::string(yaml), position_of(path.string())),
                                                         path.parent_path()));
}

ScenarioFile ScenarioFile::from_sources(const std::vector<SourceFile>& sources) {
    const SourceFile& own = sources.at(0);
    return ScenarioFile(
        std::make_shared<const Contents>(decode_text(own.bytes, position_of(own.path)), std::span(sources).subspan(1)));
}

std::vector<SourceFile> ScenarioFile::sources() const {
    std::vector<SourceFile> all = contents_->files.sources();
    all.insert(all.begin(), {"", *contents_->text.position.file, contents_->text.text});
    return all;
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
