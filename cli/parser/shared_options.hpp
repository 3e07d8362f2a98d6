#pragma once
#include <optional>
#include <string>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/parser/values.hpp"

// The options that several commands have.
namespace lotflow::cli::parser {

inline constexpr unsigned kMaxThreads = 1024;

inline void add_run_option(CLI::App& app, const RunOption& option, const std::string& value_name,
                           const std::string& help, ScenarioOptions& options) {
    const std::string name(option.name);
    add_value(app, name, value_name, help, [&options, &option, name](const std::string& text) {
        if (text.empty()) throw InputError(option_position(name), "the value is empty");
        options.settings.push_back(std::string(option.prefix) + text);
    });
}

inline void add_file(CLI::App& app, ScenarioOptions& options, const char* name) {
    app.add_option(name, options.path, "A YAML file")->required()->type_name("");
    app.add_option("--set", options.settings, "Change one value of the scenario; repeatable")
        ->type_name("PATH=VALUE")
        ->allow_extra_args(false);
    // CLI11 stores options in the order of their declaration, so these override any --set.
    add_run_option(app, kUntil, "DURATION", "End each run here, as in 365d or at a date; it includes the warm-up",
                   options);
    add_run_option(app, kWarmup, "DURATION", "Measure only what follows this time or date", options);
}

inline void add_scenario(CLI::App& app, ScenarioOptions& options) {
    add_file(app, options, "SCENARIO");
    add_run_option(app, kReplications, "N", "Independent runs, whose means are reported", options);
}

inline void add_threads(CLI::App& app, unsigned& threads) {
    add_number<unsigned>(app, "--threads", "The result is the same on any number (default 0: all cores)", threads, 0,
                         kMaxThreads);
}

inline void add_all(CLI::App& app, bool& all_rows) { app.add_flag("--all", all_rows, "Print long tables in full"); }

inline void add_json(CLI::App& app, bool& json) { app.add_flag("--json", json, "Print one JSON document, not tables"); }

inline void add_output(CLI::App& app, OutputOptions& options) {
    add_json(app, options.json);
    add_text(app, "--out", "DIR", "Also write the results into this folder, with a record of the run", options.folder);
}

inline void add_output_file(CLI::App& app, std::optional<std::string>& file) {
    add_text(app, "-o,--output", "FILE", "Write the scenario here, not to standard output", file);
}

template <class Target>
void add_seed(CLI::App& app, Target& seed) {
    add_number<std::uint64_t>(app, "--seed", "The seed of all random numbers (default 1)", seed, 0);
}

inline CLI::Option* add_weights(CLI::App& app, std::optional<std::string>& weights) {
    return add_text(app, "--weights", "OBJECTIVE=W,...",
                    "How much each objective counts in the compromise (default: alike)", weights);
}

}  // namespace lotflow::cli::parser
