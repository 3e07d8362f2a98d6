#include "model/io/option_values.hpp"

#include <fmt/core.h>

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {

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

}  // namespace lotflow
