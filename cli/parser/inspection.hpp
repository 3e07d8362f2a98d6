#pragma once
#include <string>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/help/usage.hpp"
#include "cli/parser/values.hpp"
#include "model/scenario/diagnostics.hpp"

// What can be read back from a parser: its usage, the words that it was given, and what is wrong with them.
namespace lotflow::cli::parser {

/// The command as it was understood, but for where its results go and how many threads it has.
inline std::vector<std::string> words_of(const CLI::App& app) {
    std::vector<std::string> words{"lotflow", app.get_name()};
    for (const CLI::Option* option : app.get_options()) {
        const std::string name = option->get_name();
        if (name == "--out" || name == "--json" || name == "--threads") continue;
        for (const std::string& value : option->results()) {
            if (option->get_positional()) {
                words.push_back(value.starts_with('-') ? "./" + value : value);
            } else if (option->get_items_expected_max() == 0) {
                words.push_back(value == "true" ? name : fmt::format("{}={}", name, value));
            } else if (value.starts_with('-')) {
                words.push_back(fmt::format("{}={}", name, value));
            } else {
                words.insert(words.end(), {name, value});
            }
        }
    }
    return words;
}

inline Usage usage_of(const CLI::App& app, const std::string& name) {
    Usage usage{.name = name, .summary = app.get_description(), .footer = app.get_footer()};
    for (const CLI::Option* option : app.get_options()) {
        Usage::Parameter& parameter = usage.parameters.emplace_back();
        for (const std::string& flag : option->get_snames()) parameter.flags.push_back("-" + flag);
        for (const std::string& flag : option->get_lnames()) parameter.flags.push_back("--" + flag);
        if (option->get_items_expected_max() > 0) {
            parameter.value = parameter.flags.empty() ? option->get_name() : option->get_type_name();
        }
        parameter.help = option->get_description();
        parameter.is_required = option->get_required();
    }
    for (const CLI::App* command : app.get_subcommands({})) {
        usage.commands.push_back(usage_of(*command, name + " " + command->get_name()));
    }
    return usage;
}

/// What is wrong with the words given to `app`, with the nearest valid name where one was not understood.
inline std::string complaint(const CLI::App& app, const CLI::ParseError& error) {
    std::vector<std::string> commands;
    for (const CLI::App* command : app.get_subcommands({})) commands.push_back(command->get_name());
    std::vector<std::string> options;
    for (const CLI::Option* option : app.get_options()) {
        for (const std::string& name : option->get_lnames()) options.push_back("--" + name);
    }

    for (const std::string& word : app.remaining()) {
        if (word == "--") continue;
        if (word.starts_with('-')) return unknown_name("option", word.substr(0, word.find('=')), options);
        return commands.empty() ? fmt::format("unexpected argument '{}'", word)
                                : unknown_name("command", word, commands);
    }
    if (!app.get_subcommands().empty()) return complaint(*app.get_subcommands().front(), error);
    return commands.empty() ? error.what() : "a command is needed: " + listed(commands);
}

/// The command as far as it was understood, such as "lotflow generate".
inline std::string full_name(const CLI::App& app) {
    const auto chosen = app.get_subcommands();
    return chosen.empty() ? app.get_name() : app.get_name() + " " + full_name(*chosen.front());
}

}  // namespace lotflow::cli::parser
