#include "cli/ranks/assignments.hpp"

#include <csignal>
#include <stdexcept>

#include "cli/input/scenario_input.hpp"
#include "cli/ranks/lead.hpp"
#include "model/io/option_values.hpp"
#include "optimizer/execution/cluster/helper.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/run/fresh_runs.hpp"
#include "optimizer/search/cluster_scoring.hpp"

namespace lotflow::cli {
namespace {

enum class Assignment : std::uint8_t { study, search, replications };

using Words = std::vector<std::string>;

/// Of each factor its path, and then its values. Labels and places only matter to rank 0, which reports.
std::vector<Words> words_of(std::span<const Factor> factors) {
    std::vector<Words> all;
    for (const Factor& factor : factors) {
        Words& words = all.emplace_back(Words{factor.path});
        for (const Level& level : factor.levels) words.push_back(level.value);
    }
    return all;
}

std::vector<Factor> factors_of(std::span<const Words> all) {
    std::vector<Factor> factors;
    for (const Words& words : all) {
        Factor& factor = factors.emplace_back(Factor{.path = words.front()});
        for (const std::string& value : std::span(words).subspan(1)) factor.levels.push_back({.value = value});
    }
    return factors;
}

/// A scenario's file and settings.
struct Origin {
    std::string path;
    std::vector<Setting> settings;

    [[nodiscard]] std::string packed() const {
        std::vector<Words> pairs;
        pairs.reserve(settings.size());
        for (const Setting& setting : settings) pairs.push_back({setting.path, setting.value});
        return pack(path, pairs);
    }

    /// Returns the bytes that follow.
    std::string_view read(std::string_view bytes) {
        std::vector<Words> pairs;
        bytes = unpack(bytes, path, pairs);
        for (const Words& pair : pairs) settings.push_back({pair.front(), pair.back()});
        return bytes;
    }
};

void help_with_study(Helper& helper, std::string_view bytes) {
    Study study;
    Words scenarios;
    std::vector<Words> constants;
    std::vector<Words> factors;
    std::uint64_t fingerprint = 0;
    unpack(bytes, scenarios, constants, factors, study.instances, study.runs, study.seed, study.action, fingerprint);
    study.scenarios.assign(scenarios.begin(), scenarios.end());
    study.constants = factors_of(constants);
    study.factors = factors_of(factors);
    const Design design(std::move(study));
    if (design.fingerprint() != fingerprint) throw std::runtime_error("it reads the study differently from rank 0");
    Service runs = run_service(design);
    helper.serve({&runs});
}

void help_with_search(Helper& helper, std::string_view bytes) {
    Origin origin;
    std::uint64_t seed = 0;
    unpack(origin.read(bytes), seed);
    const SequencingProblem problem(Decisions(ScenarioFile::open(origin.path), origin.settings), seed);
    Service evaluations = evaluation_service(problem);
    Service fresh_runs = fresh_run_service(problem.decisions(), seed);
    helper.serve({&evaluations, &fresh_runs});
}

void help_with_replications(Helper& helper, std::string_view bytes) {
    Origin origin;
    std::string rule;
    std::string policy;
    Solution solution;
    std::uint64_t seed = 0;
    unpack(origin.read(bytes), rule, policy, solution.sequence, solution.operations, solution.choices, seed);
    const Fab fab(with_rules(ScenarioFile::open(origin.path).read(origin.settings),
                             rule.empty() ? std::vector<Choice>{} : parse_choices(rule, "--rule"),
                             policy.empty() ? std::nullopt : std::optional(parse_choices(policy, "--policy").front())));
    Service replications = replication_service(fab, plan_of(solution), seed);
    helper.serve({&replications});
}

void help_as_briefed(Helper& helper, Briefing briefing) {
    const KeptFiles files(std::move(briefing.files));
    Assignment kind{};
    const std::string_view details = unpack(briefing.assignment, kind);
    switch (kind) {
        case Assignment::study: return help_with_study(helper, details);
        case Assignment::search: return help_with_search(helper, details);
        case Assignment::replications: return help_with_replications(helper, details);
    }
}

}  // namespace

Cluster* share_study(const Design& design, unsigned threads) {
    Lead* const lead = Lead::of_process();
    if (lead == nullptr) return nullptr;
    const Study& study = design.study();
    return &lead->assign(
        pack(Assignment::study, Words(study.scenarios.begin(), study.scenarios.end()), words_of(study.constants),
             words_of(study.factors), study.instances, study.runs, study.seed, study.action, design.fingerprint()),
        threads, "run");
}

Cluster* share_search(const OptimizeCommand& command, std::span<const Setting> settings) {
    Lead* const lead = Lead::of_process();
    if (lead == nullptr) return nullptr;
    const Origin origin{file_to_read(command.scenario), {settings.begin(), settings.end()}};
    return &lead->assign(pack(Assignment::search) + origin.packed() + pack(command.seed), command.threads, "task");
}

Cluster* share_replications(const SimulateCommand& command, const ScenarioOptions& scenario, const Solution& solution,
                            std::uint64_t seed) {
    Lead* const lead = Lead::of_process();
    if (lead == nullptr) return nullptr;
    const Origin origin{file_to_read(scenario), settings_to_read(scenario)};
    return &lead->assign(pack(Assignment::replications) + origin.packed() +
                             pack(command.rule.value_or(""), command.policy.value_or(""), solution.sequence,
                                  solution.operations, solution.choices, seed),
                         command.threads, "replication");
}

void help(Network& network) {
    // A launcher passes these on to all ranks. Rank 0 decides what they mean, and a search needs help to end its step.
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
    Helper helper(network);
    std::optional<std::string> bytes = helper.await_assignment();
    if (!bytes) return;
    try {
        Briefing briefing = Briefing::unpacked(*bytes);
        bytes.reset();
        help_as_briefed(helper, std::move(briefing));
    } catch (...) {
        if (helper.has_accepted()) throw;
        helper.refuse(current_failure());
    }
}

}  // namespace lotflow::cli
