#include "report/parts/runs_table.hpp"

#include <algorithm>

#include "model/scenario/spelling.hpp"
#include "report/formats/cell.hpp"

namespace lotflow::report {

Table runs_table(const Design& design) {
    const Study& study = design.study();
    Table table;
    for (const Factor& factor : study.factors) table.columns.push_back(factor.name);
    table.columns.insert(table.columns.end(), {"instance", "run"});
    if (study.is_generated()) table.columns.emplace_back("instance_seed");
    table.columns.emplace_back("seed");
    for (std::string& name : measure_names(design)) table.columns.push_back(std::move(name));

    for (const Factor& factor : study.factors) {
        if (std::ranges::count(table.columns, factor.name) == 1) continue;
        throw InputError(factor.levels.front().position,
                         in_quotes(factor.name) + " is a column of the results; give the factor another name");
    }
    return table;
}

std::vector<Cell> run_row(const Design& design, std::size_t run, std::span<const double> measures) {
    const Study& study = design.study();
    const StudyLayout& layout = design.layout();
    const std::size_t test_case = layout.case_of(run);
    std::vector<Cell> row;
    for (std::size_t factor = 0; factor < study.factors.size(); ++factor) {
        row.emplace_back(study.factors[factor].levels[layout.level_of(test_case, factor)].label);
    }
    row.emplace_back(layout.number_in_cell(test_case) + 1);
    row.emplace_back(layout.repeat_of(run) + 1);
    if (study.is_generated()) row.emplace_back(design.generator_options(test_case).seed);
    row.emplace_back(design.seed(run));
    for (const double measure : measures) row.push_back(known(measure));
    return row;
}

std::vector<Cell> run_row(const Design& design, std::size_t run, std::span<const Measure> measures) {
    std::vector<Cell> row = run_row(design, run, std::span<const double>());
    for (const Measure& measure : measures) row.push_back(known(measure.values[run]));
    return row;
}

}  // namespace lotflow::report
