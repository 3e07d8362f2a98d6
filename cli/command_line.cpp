// The only unit that includes CLI11, which is slow to compile. That is why its parts in parser/ are headers.
#include "cli/command_line.hpp"

#include <memory>
#include <sstream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/examples.hpp"
#include "cli/parser/command_options.hpp"
#include "cli/parser/inspection.hpp"
#include "cli/starter/schema.hpp"

namespace lotflow::cli {
namespace {

using namespace parser;

/// If the user names this command, it ends up in `chosen`.
template <class Options>
void add_command(CLI::App& parent, const char* name, const char* summary, const char* examples, Command& chosen) {
    const auto options = std::make_shared<Options>();
    CLI::App& app = *parent.add_subcommand(name, summary)->footer(examples);
    describe(app, *options);
    app.callback([options, &app, &chosen] {
        if constexpr (requires { options->output; }) options->output.words = words_of(app);
        if constexpr (requires { options->search; }) options->search.output.words = words_of(app);
        chosen = *options;
    });
}

/// The commands that print a description of the program for another one.
void add_descriptions(CLI::App& app, Command& chosen) {
    const auto add = [&](const char* name, const char* summary, const char* examples, const auto& text) {
        app.add_subcommand(name, summary)->footer(examples)->callback([text, &chosen] {
            chosen = PrintCommand{text()};
        });
    };
    add("schema", "Print the JSON Schema of a scenario, for editors", examples::kSchema, &scenario_schema);
    add("completion", "Print the completion script for bash", examples::kCompletion,
        [&app] { return bash_completion(usage_of(app, app.get_name())); });
    add("man", "Print the man page", examples::kMan,
        [&app] { return man_page(usage_of(app, app.get_name()), LOTFLOW_VERSION); });
}

void add_commands(CLI::App& app, Command& chosen) {
    add_command<InitCommand>(app, "init", "Write a starter scenario", examples::kInit, chosen);
    add_command<CheckCommand>(app, "check", "Validate a scenario, and show its expected load", examples::kCheck,
                              chosen);
    add_command<SimulateCommand>(app, "simulate", "Simulate one schedule, or a long run", examples::kSimulate, chosen);
    add_command<OptimizeCommand>(app, "optimize", "Search for the Pareto front of schedules and settings",
                                 examples::kOptimize, chosen);
    add_command<CompareCommand>(app, "compare", "Set every rule and batch policy beside the optimised front",
                                examples::kCompare, chosen);
    add_command<ExperimentCommand>(app, "experiment", "Run or resume a factorial study", examples::kExperiment, chosen);
    add_command<RepeatCommand>(app, "repeat", "Do a run again, from the record in its folder", examples::kRepeat,
                               chosen);
    CLI::App& generate = *app.add_subcommand("generate", "Write a random scenario")->footer(examples::kGenerate);
    generate.require_subcommand(1);
    add_command<GenerateCommand>(generate, "two-stage", "The two-stage problem of Mason et al. (2007)",
                                 examples::kGenerate, chosen);
    add_command<ImportCommand>(app, "import", "Turn a benchmark file into a scenario", examples::kImport, chosen);
    add_descriptions(app, chosen);
}

}  // namespace

std::string version() { return LOTFLOW_VERSION; }

Command parse_command_line(int argc, const char* const* argv) {
    CLI::App app("Simulates semiconductor fabs, and optimises their schedules for several objectives.", "lotflow");
    app.footer(examples::kProgram)->require_subcommand(1);
    app.set_version_flag("--version", "lotflow " LOTFLOW_VERSION, "Print the version and exit");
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
        return PrintCommand{text.str()};
    } catch (const CLI::ParseError& error) {
        const std::string name = full_name(app);
        throw InputError(option_position(name), fmt::format("{} (see '{} --help')", complaint(app, error), name));
    }
    return chosen;
}

}  // namespace lotflow::cli
