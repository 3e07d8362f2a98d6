#pragma once

// The ends of the --help pages.
namespace lotflow::cli::examples {

inline constexpr const char* kProgram = R"(Examples:
  lotflow init
  lotflow optimize fab.yaml --out results
  lotflow simulate fab.yaml --solution results/front.json --pick 2

'lotflow COMMAND --help' describes a command.
Exit status: 0 done, 2 bad input or usage, 1 any other failure, 130 interrupted.)";

inline constexpr const char* kInit = R"(Examples:
  lotflow init
  lotflow init etch-bay.yaml)";

inline constexpr const char* kCheck = R"(Examples:
  lotflow check scenarios/reentrant.yaml
  lotflow check scenarios/two-stage.yaml --set machines.A.count=2 --json)";

inline constexpr const char* kSimulate = R"(Examples:
  lotflow simulate scenarios/two-stage.yaml --rule edd
  lotflow simulate scenarios/two-stage.yaml --rule 'timer_first, {atc: {k: 3}}' --policy nach
  lotflow simulate scenarios/two-stage.yaml --set machines.A.batch.policy=full --out results
  lotflow simulate scenarios/mini-fab.yaml --until 730d --warmup 100d --replications 10
  lotflow simulate fab.yaml --sequence L2,L1,L3
  lotflow simulate fab.yaml --solution results/front.json --pick 3)";

inline constexpr const char* kOptimize = R"(Examples:
  lotflow optimize scenarios/two-stage.yaml --out results
  lotflow optimize scenarios/reentrant.yaml --evaluations 5000 --seed 7 --json
  lotflow optimize scenarios/two-stage.yaml --set 'objectives=[makespan, timer_violation]'
  lotflow optimize fab.yaml --time-limit 600 --checkpoint search.ckpt --out results
  lotflow optimize fab.yaml --start-from results/front.json --weights weighted_tardiness=3,timer_violation=1

Ctrl-C stops the search and gives the best front so far.)";

inline constexpr const char* kCompare = R"(Examples:
  lotflow compare scenarios/two-stage.yaml
  lotflow compare scenarios/reentrant.yaml --evaluations 5000 --all --out results
  lotflow compare scenarios/mini-fab.yaml --replications 10 --rules 'edd, [least_setup, fifo]')";

inline constexpr const char* kExperiment = R"(Examples:
  lotflow experiment scenarios/paper-study-quick.yaml --out quick-study
  lotflow experiment scenarios/paper-study-quick.yaml --out quick-study --compare-rules

With the same --out, a study that was stopped goes on where it left off.)";

inline constexpr const char* kRepeat = R"(Examples:
  lotflow repeat results --out again

It reads only that folder, so the scenario may have changed or gone.)";

inline constexpr const char* kGenerate = R"(Examples:
  lotflow generate two-stage --jobs 120 --ready spread --tightness 0.9 --range 2.5 -o fab.yaml
  lotflow generate two-stage --policy full --on-expiry recirculate --seed 7)";

inline constexpr const char* kImport = R"(Examples:
  lotflow import orlib-wt wt40.txt --instance 12 -o wt40-12.yaml
  lotflow import taillard ta001.txt)";

inline constexpr const char* kSchema = R"(Examples:
  lotflow schema > lotflow.schema.json

An editor finds it by this first line of a scenario:
  # yaml-language-server: $schema=lotflow.schema.json)";

inline constexpr const char* kCompletion = R"text(Examples:
  lotflow completion > ~/.local/share/bash-completion/completions/lotflow
  eval "$(lotflow completion)")text";

inline constexpr const char* kMan = R"(Examples:
  lotflow man | man -l -)";

}  // namespace lotflow::cli::examples
