#include "report/options/requests.hpp"

#include <fmt/format.h>

#include "model/io/importers/import.hpp"
#include "model/io/option_values.hpp"
#include "model/rules/catalogue.hpp"
#include "model/scenario/words.hpp"
#include "report/options/kinds.hpp"

namespace lotflow::report {
namespace {

constexpr unsigned kMaxThreads = 1024;

std::string listed(const std::vector<std::string>& names) { return fmt::format("{}", fmt::join(names, ", ")); }

Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Option needing(const char* other, Option option) {
    option.needs = other;
    return option;
}

Option excluding(const char* other, Option option) {
    option.excludes = other;
    return option;
}

Option shorthand_option(const Shorthand& shorthand, const char* value, const char* help, Settings& settings) {
    return value_option(std::string(shorthand.name), value, help, {}, [&shorthand, &settings](const std::string& text) {
        settings.push_back(std::string(shorthand.prefix) + text);
    });
}

/// The shorthands come after --set, and so override it.
Options yaml_options(const char* name, Input& file, Settings& settings) {
    return {required_argument(name, "A YAML file", file.path),
            {.name = "--set",
             .value = "PATH=VALUE",
             .help = "Change one value of the scenario; repeatable",
             .read = [&settings](const std::string& text) { settings.push_back(text); },
             .given = settings,
             .is_repeatable = true},
            shorthand_option(kUntil, "DURATION", "End each run here, as in 365d or at a date; it includes the warm-up",
                             settings),
            shorthand_option(kWarmup, "DURATION", "Measure only what follows this time or date", settings)};
}

Options scenario_options(Input& file, Settings& settings) {
    return yaml_options("SCENARIO", file, settings) +
           Options{shorthand_option(kReplications, "N", "Independent runs, whose means are reported", settings)};
}

template <class Target>
Option seed_option(Target& seed) {
    return number_option<std::uint64_t>("--seed", "The seed of all random numbers (default 1)", seed, 0);
}

Option threads_option(unsigned& threads) {
    return number_option<unsigned>("--threads", "The result is the same on any number (default 0: all cores)", threads,
                                   0, kMaxThreads);
}

Option all_option(bool& all_rows) { return flag_option("--all", "Print long tables in full", all_rows); }

Option weights_option(std::optional<std::string>& weights) {
    return text_option("--weights", "OBJECTIVE=W,...",
                       "How much each objective counts in the compromise (default: alike)", weights);
}

Option out_option(std::optional<std::string>& folder) {
    return text_option("--out", "DIR", "Also write the results into this folder, with a record of the run", folder);
}

Option output_option(std::optional<std::string>& file) {
    return text_option("-o,--output", "FILE", "Write the scenario here, not to standard output", file);
}

Option sequence_option(std::optional<std::vector<std::string>>& ids) {
    return value_option("--sequence", "ID,...", "The order of all jobs (default: as in the file)",
                        ids ? std::optional(join_ids(*ids)) : std::nullopt,
                        [&ids](const std::string& text) { ids = split_ids(text); });
}

Option choices_option(const char* name, const char* value, const char* help, std::vector<std::string>& choices) {
    return value_option(name, value, help,
                        choices.empty() ? std::nullopt : std::optional(fmt::format("{}", fmt::join(choices, ","))),
                        [&choices](const std::string& text) { choices = split_choices(text); });
}

/// Those that `optimize` and `compare` share.
template <class Request>
Options search_options(Request& request) {
    return scenario_options(request.scenario, request.settings) +
           Options{
               text_option("--algorithm", "ALGORITHM", "The search: " + listed(algorithm_names()), request.algorithm),
               number_option<std::int64_t>("--evaluations", "The most simulations to run (default: as in the scenario)",
                                           request.evaluations, 1),
               weights_option(request.weights),
               seed_option(request.seed),
               threads_option(request.threads),
               out_option(request.out)};
}

}  // namespace

Options options_of(InitRequest& request) {
    return {text_option("FILE", "", "Where to write it (default fab.yaml); no file is ever overwritten", request.path)};
}

Options options_of(CheckRequest& request) {
    return scenario_options(request.scenario, request.settings) + Options{all_option(request.all_rows)};
}

Options options_of(SimulateRequest& request) {
    const Options own{
        sequence_option(request.sequence),
        text_option("--rule", "RULE,...", "The rule of every machine, then its tie-breakers: " + listed(rule_names()),
                    request.rule),
        text_option("--policy", "POLICY", "The policy of every batch machine: " + listed(batch_policy_names()),
                    request.policy),
        excluding("--sequence", file_option("--solution", "Replay a result of optimize, with its --set and --seed",
                                            request.solution)),
        needing("--solution",
                number_option<std::size_t>("--pick", "The point of that front, from 1 (default: its compromise)",
                                           request.pick, 1)),
        needing("--solution", excluding("--pick", weights_option(request.weights))),
        needing("--solution",
                flag_option("--what-if", "Replay it even if the scenario has changed since", request.what_if)),
        seed_option(request.seed),
        threads_option(request.threads),
        flag_option("--trace", "List jobs and operations even with --until, or of the first replication",
                    request.trace),
        all_option(request.all_rows),
        out_option(request.out)};
    return scenario_options(request.scenario, request.settings) + own;
}

Options options_of(OptimizeRequest& request) {
    const std::string between_saves =
        fmt::format("The time between two saves (default {} s)", kCheckpointEvery.count());
    const Options own{
        duration_option("--time-limit", "Stop after this long, as in 90 (seconds) or 10min; lifts the budget",
                        request.time_limit),
        text_option("--checkpoint", "FILE", "Keep the search here, and go on from it if it exists", request.checkpoint),
        needing("--checkpoint", duration_option("--checkpoint-every", between_saves, request.checkpoint_every)),
        file_option("--start-from", "Begin with an earlier result; jobs may have come and gone", request.start_from)};
    return search_options(request) + own;
}

Options options_of(CompareRequest& request) {
    const Options own{
        choices_option("--rules", "RULE,...", "Compare only these, as in 'fifo, [timer_first, edd]'", request.rules),
        choices_option("--policies", "POLICY,...", "Compare only these batch policies", request.policies),
        all_option(request.all_rows)};
    return search_options(request) + own;
}

Options options_of(ExperimentRequest& request) {
    const Options own{flag_option("--compare-rules", "Also compare every rule and batch policy with the searches",
                                  request.compare_rules),
                      seed_option(request.seed), threads_option(request.threads), out_option(request.out)};
    return yaml_options("STUDY", request.study, request.settings) + own;
}

Options options_of(RepeatRequest& request) {
    return {required_argument("DIR", "The --out of an earlier run", request.folder), threads_option(request.threads),
            out_option(request.out)};
}

Options options_of(GenerateRequest& request) {
    TwoStageOptions& factors = request.two_stage;
    Option policy = choice_option("--policy", "A's batch policy (default greedy): " + listed(batch_policy_names()),
                                  batch_policy_names(), factors.policy,
                                  [&factors](std::size_t word) { factors.policy = batch_policy_names()[word]; });
    policy.value = "POLICY";
    return {number_option<int>("--jobs", fmt::format("The number of jobs (default {})", factors.jobs), factors.jobs, 1,
                               1'000'000),
            choice_option("--ready", "zero (default): all jobs are there at 0; spread: half come later",
                          {"zero", "spread"}, factors.spread_ready ? "spread" : "zero",
                          [&factors](std::size_t word) { factors.spread_ready = word == 1; }),
            number_option<double>("--tightness",
                                  fmt::format("T; higher gives earlier due dates (default {})", factors.tightness),
                                  factors.tightness, 0, 1),
            number_option<double>("--range",
                                  fmt::format("R; higher spreads the due dates more (default {})", factors.range),
                                  factors.range, 0, 100),
            policy,
            choice_option("--on-expiry", "What the timer does: record (default), recirculate, scrap",
                          {kOnExpiryNames.begin(), kOnExpiryNames.end()},
                          std::string(kOnExpiryNames.at(static_cast<std::size_t>(factors.on_expiry))),
                          [&factors](std::size_t word) { factors.on_expiry = static_cast<OnExpiry>(word); }),
            seed_option(factors.seed),
            output_option(request.output)};
}

Options options_of(ImportRequest& request) {
    return {required_argument("FORMAT", listed(import_formats()), request.format),
            required_argument("PATH", "The benchmark file", request.path),
            number_option<int>("--instance", "Which one, from 1, where the file holds several", request.instance, 1),
            output_option(request.output)};
}

const Shorthand* shorthand_of(std::string_view setting) {
    for (const Shorthand* shorthand : {&kUntil, &kWarmup, &kReplications}) {
        if (setting.starts_with(shorthand->prefix)) return shorthand;
    }
    return nullptr;
}

}  // namespace lotflow::report
