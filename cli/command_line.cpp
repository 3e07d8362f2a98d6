// The only file that includes CLI11, which is slow to compile.
#include "lotflow/cli/command_line.hpp"

#include <charconv>
#include <limits>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "lotflow/cli/examples.hpp"
#include "lotflow/cli/help/usage.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/starter/schema.hpp"
#include "lotflow/model/importers/import.hpp"
#include "lotflow/model/readers/text/scalars.hpp"
#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow::cli {
namespace {

constexpr unsigned kMaxThreads = 1024;

CLI::Option* add_value(CLI::App& app, const std::string& name, const std::string& value_name, const std::string& help,
                       const std::function<void(const std::string&)>& store) {
    return app.add_option_function<std::string>(name, store, help)->type_name(value_name);
}

CLI::Option* add_text(CLI::App& app, const std::string& name, const std::string& value_name, const std::string& help,
                      std::optional<std::string>& target) {
    return add_value(app, name, value_name, help, [&target, name](const std::string& text) {
        if (text.empty()) throw InputError(option_position(name), "the value is empty");
        target = text;
    });
}

// CLI11's own conversion would read 010 as 8, and let -1 wrap around.
template <class Number, class Target>
CLI::Option* add_number(CLI::App& app, const std::string& name, const std::string& help, Target& target, Number least,
                        Number most = std::numeric_limits<Number>::max()) {
    constexpr bool kWhole = std::is_integral_v<Number>;
    return add_value(app, name, kWhole ? "N" : "X", help, [=, &target](const std::string& text) {
        Number value{};
        const char* const end = text.data() + text.size();
        const auto parsed = std::from_chars(text.data(), end, value);
        if (parsed.ec != std::errc{} || parsed.ptr != end || !(value >= least && value <= most)) {
            throw InputError(option_position(name), fmt::format("expected a {}number from {} to {}, but found '{}'",
                                                                kWhole ? "whole " : "", least, most, text));
        }
        target = value;
    });
}

/// `store` gets the index of the given word.
CLI::Option* add_choice(CLI::App& app, const std::string& name, const std::string& help,
                        const std::vector<std::string>& words, const std::function<void(std::size_t)>& store) {
    return add_value(app, name, fmt::format("{}", fmt::join(words, "|")), help,
                     [=](const std::string& word) { store(find_name(option_position(name), "value", word, words)); });
}

std::string listed(const std::vector<std::string>& names) { return fmt::format("{}", fmt::join(names, ", ")); }

void add_run_option(CLI::App& app, const RunOption& option, const std::string& value_name, const std::string& help,
                    ScenarioOptions& options) {
    const std::string name(option.name);
    add_value(app, name, value_name, help, [&options, &option, name](const std::string& text) {
        if (text.empty()) throw InputError(option_position(name), "the value is empty");
        options.settings.push_back(std::string(option.prefix) + text);
    });
}

void add_file(CLI::App& app, ScenarioOptions& options, const char* name) {
    app.add_option(name, options.path, "A YAML file")->required()->type_name("");
    app.add_option("--set", options.settings, "Change one value of the scenario; repeatable")
        ->type_name("PATH=VALUE")
        ->allow_extra_args(false);
    // CLI11 stores options in the order of their declaration, so these override any --set.
    add_run_option(app, kUntil, "DURATION", "End each run here, as in 365d or at a date; it includes the warm-up",
                   options);
    add_run_option(app, kWarmup, "DURATION", "Measure only what follows this time or date", options);
}

void add_scenario(CLI::App& app, ScenarioOptions& options) {
    add_file(app, options, "SCENARIO");
    add_run_option(app, kReplications, "N", "Independent runs, whose means are reported", options);
}

void add_threads(CLI::App& app, unsigned& threads) {
    add_number<unsigned>(app, "--threads", "The result is the same on any number (default 0: all cores)", threads, 0,
                         kMaxThreads);
}

void add_all(CLI::App& app, bool& all_rows) { app.add_flag("--all", all_rows, "Print long tables in full"); }

void add_json(CLI::App& app, bool& json) { app.add_flag("--json", json, "Print one JSON document, not tables"); }

void add_output(CLI::App& app, OutputOptions& options) {
    add_json(app, options.json);
    add_text(app, "--out", "DIR", "Also write the results into this folder, with a record of the run", options.folder);
}

void add_output_file(CLI::App& app, std::optional<std::string>& file) {
    add_text(app, "-o,--output", "FILE", "Write the scenario here, not to standard output", file);
}

template <class Target>
void add_seed(CLI::App& app, Target& seed) {
    add_number<std::uint64_t>(app, "--seed", "The seed of all random numbers (default 1)", seed, 0);
}

CLI::Option* add_weights(CLI::App& app, std::optional<std::string>& weights) {
    return add_text(app, "--weights", "OBJECTIVE=W,...",
                    "How much each objective counts in the compromise (default: alike)", weights);
}

template <class Target>
CLI::Option* add_seconds(CLI::App& app, const std::string& name, const std::string& help, Target& seconds) {
    return add_value(app, name, "DURATION", help, [name, &seconds](const std::string& text) {
        try {
            const Time time = parse_duration(text, TimeUnit::seconds);
            if (time < std::chrono::milliseconds(1)) throw ValueError(fmt::format("'{}' is less than 0.001 s", text));
            seconds = in_units(time, TimeUnit::seconds);
        } catch (const ValueError& error) {
            throw InputError(option_position(name), error.what());
        }
    });
}

void describe(CLI::App& app, InitCommand& command) {
    add_text(app, "FILE", "", "Where to write it (default fab.yaml); no file is ever overwritten", command.path);
}

void describe(CLI::App& app, CheckCommand& command) {
    add_scenario(app, command.scenario);
    add_all(app, command.all_rows);
    add_json(app, command.json);
    app.add_flag("--graph", command.graph, "Print the layout for Graphviz, not tables")->excludes("--json");
}

void describe(CLI::App& app, SimulateCommand& command) {
    add_scenario(app, command.scenario);
    auto* sequence =
        add_text(app, "--sequence", "ID,...", "The order of all jobs (default: as in the file)", command.sequence);
    add_text(app, "--rule", "RULE,...", "The rule of every machine, then its tie-breakers: " + listed(rule_names()),
             command.rule);
    add_text(app, "--policy", "POLICY", "The policy of every batch machine: " + listed(batch_policy_names()),
             command.policy);
    auto* solution =
        add_text(app, "--solution", "FILE", "Replay a result of optimize, with its --set and --seed", command.solution);
    solution->excludes(sequence);
    auto* pick = add_number<std::size_t>(app, "--pick", "The point of that front, from 1 (default: its compromise)",
                                         command.pick, 1);
    pick->needs(solution);
    add_weights(app, command.weights)->needs(solution)->excludes(pick);
    app.add_flag("--what-if", command.what_if, "Replay it even if the scenario has changed since")->needs(solution);
    add_seed(app, command.seed);
    add_threads(app, command.threads);
    app.add_flag("--trace", command.trace, "List jobs and operations even with --until, or of the first replication");
    add_all(app, command.all_rows);
    add_output(app, command.output);
}

void add_search(CLI::App& app, OptimizeCommand& command) {
    add_scenario(app, command.scenario);
    add_text(app, "--algorithm", "ALGORITHM", "The search: " + listed(algorithm_names()), command.algorithm);
    add_number<std::int64_t>(app, "--evaluations", "The most simulations to run (default: as in the scenario)",
                             command.evaluations, 1);
    add_weights(app, command.weights);
    add_seed(app, command.seed);
    add_threads(app, command.threads);
    add_output(app, command.output);
}

void describe(CLI::App& app, OptimizeCommand& command) {
    add_search(app, command);
    add_seconds(app, "--time-limit", "Stop after this long, as in 90 (seconds) or 10min; lifts the budget",
                command.time_limit);
    auto* checkpoint = add_text(app, "--checkpoint", "FILE", "Keep the search here, and go on from it if it exists",
                                command.checkpoint);
    add_seconds(app, "--checkpoint-every",
                fmt::format("The time between two saves (default {} s)", command.checkpoint_every),
                command.checkpoint_every)
        ->needs(checkpoint);
    add_text(app, "--start-from", "FILE", "Begin with an earlier result; jobs may have come and gone",
             command.start_from);
}

void describe(CLI::App& app, CompareCommand& command) {
    add_search(app, command.search);
    add_text(app, "--rules", "RULE,...", "Compare only these, as in 'fifo, [timer_first, edd]'", command.rules);
    add_text(app, "--policies", "POLICY,...", "Compare only these batch policies", command.policies);
    add_all(app, command.all_rows);
}

void describe(CLI::App& app, ExperimentCommand& command) {
    add_file(app, command.study, "STUDY");
    app.add_flag("--compare-rules", command.rules, "Also compare every rule and batch policy with the searches");
    add_seed(app, command.seed);
    add_threads(app, command.threads);
    add_output(app, command.output);
}

void describe(CLI::App& app, RepeatCommand& command) {
    app.add_option("DIR", command.folder, "The --out of an earlier run")->required()->type_name("");
    add_threads(app, command.threads);
    add_output(app, command.output);
}

void describe(CLI::App& app, GenerateCommand& command) {
    TwoStageOptions& options = command.two_stage;
    add_number<int>(app, "--jobs", fmt::format("The number of jobs (default {})", options.jobs), options.jobs, 1,
                    1'000'000);
    add_choice(app, "--ready", "zero (default): all jobs are there at 0; spread: half come later", {"zero", "spread"},
               [&options](std::size_t word) { options.spread_ready = word == 1; });
    add_number<double>(app, "--tightness",
                       fmt::format("T; higher gives earlier due dates (default {})", options.tightness),
                       options.tightness, 0, 1);
    add_number<double>(app, "--range", fmt::format("R; higher spreads the due dates more (default {})", options.range),
                       options.range, 0, 100);
    add_choice(app, "--policy", "A's batch policy (default greedy): " + listed(batch_policy_names()),
               batch_policy_names(), [&options](std::size_t word) { options.policy = batch_policy_names()[word]; })
        ->type_name("POLICY");
    add_choice(app, "--on-expiry", "What the timer does: record (default), recirculate, scrap",
               {kOnExpiryNames.begin(), kOnExpiryNames.end()},
               [&options](std::size_t word) { options.on_expiry = static_cast<OnExpiry>(word); });
    add_seed(app, options.seed);
    add_output_file(app, command.output_file);
}

void describe(CLI::App& app, ImportCommand& command) {
    app.add_option("FORMAT", command.format, listed(import_formats()))->required()->type_name("");
    app.add_option("PATH", command.path, "The benchmark file")->required()->type_name("");
    add_number<int>(app, "--instance", "Which one, from 1, where the file holds several", command.instance, 1);
    add_output_file(app, command.output_file);
}

/// The command as it was understood, but for where its results go and how many threads it has.
std::vector<std::string> words_of(const CLI::App& app) {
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
    return commands.empty() ? error.what() : "a command is needed: " + listed(commands);
}

/// The command as far as it was understood, such as "lotflow generate".
std::string full_name(const CLI::App& app) {
    const auto chosen = app.get_subcommands();
    return chosen.empty() ? app.get_name() : app.get_name() + " " + full_name(*chosen.front());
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
