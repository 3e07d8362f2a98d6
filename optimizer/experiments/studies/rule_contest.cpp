#include "optimizer/experiments/studies/rule_contest.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "optimizer/execution/executor.hpp"
#include "optimizer/experiments/compare.hpp"
#include "optimizer/experiments/studies/measures.hpp"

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
constexpr std::size_t kVolume = 0;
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

/// The points that set the scale: those of the searches, and those of the rules that no other rule dominates. One
/// hopeless rule would otherwise stretch it until all good fronts look alike.
Front points_of_scale(std::span<const Side> searches, std::span<const Side> teams, double violation) {
    Front points;
    std::set<std::vector<double>> of_rules;
    for (const Side& team : teams) {
        if (team.violation == violation) of_rules.insert(team.front.begin(), team.front.end());
    }
    // In this order, no point can dominate an earlier one.
    for (const std::vector<double>& point : of_rules) {
        if (coverage(points, {point}) == 0) points.push_back(point);
    }
    for (const Side& search : searches) {
        if (search.violation == violation) points.insert(points.end(), search.front.begin(), search.front.end());
    }
    return points;
}

/// The first `searches` of the results are searches, and the others are teams.
std::vector<Side> sides_of(const Design& design, std::span<const RunResult> results, std::size_t searches) {
    std::vector<Side> sides;
    for (const RunResult& result : results) {
        sides.push_back({front_of(design, result), result.violation, measures_of(design, result)});
    }
    const double least = std::ranges::min_element(sides, {}, &Side::violation)->violation;
    const std::array scale{
        points_of_scale(std::span(sides).first(searches), std::span(sides).subspan(searches), least)};
    const ObjectiveBox box(scale);
    for (Side& side : sides) side.measures[kVolume] = side.violation == least ? box.hypervolume_of(side.front) : 0;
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

    std::vector<Side> sides = sides_of(design, fronts, searches.size());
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

std::vector<RuleScore> contest_rules(const Design& design, std::span<const RunResult> results, unsigned threads,
                                     const std::function<void()>& on_instance, const StopCheck& should_stop) {
    TotalsOfUnits all;
    const auto contest = [&](std::size_t instance) { return contest_instance(design, results, instance); };
    Executor(threads, nullptr, should_stop).map(design.layout().instance_count(), contest, [&](TotalsOfUnits&& found) {
        for (auto& [entry, units] : found) all[entry].merge(units);
        if (on_instance) on_instance();
    });

    std::vector<std::string> names = measure_names(design);
    names[kVolume] = "hypervolume";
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
