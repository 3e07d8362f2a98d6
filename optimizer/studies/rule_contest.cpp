#include "lotflow/optimizer/studies/rule_contest.hpp"

#include <map>
#include <set>

#include "lotflow/optimizer/scheduling/compare.hpp"
#include "lotflow/optimizer/studies/in_order.hpp"
#include "lotflow/optimizer/studies/measures.hpp"

namespace lotflow {
namespace {

/// A rule and a policy, as in a RuleScore.
using Team = std::pair<std::string, std::string>;
/// A team, and a level of `split_by`.
using Entry = std::pair<Team, std::optional<std::size_t>>;

/// What the measures add up to over the meetings of a team with the runs of one unit.
struct Totals {
    std::vector<double> rules;
    std::vector<double> searches;
    double meetings = 0;
};
using TotalsOfUnits = std::map<Entry, std::map<std::size_t, Totals>>;

/// The first two of measure_names give way to these two.
constexpr std::size_t kHypervolume = 0;
constexpr std::size_t kCoverage = 1;

/// Of each team, the schedules that scrap the fewest jobs.
std::map<Team, RunResult> fronts_of_teams(const Fab& fab, std::uint64_t seed) {
    std::map<Team, RunResult> fronts;
    for (const RuleResult& result : simulate_rules(fab, {.seed = seed, .threads = 1})) {
        if (result.rule.empty() || !result.failure.empty()) continue;
        const std::set<Team> teams{{result.rule, result.policy}, {result.rule, ""}, {"", result.policy}, {"", ""}};
        for (const Team& team : teams) {
            RunResult& front = fronts[team];
            if (front.values.empty() || result.violation < front.violation) front = {.violation = result.violation};
            if (result.violation > front.violation) continue;
            front.values.insert(front.values.end(), result.objectives.begin(), result.objectives.end());
        }
    }
    return fronts;
}

struct Side {
    Front front;
    double violation;
    std::vector<double> measures;

    void add_to(std::vector<double>& sums, const Side& other) {
        const bool scraps_fewer = violation < other.violation;
        measures[kCoverage] = violation == other.violation ? coverage(front, other.front) : scraps_fewer ? 1 : 0;
        sums.resize(measures.size());
        for (std::size_t index = 0; index < sums.size(); ++index) sums[index] += measures[index];
    }
};

/// All on one scale.
std::vector<Side> sides_of(const Design& design, std::span<const RunResult> results) {
    const std::vector<double> volumes = common_hypervolumes(design, results);
    std::vector<Side> sides;
    for (const RunResult& result : results) {
        Side side{front_of(design, result), result.violation, measures_of(design, result)};
        side.measures[kHypervolume] = volumes[sides.size()];
        sides.push_back(std::move(side));
    }
    return sides;
}

TotalsOfUnits contest_instance(const Design& design, std::span<const RunResult> results, std::size_t instance) {
    const StudyLayout& layout = design.layout();
    const std::size_t first = instance * layout.runs_per_instance();
    const std::span<const RunResult> searches = results.subspan(first, layout.runs_per_instance());
    // The rules run once for each case of a unit, with the seed of its first run there.
    const std::size_t stride = layout.unit_is_instance() ? layout.runs_per_case() : 1;

    std::vector<RunResult> fronts(searches.begin(), searches.end());
    std::vector<std::pair<Entry, std::size_t>> entries;
    for (std::size_t run = first; run < first + searches.size(); run += stride) {
        const std::size_t test_case = layout.case_of(run);
        std::optional<std::size_t> level = design.study().split_by;
        if (level) level = layout.level_of(test_case, *level);
        for (auto& [team, front] : fronts_of_teams(design.fab(test_case), design.seed(run))) {
            entries.push_back({{team, level}, run});
            fronts.push_back(std::move(front));
        }
    }

    std::vector<Side> sides = sides_of(design, fronts);
    TotalsOfUnits all;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const auto& [entry, run] = entries[index];
        Totals& totals = all[entry][layout.unit_of(run)];
        Side& team = sides[searches.size() + index];
        for (Side& search : std::span(sides).subspan(run - first, stride)) {
            team.add_to(totals.rules, search);
            search.add_to(totals.searches, team);
            ++totals.meetings;
        }
    }
    return all;
}

RuleScore score_of(const Entry& entry, const std::map<std::size_t, Totals>& units, std::size_t measure,
                   const std::string& name) {
    std::vector<double> rules;
    std::vector<double> searches;
    std::vector<double> differences;
    for (const auto& [unit, totals] : units) {
        rules.push_back(totals.rules[measure] / totals.meetings);
        searches.push_back(totals.searches[measure] / totals.meetings);
        differences.push_back(rules.back() - searches.back());
    }
    const auto& [team, level] = entry;
    return {team.first, team.second, level, name, estimate_of(rules), estimate_of(searches), estimate_of(differences)};
}

}  // namespace

std::vector<RuleScore> contest_rules(const Design& design, std::span<const RunResult> results, unsigned threads) {
    TotalsOfUnits all;
    work_in_order(0, design.layout().instance_count(), threads, [&](std::size_t instance) -> Work {
        return [&, instance]() -> Delivery {
            return [&, found = contest_instance(design, results, instance)]() mutable {
                for (auto& [entry, units] : found) all[entry].merge(units);
            };
        };
    });

    std::vector<std::string> names = measure_names(design);
    names[kHypervolume] = "hypervolume";
    names[kCoverage] = "coverage";
    std::vector<RuleScore> scores;
    for (const auto& [entry, units] : all) {
        for (std::size_t measure = 0; measure < names.size(); ++measure) {
            scores.push_back(score_of(entry, units, measure, names[measure]));
        }
    }
    return scores;
}

}  // namespace lotflow
