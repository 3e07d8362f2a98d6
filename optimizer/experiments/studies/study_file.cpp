#include "optimizer/experiments/studies/study_file.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/io/yaml/field.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr auto kActionNames = std::to_array<std::string_view>({"optimize", "simulate"});
constexpr auto kGeneratorNames = std::to_array<std::string_view>({"two-stage"});

std::string scalar_yaml(std::string_view text) {
    const bool is_plain =
        !text.empty() && text != "-" && text.front() != ' ' && text.back() != ' ' && !text.starts_with("- ") &&
        !text.starts_with("---") && !text.starts_with("...") &&
        lower_case(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-+./ ") == std::string::npos;
    if (is_plain) return std::string(text);
    std::string quoted = "\"";
    for (const char letter : text) {
        const bool is_special = letter == '"' || letter == '\\' || static_cast<unsigned char>(letter) < ' ';
        quoted += is_special ? fmt::format("\\x{:02x}", static_cast<int>(letter)) : std::string(1, letter);
    }
    return quoted + '"';
}

/// The value on one line, as --set would take it.
std::string flow_yaml(const YamlNode& node) {
    if (node.is_null()) return std::string(node.text());
    if (!node.is_list() && !node.is_map()) return scalar_yaml(node.text());
    std::vector<std::string> parts;
    for (const YamlNode& item : node.items()) parts.push_back(flow_yaml(item));
    for (const YamlEntry& entry : node.entries()) {
        parts.push_back(scalar_yaml(entry.key.text()) + ": " + flow_yaml(entry.value));
    }
    const std::string inside = fmt::format("{}", fmt::join(parts, ", "));
    return node.is_list() ? '[' + inside + ']' : '{' + inside + '}';
}

Level level_of(const Field& field) {
    Level level{.label = std::string(field.node().text()), .value = flow_yaml(field.node())};
    if (level.label.empty()) level.label = level.value.empty() ? "default" : level.value;
    level.position = field.position();
    return level;
}

void read_levels(const Field& field, Factor& factor) {
    std::set<std::string> labels;
    const auto add = [&](const Field& item) {
        Level level = level_of(item);
        if (field.node().is_map()) level.label = item.key();
        if (!labels.insert(level.label).second) {
            throw ValueError(fmt::format("the level {} is given twice", in_quotes(level.label)));
        }
        factor.levels.push_back(std::move(level));
    };
    field.node().is_map() ? field.each_entry(add) : field.each_item(add);
    if (labels.empty()) throw ValueError("a factor needs at least one level, as in [1, 2]");
}

const MapReader<Factor> kFactor{"factor",
                                {
                                    {"path", [](const Field& field, Factor& factor) { factor.path = field.name(); }},
                                    {"levels", read_levels, Presence::required},
                                }};

struct Document {
    Study study;
    std::filesystem::path folder;
    bool has_generator = false;
    bool has_scenario = false;
};

void check_format(const Field& field) {
    const int format = field.integer();
    if (format == kStudyFormat) return;
    throw InputError(field.position(),
                     fmt::format("this study has format {}, but this lotflow reads format {}", format, kStudyFormat));
}

std::size_t count_of(const Field& field) {
    const std::int64_t count = field.large_integer();
    if (count >= 1 && count <= kMostStudyRuns) return static_cast<std::size_t>(count);
    throw ValueError(fmt::format("expected a number from 1 to {}, but found {}", kMostStudyRuns, count));
}

void read_scenarios(const Field& field, Document& document) {
    Study& study = document.study;
    document.has_scenario = true;
    field.one_or_each_item([&](const Field& item) { study.scenarios.push_back(document.folder / item.name()); });
    if (field.node().is_list() && field.node().items().empty()) throw ValueError("the list names no file");
    study.instances = study.scenarios.size();
}

void read_generator(const Field& field, Document& document) {
    document.has_generator = true;
    if (document.has_scenario) throw ValueError("a study has a 'scenario' or a 'generator', not both");
    static_cast<void>(field.one_of<std::size_t>(kGeneratorNames));
}

void read_constants(const Field& field, Document& document) {
    field.each_entry([&](const Field& entry) {
        document.study.constants.push_back({.path = std::string(entry.key()), .levels = {level_of(entry)}});
    });
}

void read_factors(const Field& field, Document& document) {
    field.each_entry([&](const Field& entry) {
        Factor& factor = document.study.factors.emplace_back();
        factor.name = factor.path = entry.key();
        if (entry.node().is_map()) {
            kFactor.read(entry, factor);
        } else {
            read_levels(entry, factor);
        }
    });
}

void read_instances(const Field& field, Document& document) {
    const std::size_t count = count_of(field);
    if (document.has_scenario && count != document.study.instances) {
        throw ValueError("each scenario file is one instance; list more files, or repeat one with 'runs'");
    }
    document.study.instances = count;
}

void read_seed(const Field& field, Document& document) {
    const std::int64_t seed = field.large_integer();
    if (seed < 0) throw ValueError(fmt::format("expected 0 or more, but found {}", seed));
    document.study.seed = static_cast<std::uint64_t>(seed);
}

void read_split(const Field& field, Document& document) {
    std::vector<std::string> names;
    for (const Factor& factor : document.study.factors) names.push_back(factor.name);
    const auto found = std::ranges::find(names, field.name());
    if (found == names.end()) throw ValueError(unknown_name("factor", field.name(), names));
    document.study.split_by = static_cast<std::size_t>(found - names.begin());
}

const MapReader<Document> kStudy{
    "study",
    {
        {"name", [](const Field& field, Document& document) { document.study.name = field.name(); }},
        {"format", [](const Field& field, Document& /*document*/) { check_format(field); }},
        {"scenario", read_scenarios},
        {"generator", read_generator},
        {"set", read_constants},
        {"factors", read_factors},
        {"instances", read_instances},
        {"runs", [](const Field& field, Document& document) { document.study.runs = count_of(field); }},
        {"seed", read_seed},
        {"action", [](const Field& field,
                      Document& document) { document.study.action = field.one_of<StudyAction>(kActionNames); }},
        {"split_by", read_split},
    }};

void read_document(const Field& root, Document& document) {
    if (root.node().find("machines") != nullptr) {
        throw InputError(root.position(), "this is a scenario, not a study; a study names one with 'scenario: FILE'");
    }
    // Before all else: a newer format may well have keys that are unknown here.
    if (const YamlEntry* format = root.node().find("format")) root.child(*format).visit(check_format);
    document.study.source = kStudy.read(root, document);
    if (!document.has_scenario && !document.has_generator) {
        throw ValueError("add 'scenario: FILE' or 'generator: two-stage', to say what is studied");
    }
}

}  // namespace

Study read_study(const TextFile& file, const std::filesystem::path& folder) {
    YamlStore store;
    Diagnostics diagnostics;
    Reading reading{diagnostics};
    Document document{{}, folder};
    const Field root("study", parse_yaml(file, store, diagnostics), reading);
    root.visit([&](const Field& field) { read_document(field, document); });
    diagnostics.throw_errors();
    return std::move(document.study);
}

}  // namespace lotflow
