#include "report/parts/rule_contest_report.hpp"

#include "report/formats/cell.hpp"
#include "report/formats/table_text.hpp"

namespace lotflow::report {
namespace {

constexpr const char* kAll = "(all)";

}  // namespace

Table contest_table(const Study& study, std::span<const RuleScore> scores) {
    Table table{.columns = {"measure", "rule", "policy", "split_level", "units", "rules", "searches", "difference",
                            "difference_ci95"}};
    for (const RuleScore& score : scores) {
        Cell level;
        if (study.split_by && score.split_level)
            level = study.factors[*study.split_by].levels[*score.split_level].label;
        table.add({score.measure, score.rule.empty() ? kAll : score.rule, score.policy.empty() ? kAll : score.policy,
                   level, score.difference.count, score.rules.mean, score.searches.mean, score.difference.mean,
                   known(score.difference.ci95)});
    }
    return table;
}

std::string contest_text(const Study& study, std::span<const RuleScore> scores) {
    std::vector<RuleScore> together;
    std::vector<RuleScore> apart;
    for (const RuleScore& score : scores) {
        if (score.rule.empty() && score.policy.empty()) {
            together.push_back(score);
        } else if ((score.rule.empty() || score.policy.empty()) && score.measure == "hypervolume") {
            apart.push_back(score);
        }
    }
    const auto shown = [&](const std::vector<RuleScore>& chosen, std::ptrdiff_t first_constant, std::ptrdiff_t count) {
        Table table = contest_table(study, chosen);
        table.columns[3] = "searches at";
        table.columns.back() = "ci95";
        table.columns.erase(table.columns.begin() + first_constant, table.columns.begin() + first_constant + count);
        for (auto& row : table.rows) row.erase(row.begin() + first_constant, row.begin() + first_constant + count);
        return table;
    };
    return section("The schedules of all rules and batch policies, as one front, against the searches",
                   shown(together, 1, 2)) +
           section("Hypervolume of each batch policy and each rule, on a scale that spans rules and searches",
                   shown(apart, 0, 1));
}

}  // namespace lotflow::report
