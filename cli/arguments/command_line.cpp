// The only unit that includes CLI11, which is slow to compile.
#include "cli/arguments/command_line.hpp"

#include <memory>
#include <sstream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/help/examples.hpp"
#include "cli/help/usage.hpp"
#include "model/scenario/diagnostics.hpp"
#include "report/options/requests.hpp"

namespace lotflow::cli {
namespace {

CLI::Option* add_option(CLI::App& app, const report::Option& option) {
    if (option.is_flag()) {
        const auto read = [read = option.read](std::int64_t count) { read(count > 0 ? "true" : "false"); };
        return app.add_flag_function(option.name, read, option.help)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }
    if (option.is_repeatable) {
        const auto read = [read = option.read](const std::vector<std::string>& values) {
            for (const std::string& value : values) read(value);
        };
        return app.add_option_function<std::vector<std::string>>(option.name, read, option.help)
            ->type_name(option.value)
            ->allow_extra_args(false);
    }
    return app.add_option_function<std::string>(option.name, option.read, option.help)
        ->type_name(option.value)
        ->required(option.is_required);
}

void add_json(CLI::App& app, Command& chosen) {
    app.add_flag("--json", chosen.json, "Print one JSON document, not tables");
}

/// If the user names this command, its request ends up in `chosen`.
template <class Request>
CLI::App& add_command(CLI::App& parent, const char* name, const char* summary, const char* examples, Command& chosen) {
    const auto request = std::make_shared<Request>();
    report::Options options = report::options_of(*request);
    CLI::App& app = *parent.add_subcommand(name, summary)->footer(examples);
    std::vector<const CLI::Option*> added;
    for (const report::Option& option : options) {
        if (option.name == "--out") add_json(app, chosen);
        CLI::Option* const parsed = add_option(app, option);
        if (!option.needs.empty()) parsed->needs(option.needs);
        if (!option.excludes.empty()) parsed->excludes(option.excludes);
        added.push_back(parsed);
    }
    app.callback([request, options, added, name, &chosen]() mutable {
        for (std::size_t index = 0; index < options.size(); ++index) options[index].given = added[index]->results();
        chosen.words = report::words_of(name, options);
        chosen.request = *request;
    });
    return app;
}

Usage usage_of(const CLI::App& app, const std::string& name) {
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
std::string complaint(const CLI::App& app, const CLI::ParseError& error) {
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
    return commands.empty() ? error.what() : fmt::format("a command is needed: {}", fmt::join(commands, ", "));
}

/// The command as far as it was understood, such as "lotflow generate".
std::string full_name(const CLI::App& app) {
    const auto chosen = app.get_subcommands();
    return chosen.empty() ? app.get_name() : app.get_name() + " " + full_name(*chosen.front());
}

/// The commands that print a description of the program for another one.
void add_descriptions(CLI::App& app, Command& chosen) {
    const auto add = [&](const char* name, const char* summary, const char* examples, const auto& text) {
        app.add_subcommand(name, summary)->footer(examples)->callback([text, &chosen] {
            chosen.request = PrintRequest{text()};
        });
    };
    add("schema", "Print the JSON Schema of a scenario, for editors", examples::kSchema, &report::schema);
    add("completion", "Print the completion script for bash", examples::kCompletion,
        [&app] { return bash_completion(usage_of(app, app.get_name())); });
    add("man", "Print the man page", examples::kMan,
        [&app] { return man_page(usage_of(app, app.get_name()), report::version()); });
}

void add_commands(CLI::App& app, Command& chosen) {
    using namespace report;
    add_command<InitRequest>(app, "init", "Write a starter scenario", examples::kInit, chosen);
    CLI::App& check = add_command<CheckRequest>(app, "check", "Validate a scenario, and show its expected load",
                                                examples::kCheck, chosen);
    add_json(check, chosen);
    check.add_flag("--graph", chosen.graph, "Print the layout for Graphviz, not tables")->excludes("--json");
    add_command<SimulateRequest>(app, "simulate", "Simulate one schedule, or a long run", examples::kSimulate, chosen);
    add_command<OptimizeRequest>(app, "optimize", "Search for the Pareto front of schedules and settings",
                                 examples::kOptimize, chosen);
    add_command<CompareRequest>(app, "compare", "Set every rule and batch policy beside the optimised front",
                                examples::kCompare, chosen);
    add_command<ExperimentRequest>(app, "experiment", "Run or resume a factorial study", examples::kExperiment, chosen);
    add_command<RepeatRequest>(app, "repeat", "Do a run again, from the record in its folder", examples::kRepeat,
                               chosen);
    CLI::App& generate = *app.add_subcommand("generate", "Write a random scenario")->footer(examples::kGenerate);
    generate.require_subcommand(1);
    add_command<GenerateRequest>(generate, "two-stage", "The two-stage problem of Mason et al. (2007)",
                                 examples::kGenerate, chosen);
    add_command<ImportRequest>(app, "import", "Turn a benchmark file into a scenario", examples::kImport, chosen);
    add_descriptions(app, chosen);
}

}  // namespace

Command parse_command_line(int argc, const char* const* argv) {
    CLI::App app("Simulates semiconductor fabs, and optimises their schedules for several objectives.", "lotflow");
    app.footer(examples::kProgram)->require_subcommand(1);
    app.set_version_flag("--version", "lotflow " + report::version(), "Print the version and exit");
    Command chosen;
    add_commands(app, chosen);

    std::vector<const char*> words(argv, argv + argc);
    if (words.size() > 1 && std::string_view(words[1]) == "help") {
        words.erase(words.begin() + 1);
        words.push_back("--help");
    }
    try {
        app.parse(static_cast<int>(words.size()), words.data());
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text);
        return {PrintRequest{text.str()}};
    } catch (const CLI::ParseError& error) {
        report::refuse_usage(full_name(app), complaint(app, error));
    }
    return chosen;
}

}  // namespace lotflow::cli
