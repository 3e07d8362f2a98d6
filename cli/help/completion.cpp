#include "embedded/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/help/usage.hpp"
#include "model/io/importers/import.hpp"
#include "model/rules/catalogue.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow::cli {
namespace {

std::string bash_case(std::string_view pattern, std::string_view action) {
    return fmt::format("        '{}') {} ;;\n", pattern, action);
}

std::string bash_function(std::string_view name, std::string_view cases) {
    return fmt::format("{}() {{\n    case $1 in\n{}    esac\n}}\n\n", name, cases);
}

std::string command_cases(const Usage& command) {
    std::vector<std::string> commands;
    for (const Usage& inner : command.commands) commands.push_back(inner.name.substr(command.name.size() + 1));
    std::vector<std::string> arguments;
    std::vector<std::string> options;
    for (const Usage::Parameter& parameter : command.parameters) {
        if (parameter.flags.empty()) arguments.push_back(parameter.value);
        for (const std::string& flag : parameter.flags)
            options.push_back(fmt::format("[{}]='{}'", flag, parameter.value));
    }
    std::string cases =
        bash_case(command.name, fmt::format("commands='{}' arguments=({}) options=({})", fmt::join(commands, " "),
                                            fmt::join(arguments, " "), fmt::join(options, " ")));
    for (const Usage& inner : command.commands) cases += command_cases(inner);
    return cases;
}

std::string name_cases() {
    const auto names = [](std::string_view value, const auto& words) {
        return bash_case(value, fmt::format("names='{}'", fmt::join(words, " ")));
    };
    return names("RULE", rule_names()) + names("POLICY", batch_policy_names()) + names("OBJECTIVE", kObjectiveNames) +
           names("ALGORITHM", algorithm_names()) + names("FORMAT", import_formats());
}

}  // namespace

std::string bash_completion(const Usage& program) {
    return "# Bash completion for lotflow, as 'lotflow completion' prints it.\n\n" +
           bash_function("_lotflow_command", command_cases(program)) + bash_function("_lotflow_names", name_cases()) +
           std::string(embedded::completion());
}

}  // namespace lotflow::cli
