#include "model/io/option_values.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <fmt/format.h>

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

std::vector<std::string> split_choices(std::string_view list) {
    std::vector<std::string> items(1);
    int depth = 0;
    for (const char letter : list) {
        if (letter == '[' || letter == '{') ++depth;
        if (letter == ']' || letter == '}') --depth;
        if (letter == ',' && depth == 0) {
            items.emplace_back();
        } else {
            items.back() += letter;
        }
    }
    return items;
}

std::vector<std::string> split_ids(std::string_view list) {
    std::vector<std::string> ids(1);
    std::string blanks;
    for (std::size_t at = 0; at < list.size(); ++at) {
        if (list[at] == ',') {
            ids.emplace_back();
        } else if (list[at] == ' ' || list[at] == '\n' || list[at] == '\r') {
            blanks += list[at];
        } else {
            if (list[at] == '\\' && at + 1 < list.size()) ++at;
            if (!ids.back().empty()) ids.back() += blanks;
            ids.back() += list[at];
            blanks.clear();
        }
    }
    std::erase(ids, "");
    return ids;
}

std::string join_ids(std::span<const std::string> ids) {
    std::string list;
    for (const std::string& id : ids) {
        if (&id != &ids.front()) list += ',';
        for (const char letter : id) {
            if (std::string_view(",\\ \n\r").find(letter) != std::string_view::npos) list += '\\';
            list += letter;
        }
    }
    return list.empty() ? "," : list;
}

std::size_t find_name(const Position& position, std::string_view kind, const std::string& name,
                      std::span<const std::string> valid) {
    const auto found = std::ranges::find(valid, name);
    if (found == valid.end()) throw InputError(position, unknown_name(kind, name, valid));
    return static_cast<std::size_t>(found - valid.begin());
}

}  // namespace lotflow
