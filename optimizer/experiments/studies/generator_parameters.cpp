#include "optimizer/experiments/studies/generator_parameters.hpp"

#include <algorithm>
#include <vector>

#include "model/io/keys/scenario_keys.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow {

bool shapes_instance(std::string_view name) {
    return name == "jobs" || name == "ready" || name == "tightness" || name == "range";
}

void set_parameter(TwoStageOptions& options, std::string_view name, std::string_view value) {
    if (name == "jobs") options.jobs = parse_int(value);
    if (name == "tightness") options.tightness = parse_number(value);
    if (name == "range") options.range = parse_number(value);
    if (name != "ready") return;
    const std::vector<std::string> words{"zero", "spread"};
    if (std::ranges::count(words, value) == 0) throw ValueError(unknown_name("value", value, words));
    options.spread_ready = value == "spread";
}

std::string path_of_parameter(const std::string& name) {
    if (name == "policy") return "machines.A.batch.policy";
    if (name == "on_expiry") return "routes.*.downstream.timer.on_expiry";
    if (name.find('.') != std::string::npos) return name;

    std::vector<std::string> names{"jobs", "ready", "tightness", "range", "policy", "on_expiry"};
    const MapKeys top_level = scenario_keys().front();
    for (const MapKeys::Key& key : top_level.keys) {
        if (key.name != "jobs") names.emplace_back(key.name);
    }
    if (std::ranges::count(names, name) == 0) throw ValueError(unknown_name("parameter or key", name, names));
    return name;
}

}  // namespace lotflow
