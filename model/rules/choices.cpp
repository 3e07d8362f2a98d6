#include "model/rules/choices.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "model/rules/catalogue.hpp"

namespace lotflow {
namespace {

template <class Type>
void validate_choice(const Choice& choice, std::string_view kind, const std::vector<std::string>& names,
                     const Type& (*type_of)(std::string_view), Diagnostics& diagnostics) {
    if (std::ranges::find(names, choice.name) == names.end()) {
        return diagnostics.error(choice.position, unknown_name(kind, choice.name, names));
    }
    std::vector<std::string> declared;
    for (const ParameterType& parameter : type_of(choice.name).parameters) declared.push_back(parameter.name);
    for (const Parameter& given : choice.parameters) {
        if (declared.empty()) {
            diagnostics.error(given.position, fmt::format("{} '{}' takes no parameters", kind, choice.name));
        } else if (std::find(declared.begin(), declared.end(), given.name) == declared.end()) {
            diagnostics.error(given.position, unknown_name("parameter", given.name, declared));
        } else if (!(given.value > 0 && std::isfinite(given.value))) {
            diagnostics.error(given.position, fmt::format("'{}' is {}; it must be above 0", given.name, given.value));
        }
    }
}

}  // namespace

Parameters parameters_of(const Choice& choice, const std::vector<ParameterType>& declared) {
    Parameters values;
    for (const ParameterType& parameter : declared) values[parameter.name] = parameter.default_value;
    for (const Parameter& given : choice.parameters) values[given.name] = given.value;
    return values;
}

void validate_choices(const Machine& machine, Diagnostics& diagnostics) {
    for (const Choice& rule : machine.dispatch) {
        validate_choice(rule, "rule", rule_names(), rule_type, diagnostics);
        if (rule.name == "sequence" && machine.dispatch.size() > 1) {
            diagnostics.error(rule.position, "'sequence' stands alone; in a list, 'priority' ranks by the sequence");
        }
    }
    validate_choice(machine.batch.policy, "batch policy", batch_policy_names(), batch_policy_type, diagnostics);
}

}  // namespace lotflow
