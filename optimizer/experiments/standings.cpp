#include "optimizer/experiments/standings.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <utility>

#include "optimizer/pareto/indicators.hpp"
#include "optimizer/pareto/scores.hpp"

namespace lotflow {
namespace {

void add_result(Standings& standings, const RuleResult& result) {
    if (!result.failure.empty()) return standings.failures.push_back(result);
    const auto same = std::ranges::find_if(standings.rows, [&](const Standing& row) {
        return row.result.schedule_hash == result.schedule_hash && row.result.objectives == result.objectives;
    });
    if (same == standings.rows.end()) return standings.rows.push_back({.result = result});
    same->same_schedule.push_back(result.name);
}

Margin margin_over(const RuleResult& rule, std::span<const Solution> front, std::size_t point) {
    Margin margin{.point = point};
    for (std::size_t index = 0; index < rule.objectives.size(); ++index) {
        const double ours = front[point].objectives[index];
        const double theirs = rule.objectives[index];
        margin.gains.push_back(theirs - ours);
        margin.shares.push_back(ours == theirs ? 0 : (theirs - ours) / std::max(std::abs(ours), std::abs(theirs)));
    }
    return margin;
}

/// The second smallest share breaks the ties of the smallest, as where no point can improve on an objective of 0.
bool is_wider(const Margin& one, const Margin& other) {
    const auto sorted = [](std::vector<double> shares) {
        std::ranges::sort(shares);
        return shares;
    };
    return sorted(one.shares) > sorted(other.shares);
}

void set_against(Standing& row, std::span<const Solution> front) {
    constexpr std::size_t kRule = 0;
    constexpr std::size_t kPoint = 1;
    Scores pair(row.result.objectives.size(), 2);
    const auto put = [&](std::size_t place, const auto& schedule) {
        pair.violation(place) = schedule.violation;
        std::ranges::copy(schedule.objectives, pair.objectives(place).begin());
    };
    put(kRule, row.result);
    for (std::size_t point = 0; point < front.size(); ++point) {
        put(kPoint, front[point]);
        if (std::is_eq(pair.compare(kRule, kPoint))) row.equals = point;
        if (pair.dominates(kRule, kPoint)) row.dominates.push_back(point);
        if (!pair.dominates(kPoint, kRule)) continue;
        row.dominated_by.push_back(point);
        Margin margin = margin_over(row.result, front, point);
        if (!row.margin || is_wider(margin, *row.margin)) row.margin = std::move(margin);
    }
}

void measure_coverage(Standings& standings, std::size_t front_size) {
    if (standings.rows.empty() || front_size == 0) return;
    std::set<std::size_t> covered_points;
    double covered_rows = 0;
    for (const Standing& row : standings.rows) {
        covered_points.insert(row.dominates.begin(), row.dominates.end());
        if (row.equals) covered_points.insert(*row.equals);
        if (row.equals || row.margin) ++covered_rows;
    }
    standings.front.coverage = covered_rows / static_cast<double>(standings.rows.size());
    standings.rules.coverage = static_cast<double>(covered_points.size()) / static_cast<double>(front_size);
}

void measure_hypervolumes(Standings& standings, std::span<const Solution> front) {
    double least = std::numeric_limits<double>::infinity();
    for (const Solution& point : front) least = std::min(least, point.violation);
    for (const Standing& row : standings.rows) least = std::min(least, row.result.violation);

    // The front, all rules together, and then each row alone.
    std::vector<Front> sets(2 + standings.rows.size());
    const auto add = [&](std::size_t set, const auto& schedule) {
        if (schedule.violation == least) sets[set].push_back(schedule.objectives);
    };
    for (const Solution& point : front) add(0, point);
    for (std::size_t row = 0; row < standings.rows.size(); ++row) {
        add(1, standings.rows[row].result);
        add(2 + row, standings.rows[row].result);
    }
    const std::vector<double> volumes = scaled_hypervolumes(sets);
    standings.front.hypervolume = volumes[0];
    standings.rules.hypervolume = volumes[1];
    for (std::size_t row = 0; row < standings.rows.size(); ++row) standings.rows[row].hypervolume = volumes[2 + row];
}

}  // namespace

Standings rank_rules(std::span<const RuleResult> results, std::span<const Solution> front) {
    Standings standings;
    for (const RuleResult& result : results) add_result(standings, result);
    for (Standing& row : standings.rows) set_against(row, front);
    measure_coverage(standings, front.size());
    measure_hypervolumes(standings, front);
    std::ranges::stable_sort(standings.rows, {}, [](const Standing& row) {
        return std::pair{row.result.violation, -row.hypervolume};
    });
    return standings;
}

}  // namespace lotflow
