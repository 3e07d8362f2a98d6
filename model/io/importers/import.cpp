#include "model/io/importers/import.hpp"

#include <array>

#include "model/io/importers/formats.hpp"
#include "model/io/importers/time_scale.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {
namespace {

struct Format {
    std::string_view name;
    Scenario (*read)(const ImportTask&);
    bool has_units = false;
};

constexpr auto kFormats = std::to_array<Format>({
    {"orlib-wt", import_orlib_wt},
    {"taillard", import_taillard},
    {"jsp", import_jsp},
    {"fjsp", import_fjsp},
    {"cjs", import_cjs},
    {"smt2020", import_smt2020, true},
});

}  // namespace

std::vector<std::string> import_formats() {
    std::vector<std::string> names;
    names.reserve(kFormats.size());
    for (const Format& format : kFormats) names.emplace_back(format.name);
    return names;
}

Scenario import_scenario(std::string_view format, const std::filesystem::path& path, std::optional<int> instance,
                         std::vector<Diagnostic>* warnings) {
    for (const Format& known : kFormats) {
        if (known.name != format) continue;
        Diagnostics diagnostics;
        Scenario scenario = known.read({path, instance.value_or(1), diagnostics});
        if (!known.has_units) count_seconds_if_long(scenario);
        validate(scenario, diagnostics);
        diagnostics.throw_errors();
        if (warnings != nullptr) *warnings = diagnostics.warnings();
        return scenario;
    }
    throw InputError(Position{}, unknown_name("format", format, import_formats()));
}

}  // namespace lotflow
