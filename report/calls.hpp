#pragma once
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/time.hpp"
#include "model/io/importers/two_stage.hpp"
#include "model/scenario/scenario.hpp"
#include "report/monitor.hpp"
#include "report/results.hpp"

// Whatever the command `lotflow` can do, as one call each.
//
// A request's fields are the options of its command, in docs/command-line.md, and messages call them by those names.
// Each call throws InputError for bad input, SimulationError for a run that cannot end, std::system_error for a file
// that cannot be written, and Stopped if its monitor says so. None prints, and threads may make calls side by side.
namespace lotflow::report {

/// A file for a call to read, or text that stands in for one.
struct Input {
    Input() = default;
    Input(const char* file) : path(file) {}
    Input(std::string file) : path(std::move(file)) {}
    Input(const std::filesystem::path& file) : path(file.string()) {}
    /// `name` stands for the text in messages, and the files that the text names are found beside it.
    Input(std::string name, std::string contents) : path(std::move(name)), text(std::move(contents)) {}
    /// A scenario that was built in code. Throws InputError if it is not valid.
    Input(const Scenario& scenario);

    std::string path;
    /// If it is set, no file is opened.
    std::optional<std::string> text;
};

/// Each --set, as "PATH=VALUE". --until, --warmup and --replications are short for such as "simulation.until=365d".
using Settings = std::vector<std::string>;

struct CheckRequest {
    Input scenario{};
    Settings settings{};
    /// Otherwise the text shows only the head of long tables.
    bool all_rows = false;
};

/// Validates a scenario, and estimates its load.
CheckResult check(const CheckRequest& given, const Monitor& monitor = {});

struct SimulateRequest {
    Input scenario{};
    Settings settings{};
    /// The ids of all jobs, in their order.
    std::optional<std::vector<std::string>> sequence{};
    /// For every machine, with its tie-breakers: "timer_first, {atc: {k: 3}}".
    std::optional<std::string> rule{};
    std::optional<std::string> policy{};
    /// The JSON of a search, to replay one of its points.
    std::optional<Input> solution{};
    /// That point, from 1. By default it is the compromise.
    std::optional<std::size_t> pick{};
    /// Or the compromise for these weights: "makespan=3, timer_violation=1".
    std::optional<std::string> weights{};
    /// Replays the point even if the scenario has changed since its search.
    bool what_if = false;
    /// By default that of the solution, or 1.
    std::optional<std::uint64_t> seed{};
    /// 0 for all cores. No result depends on it.
    unsigned threads = 0;
    /// Lists jobs and operations even of a long run, or of the first replication.
    bool trace = false;
    bool all_rows = false;
    /// A folder for the results. Unlike with `save`, the call makes sure of it before the work.
    std::optional<std::string> out{};
};

/// Simulates one schedule, or the replications of a long run.
SimulateResult simulate(const SimulateRequest& given, const Monitor& monitor = {});

struct OptimizeRequest {
    Input scenario{};
    Settings settings{};
    std::optional<std::string> algorithm{};
    std::optional<std::int64_t> evaluations{};
    /// How much each objective counts in the compromise: "makespan=3, timer_violation=1".
    std::optional<std::string> weights{};
    std::uint64_t seed = 1;
    unsigned threads = 0;
    std::optional<std::string> out{};
    /// It lifts the scenario's budget, but not `evaluations`.
    std::optional<Time> time_limit{};
    /// A file that keeps the search, and from which it goes on.
    std::optional<std::string> checkpoint{};
    /// 10 s by default.
    std::optional<Time> checkpoint_every{};
    /// The JSON of an earlier search. Jobs may have come and gone since.
    std::optional<Input> start_from{};
};

/// Searches for the Pareto front. If it is stopped, it gives the best front so far, and does not throw Stopped.
SearchResult optimize(const OptimizeRequest& given, const Monitor& monitor = {});

struct CompareRequest {
    Input scenario{};
    Settings settings{};
    std::optional<std::string> algorithm{};
    std::optional<std::int64_t> evaluations{};
    std::optional<std::string> weights{};
    std::uint64_t seed = 1;
    unsigned threads = 0;
    std::optional<std::string> out{};
    /// Such as "fifo" and "[timer_first, edd]". With both lists empty, all rules and policies that apply are compared.
    std::vector<std::string> rules{};
    std::vector<std::string> policies{};
    bool all_rows = false;
};

/// Sets rules and batch policies beside each other, and beside the front if there is anything to search.
SearchResult compare(const CompareRequest& given, const Monitor& monitor = {});

struct ExperimentRequest {
    Input study{};
    /// For all its cells.
    Settings settings{};
    bool compare_rules = false;
    /// By default the study's own.
    std::optional<std::uint64_t> seed{};
    unsigned threads = 0;
    /// It keeps each run at once, so that the same request goes on where a stop or a crash left off.
    std::optional<std::string> out{};
};

/// Runs or resumes a factorial study.
SavableResult experiment(const ExperimentRequest& given, const Monitor& monitor = {});

struct RepeatRequest {
    /// A result folder of a call or of the command.
    std::string folder{};
    unsigned threads = 0;
    std::optional<std::string> out{};
};

/// Does a run again, from its folder alone.
SavableResult repeat(const RepeatRequest& request, const Monitor& monitor = {});

struct GenerateRequest {
    TwoStageOptions two_stage{};
    /// A file for the scenario.
    std::optional<std::string> output{};
};

/// Makes a random scenario.
Scenario generate(const GenerateRequest& request, const Monitor& monitor = {});

struct ImportRequest {
    std::string format{};
    std::string path{};
    /// From 1, where the file holds several.
    std::optional<int> instance{};
    /// A file for the scenario.
    std::optional<std::string> output{};
};

/// Turns a benchmark file into a scenario.
Scenario import_file(const ImportRequest& request, const Monitor& monitor = {});

struct InitRequest {
    /// A file, or the folder for a fab.yaml. By default, the working folder.
    std::optional<std::string> path{};
};

/// Writes a starter scenario, and the schema beside it. It overwrites no file.
InitResult init(const InitRequest& request = {}, const Monitor& monitor = {});

/// The JSON Schema of a scenario, with this program's rules and policies.
[[nodiscard]] std::string schema();

/// Such as "0.1.0".
[[nodiscard]] std::string version();

}  // namespace lotflow::report
