#pragma once

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/parser/shared_options.hpp"
#include "model/io/importers/import.hpp"
#include "model/rules/catalogue.hpp"
#include "model/scenario/words.hpp"
#include "optimizer/run/optimize.hpp"

// The options of each command.
namespace lotflow::cli::parser {

inline void describe(CLI::App& app, InitCommand& command) {
    add_text(app, "FILE", "", "Where to write it (default fab.yaml); no file is ever overwritten", command.path);
}

inline void describe(CLI::App& app, CheckCommand& command) {
    add_scenario(app, command.scenario);
    add_all(app, command.all_rows);
    add_json(app, command.json);
    app.add_flag("--graph", command.graph, "Print the layout for Graphviz, not tables")->excludes("--json");
}

inline void describe(CLI::App& app, SimulateCommand& command) {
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

inline void add_search(CLI::App& app, OptimizeCommand& command) {
    add_scenario(app, command.scenario);
    add_text(app, "--algorithm", "ALGORITHM", "The search: " + listed(algorithm_names()), command.algorithm);
    add_number<std::int64_t>(app, "--evaluations", "The most simulations to run (default: as in the scenario)",
                             command.evaluations, 1);
    add_weights(app, command.weights);
    add_seed(app, command.seed);
    add_threads(app, command.threads);
    add_output(app, command.output);
}

inline void describe(CLI::App& app, OptimizeCommand& command) {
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

inline void describe(CLI::App& app, CompareCommand& command) {
    add_search(app, command.search);
    add_text(app, "--rules", "RULE,...", "Compare only these, as in 'fifo, [timer_first, edd]'", command.rules);
    add_text(app, "--policies", "POLICY,...", "Compare only these batch policies", command.policies);
    add_all(app, command.all_rows);
}

inline void describe(CLI::App& app, ExperimentCommand& command) {
    add_file(app, command.study, "STUDY");
    app.add_flag("--compare-rules", command.rules, "Also compare every rule and batch policy with the searches");
    add_seed(app, command.seed);
    add_threads(app, command.threads);
    add_output(app, command.output);
}

inline void describe(CLI::App& app, RepeatCommand& command) {
    app.add_option("DIR", command.folder, "The --out of an earlier run")->required()->type_name("");
    add_threads(app, command.threads);
    add_output(app, command.output);
}

inline void describe(CLI::App& app, GenerateCommand& command) {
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

inline void describe(CLI::App& app, ImportCommand& command) {
    app.add_option("FORMAT", command.format, listed(import_formats()))->required()->type_name("");
    app.add_option("PATH", command.path, "The benchmark file")->required()->type_name("");
    add_number<int>(app, "--instance", "Which one, from 1, where the file holds several", command.instance, 1);
    add_output_file(app, command.output_file);
}

}  // namespace lotflow::cli::parser
