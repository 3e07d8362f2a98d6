#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/io/importers/two_stage.hpp"

// What the user asked for, as plain data. Each command has a `run` in a file of its own.
namespace lotflow {
class Cluster;
}

namespace lotflow::cli {

struct ScenarioOptions {
    std::string path;
    /// Each --set, as "PATH=VALUE", and then --until, --warmup and --replications in that form.
    std::vector<std::string> settings;
    /// For `repeat`: the file of the record to read. `path` is then only shown, and so are the settings of a scenario.
    std::optional<std::string> recorded{};
};

struct OutputOptions {
    bool json = false;
    std::optional<std::string> folder;
    /// For the folder's record: the command, without the options that have no say in the result.
    std::vector<std::string> words{};
};

/// Where the time limit or a signal ended a search.
struct EarlyEnd {
    std::uint64_t evaluations = 0;
    bool is_interrupt = false;
};

struct InitCommand {
    /// A file, or the folder for one.
    std::optional<std::string> path;
};

struct CheckCommand {
    ScenarioOptions scenario;
    bool json = false;
    bool graph = false;
    bool all_rows = false;
};

struct SimulateCommand {
    ScenarioOptions scenario;
    OutputOptions output;
    std::optional<std::string> sequence;
    std::optional<std::string> rule;
    std::optional<std::string> policy;
    std::optional<std::string> solution;
    std::optional<std::size_t> pick;
    std::optional<std::string> weights;
    std::optional<std::uint64_t> seed;
    unsigned threads = 0;
    bool what_if = false;
    bool trace = false;
    bool all_rows = false;
};

struct OptimizeCommand {
    ScenarioOptions scenario;
    OutputOptions output;
    std::optional<std::string> algorithm;
    std::optional<std::int64_t> evaluations;
    std::uint64_t seed = 1;
    unsigned threads = 0;
    std::optional<std::string> weights;
    /// In seconds.
    std::optional<double> time_limit;
    std::optional<std::string> checkpoint;
    /// In seconds.
    double checkpoint_every = 10;
    std::optional<std::string> start_from;
    /// For `repeat`: the search ends here, whatever the clock says.
    std::optional<EarlyEnd> early_end;
};

struct CompareCommand {
    OptimizeCommand search;
    std::optional<std::string> rules;
    std::optional<std::string> policies;
    bool all_rows = false;
};

struct ExperimentCommand {
    /// The study file, and settings for all its cells.
    ScenarioOptions study;
    OutputOptions output;
    std::optional<std::uint64_t> seed;
    unsigned threads = 0;
    bool rules = false;
    /// For `repeat`: what the study's fingerprint was.
    std::optional<std::string> fingerprint;
};

struct RepeatCommand {
    std::string folder;
    OutputOptions output;
    unsigned threads = 0;
};

struct GenerateCommand {
    TwoStageOptions two_stage;
    std::optional<std::string> output_file;
};

struct ImportCommand {
    std::string format;
    std::string path;
    std::optional<int> instance;
    std::optional<std::string> output_file;
};

/// --help, --version, and the commands that only print a text.
struct PrintCommand {
    std::string text;
};

using Command = std::variant<PrintCommand, InitCommand, CheckCommand, SimulateCommand, OptimizeCommand, CompareCommand,
                             ExperimentCommand, RepeatCommand, GenerateCommand, ImportCommand>;

// Each throws InputError for bad input or usage.
void run(const PrintCommand& command);
void run(const InitCommand& command);
void run(const CheckCommand& command);
void run(const SimulateCommand& command, Cluster* cluster = nullptr);
void run(const OptimizeCommand& command, Cluster* cluster = nullptr);
void run(const CompareCommand& command);
void run(const ExperimentCommand& command, Cluster* cluster = nullptr);
void run(const RepeatCommand& command, Cluster* cluster = nullptr);
void run(const GenerateCommand& command);
void run(const ImportCommand& command);

}  // namespace lotflow::cli
