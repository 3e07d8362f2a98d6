#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/input/option.hpp"
#include "cli/input/replay.hpp"
#include "cli/input/rule_lists.hpp"
#include "cli/input/scenario_input.hpp"
#include "cli/input/sequence.hpp"
#include "cli/input/solution_file.hpp"
#include "cli/input/weights.hpp"
#include "cli/output/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/progress.hpp"
#include "cli/page/pages.hpp"
#include "cli/reports/run_report.hpp"
#include "model/io/option_values.hpp"
#include "model/io/scenario_file.hpp"
#include "model/results/revision.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/run/briefing.hpp"

namespace lotflow::cli {
namespace {

std::size_t chosen_point(const SavedFront& saved, const SimulateCommand& command) {
    const std::size_t count = saved.points.size();
    if (command.pick) {
        if (*command.pick <= count) return *command.pick - 1;
        throw InputError(option_position("--pick"), fmt::format("there is no point {}; those of {} go from 1 to {}",
                                                                *command.pick, *saved.position.file, count));
    }
    if (saved.objectives.empty()) {
        if (command.weights) throw InputError(saved.position, "the points have no 'objectives' for --weights to weigh");
        return 0;
    }
    const std::size_t point = saved.compromise && !command.weights
                                  ? *saved.compromise
                                  : suggested_point(saved.scores, parse_weights(command.weights, saved.objectives));
    if (count > 1) {
        const char* const reason = command.weights ? "the best for these weights" : "the suggested compromise";
        print_message(
            Diagnostic{saved.position, fmt::format("note: replaying point {} of {}, {}", point + 1, count, reason)}
                .text());
    }
    return point;
}

/// A solution's settings come first, so that it replays as it was found unless the user overrides them.
ScenarioOptions with_settings_of(const SavedFront& saved, std::size_t point, const ScenarioOptions& given) {
    ScenarioOptions options{given.path, saved.settings, given.recorded};
    for (const Setting& setting : saved.points[point].settings)
        options.settings.push_back(setting.path + '=' + setting.value);
    for (const std::string& setting : options.settings) {
        if (std::ranges::count(given.settings, setting) > 0) continue;
        print_message(Diagnostic{saved.position, "note: replaying with its --set " + setting}.text());
    }
    options.settings.insert(options.settings.end(), given.settings.begin(), given.settings.end());
    return options;
}

std::vector<Choice> given_rules(const std::optional<std::string>& text) {
    return text ? parse_choices(*text, "--rule") : std::vector<Choice>{};
}

Fab fab_of(const ScenarioFile& file, const ScenarioOptions& options, const SimulateCommand& command) {
    Scenario scenario = load_scenario(file, options);
    std::optional<Choice> policy;
    if (command.policy) policy = parse_policy(scenario, *command.policy, "--policy");
    return Fab(with_rules(std::move(scenario), given_rules(command.rule), policy));
}

std::vector<std::uint32_t> given_sequence(const Fab& fab, const std::string& list) {
    const Position position = option_position("--sequence");
    std::vector<std::uint32_t> sequence = resolve_sequence(fab.scenario(), split_ids(list), position);
    if (!fab.follows_sequence()) {
        print_warning({position, "no machine has 'dispatch: sequence' or 'priority', so the order only breaks ties"});
    }
    return sequence;
}

/// Whether the user asks how the solution fares under other conditions than those of its search.
bool is_what_if(const SimulateCommand& command, const SavedFront& saved) {
    const auto is_new = [&](const std::string& setting) { return std::ranges::count(saved.settings, setting) == 0; };
    return command.what_if || command.rule || command.policy || command.seed.value_or(saved.seed) != saved.seed ||
           std::ranges::any_of(command.scenario.settings, is_new);
}

/// Such as "makespan was 3 and is now 6", for each objective that has changed.
std::vector<std::string> differences(const SavedFront& saved, std::size_t point, const Record& objectives) {
    // The search sums its replications in another way, which can change the last digits.
    constexpr double kRounding = 1e-9;
    std::vector<std::string> all;
    for (std::size_t index = 0; index < saved.objectives.size(); ++index) {
        const std::string_view name = name_of(saved.objectives[index]);
        const double then = saved.scores[point].objectives[index];
        const double now = objectives[name].mean;
        if (std::abs(now - then) <= kRounding * std::max(std::abs(then), 1.0)) continue;
        const int digits = fmt::format("{:.7g}", then) == fmt::format("{:.7g}", now) ? 12 : 7;
        all.push_back(fmt::format("{0} was {1:.{3}g} and is now {2:.{3}g}", name, then, now, digits));
    }
    return all;
}

/// The values tell another scenario from the same one in other words, which its text could not.
void refuse_if_foreign(const SimulateCommand& command, const SavedFront& saved, std::span<const std::string> changes) {
    if (changes.empty() || is_what_if(command, saved)) return;
    throw InputError(saved.position, fmt::format("the solution is of another scenario, or one of the two has changed: "
                                                 "{}; add --what-if to replay it all the same",
                                                 changes.front()));
}

void warn_if_growing(const std::string& path, const Scenario& scenario, const Results& results) {
    const std::optional<WipGrowth> growth = wip_growth(scenario, results);
    if (!growth) return;
    print_warning({option_position(path),
                   fmt::format("work in process keeps growing after the warm-up, from {:.1f} to {:.1f} lots, so these "
                               "figures depend on the length of the run; lengthen --warmup, or look for an overloaded "
                               "machine with 'lotflow check'",
                               growth->from, growth->to)});
}

Results results_with_progress(const Fab& fab, const Plan& plan, ReplicationOptions options, Trace* trace) {
    Progress progress("runs", static_cast<std::size_t>(fab.scenario().simulation.replications));
    options.on_advance = [&](double share) { progress.advance(share); };
    return replicate(fab, plan, options, trace);
}

}  // namespace

void run(const SimulateCommand& command, Cluster* cluster) {
    std::optional<SavedFront> saved;
    if (command.solution) saved = read_front(*command.solution);
    const std::size_t point = saved ? chosen_point(*saved, command) : 0;

    const ScenarioOptions options = saved ? with_settings_of(*saved, point, command.scenario) : command.scenario;
    const std::vector<Setting> settings = settings_to_read(options);
    const ScenarioFile file = ScenarioFile::open(file_to_read(options));
    const Fab fab = fab_of(file, options, command);
    Solution solution;
    if (saved) solution = resolve_plan(fab, saved->points[point].plan, saved->position);
    if (command.sequence) solution.sequence = given_sequence(fab, *command.sequence);

    Paths inputs = input_files(options, fab.scenario());
    if (command.solution) inputs.emplace_back(*command.solution);
    const bool is_traced = command.trace || is_one_schedule(fab.scenario());
    const std::uint64_t seed = command.seed.value_or(saved ? saved->seed : RunOptions{}.seed);
    RunRecord record = record_of_scenario(command.output, seed, fab.scenario());
    if (saved) record.add_solution(saved->text);
    ReportDestination destination(command.output, RunReport::file_names(fab.scenario(), is_traced), inputs,
                                  std::move(record));

    Trace first_run;
    Trace* const trace = is_traced ? &first_run : nullptr;
    const Plan plan = plan_of(solution);
    const auto origin = [&] {
        return Origin{file.sources(), settings, command.rule.value_or(""), command.policy.value_or("")};
    };
    const Results results = results_with_progress(
        fab, plan, {.seed = seed, .threads = command.threads, .cluster = cluster, .origin = origin}, trace);
    const auto changes = saved ? differences(*saved, point, results.objectives) : std::vector<std::string>{};
    const bool is_outdated = saved && !changes.empty() && std::cmp_less(saved->results_revision, results_revision(fab));
    if (saved && !is_outdated) refuse_if_foreign(command, *saved, changes);

    destination.write(RunReport(fab.scenario(), results, {.seed = seed, .trace = trace, .all_rows = command.all_rows}),
                      [&] { return simulate_page(fab, results, trace, options.path, seed); });
    for (const std::string& change : changes) {
        print_warning({option_position(command.solution.value_or("")),
                       change + (is_outdated ? ": the search was made before a correction of lotflow"
                                             : ": the scenario or the options differ from the search's")});
    }
    warn_if_growing(options.path, fab.scenario(), results);
}

}  // namespace lotflow::cli
