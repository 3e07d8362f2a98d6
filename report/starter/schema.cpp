
#include <nlohmann/json.hpp>

#include "embedded/schema_outline.hpp"
#include "model/rules/catalogue.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow::report {
namespace {

using Schema = nlohmann::ordered_json;

Schema closed_map(const Schema& properties) {
    return {{"type", {"object", "null"}}, {"additionalProperties", false}, {"properties", properties}};
}

Schema parameters_schema(const std::vector<ParameterType>& parameters) {
    Schema properties = Schema::object();
    for (const ParameterType& parameter : parameters) {
        properties[parameter.name] = {{"type", "number"}, {"exclusiveMinimum", 0}};
    }
    return closed_map(properties);
}

/// A rule or a policy: its name, or {name: {parameter: value}}.
template <class Type>
Schema choice_schema(const std::vector<std::string>& names, const Type& (*type_of)(std::string_view)) {
    Schema summaries;
    Schema properties;
    for (const std::string& name : names) {
        const Type& type = type_of(name);
        summaries.push_back(type.summary);
        properties[name] = parameters_schema(type.parameters);
        properties[name]["description"] = type.summary;
    }
    Schema with_parameters = closed_map(properties);
    with_parameters["minProperties"] = with_parameters["maxProperties"] = 1;
    // Editors show `enumDescriptions` beside each name; validators pass over it.
    const Schema bare{{"enum", names}, {"enumDescriptions", summaries}};
    return {{"anyOf", Schema::array({bare, with_parameters})}};
}

Schema constraints_schema() {
    Schema properties;
    for (const std::string_view name : kObjectiveNames)
        properties[std::string(name)]["$ref"] = "#/definitions/constraint";
    return closed_map(properties);
}

}  // namespace

std::string schema() {
    Schema whole = Schema::parse(embedded::schema_outline());
    Schema& definitions = whole["definitions"];
    definitions["rule"] = choice_schema(rule_names(), rule_type);
    definitions["policy"] = choice_schema(batch_policy_names(), batch_policy_type);
    definitions["objective"]["enum"] = kObjectiveNames;
    definitions["constraints"] = constraints_schema();
    definitions["algorithm"]["enum"] = algorithm_names();
    return whole.dump(2) + '\n';
}

}  // namespace lotflow::report
