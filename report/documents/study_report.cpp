#include "report/documents/study_report.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/folders/study_folder.hpp"
#include "report/formats/cell.hpp"
#include "report/formats/json.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/page/pages.hpp"
#include "report/parts/rule_contest_report.hpp"
#include "report/parts/runs_table.hpp"

namespace lotflow::report {
namespace {

void append(std::vector<Cell>& row, const std::vector<Cell>& cells) {
    row.insert(row.end(), cells.begin(), cells.end());
}

std::vector<Cell> difference_cells(const GroupSummary& summary) {
    if (!summary.difference) return {Cell(), Cell()};
    return {known(summary.difference->mean), known(summary.difference->ci95)};
}

const std::vector<std::string> kFigureColumns{"runs",       "units",           "mean",   "sd", "ci95",
                                              "difference", "difference_ci95", "pairing"};

std::vector<Cell> figures(const StudyLayout& layout, const Measure& measure, const std::vector<FactorLevel>& levels) {
    const GroupSummary summary = summarise(layout, measure.values, levels);
    std::vector<Cell> cells{summary.runs.count, summary.units.count, known(summary.runs.mean), known(summary.runs.sd),
                            known(summary.units.ci95)};
    append(cells, difference_cells(summary));
    cells.push_back(!summary.difference ? Cell() : layout.is_paired(levels.back().factor) ? "paired" : "unpaired");
    return cells;
}

Table table_of_figures(std::vector<std::string> columns) {
    columns.insert(columns.end(), kFigureColumns.begin(), kFigureColumns.end());
    return {.columns = std::move(columns)};
}

std::vector<FactorLevel> with(std::vector<FactorLevel> levels, FactorLevel last) {
    levels.push_back(last);
    return levels;
}

}  // namespace

StudyReport::StudyReport(RunRecord record, std::shared_ptr<const FinishedStudy> study)
    : FolderReport(std::move(record)),
      study_(std::move(study)),
      summary_(table_of_figures({"measure", "factor", "level", "split_by", "split_level"})) {
    for (const Measure& measure : study_->measures) {
        for (const std::vector<FactorLevel>& group : groups()) {
            add_summary(measure, group);
            for (const FactorLevel split : splits(group)) add_summary(measure, with(group, split));
        }
    }
}

std::vector<std::vector<FactorLevel>> StudyReport::groups() const {
    const std::vector<Factor>& factors = design_.study().factors;
    std::vector<std::vector<FactorLevel>> all(1);
    for (std::size_t factor = 0; factor < factors.size(); ++factor) {
        for (std::size_t level = 0; level < factors[factor].levels.size(); ++level) all.push_back({{factor, level}});
    }
    return all;
}

std::vector<FactorLevel> StudyReport::splits(const std::vector<FactorLevel>& group) const {
    const Study& study = design_.study();
    if (!study.split_by || group.empty() || group.front().factor == *study.split_by) return {};
    std::vector<FactorLevel> levels(study.factors[*study.split_by].levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) levels[level] = {*study.split_by, level};
    return levels;
}

std::vector<Cell> StudyReport::names(std::span<const FactorLevel> levels, std::size_t index) const {
    if (index >= levels.size()) return {Cell(), Cell()};
    const Factor& factor = design_.study().factors[levels[index].factor];
    return {factor.name, factor.levels[levels[index].level].label};
}

void StudyReport::add_summary(const Measure& measure, const std::vector<FactorLevel>& levels) {
    std::vector<Cell> row{measure.name};
    append(row, names(levels, 0));
    append(row, names(levels, 1));
    append(row, figures(design_.layout(), measure, levels));
    summary_.add(std::move(row));
}

Table StudyReport::level_table(const Measure& measure) const {
    Table table = table_of_figures({"factor", "level"});
    std::ranges::replace(table.columns, std::string("difference_ci95"), std::string("ci95"));
    for (const std::vector<FactorLevel>& group : groups()) {
        std::vector<Cell> row = names(group, 0);
        if (group.empty()) row.front() = "(all)";
        append(row, figures(design_.layout(), measure, group));
        table.add(std::move(row));
    }
    return table;
}

Table StudyReport::split_table(const Measure& measure, const Factor& split) const {
    Table table{.columns = {"factor", "level"}};
    for (const Level& level : split.levels) {
        table.columns.insert(table.columns.end(), {level.label, "sd"});
        if (&level != &split.levels.front()) table.columns.insert(table.columns.end(), {"difference", "ci95"});
    }
    for (const std::vector<FactorLevel>& group : groups()) {
        std::vector<Cell> row = names(group, 0);
        for (const FactorLevel level : splits(group)) {
            const GroupSummary summary = summarise(design_.layout(), measure.values, with(group, level));
            append(row, {known(summary.runs.mean), known(summary.runs.sd)});
            if (summary.difference) append(row, difference_cells(summary));
        }
        if (row.size() == table.columns.size()) table.add(std::move(row));
    }
    return table;
}

std::string StudyReport::introduction() const {
    const StudyLayout& layout = design_.layout();
    const std::string& name = design_.study().name;
    return (name.empty() ? "" : paragraph(name)) +
           paragraph(fmt::format("{} on {}, seed {}. Times are in {}.", counted(layout.run_count(), "run"),
                                 counted(layout.instance_count(), "instance"), design_.study().seed,
                                 symbol_of(design_.time_unit()))) +
           paragraph(fmt::format("sd is that of single runs. ci95 is half the width of a 95% interval, with each {} as "
                                 "one unit. A difference is from the first level.",
                                 layout.unit_is_instance() ? "instance" : "repeat"));
}

std::string StudyReport::text() const {
    const Study& study = design_.study();
    std::string text = introduction();
    for (const Measure& measure : study_->measures) {
        if (std::ranges::all_of(measure.values, [](double value) { return std::isnan(value); })) continue;
        if (std::ranges::all_of(measure.values, [](double value) { return value == 0; })) {
            text += '\n' + paragraph(measure.name + " is 0 in every run.");
            continue;
        }
        text += section(measure.name, level_table(measure));
        if (!study.split_by) continue;
        const Factor& split = study.factors[*study.split_by];
        text += section(fmt::format("{}, mean by {}", measure.name, split.name), split_table(measure, split));
    }
    return text + contest_text(study, study_->scores);
}

std::string StudyReport::make_json() const {
    const StudyLayout& layout = design_.layout();
    return Json::document({{"name", Json::value(design_.study().name)},
                           {"seed", Json::value(design_.study().seed)},
                           {"time_unit", Json::value(symbol_of(design_.time_unit()))},
                           {"runs", Json::value(layout.run_count())},
                           {"instances", Json::value(layout.instance_count())},
                           {"unit", Json::value(layout.unit_is_instance() ? "instance" : "repeat")},
                           {"summary", Json::records(summary_)},
                           {"rules", Json::records(contest_table(design_.study(), study_->scores))}});
}

std::vector<std::string> StudyReport::file_names(bool with_rules) {
    std::vector<std::string> files = StudyFolder::file_names();
    files.insert(files.end(), {"summary.csv", "summary.json"});
    if (with_rules) files.emplace_back("rules.csv");
    return files;
}

Table StudyReport::table(std::string_view name, const Monitor& /*monitor*/) const {
    if (name == "summary") return summary_;
    if (name == "rules") return contest_table(design_.study(), study_->scores);
    Table runs = runs_table(design_);
    for (std::size_t run = 0; run < study_->results.size(); ++run) runs.add(run_row(design_, run, study_->measures));
    return runs;
}

std::string StudyReport::page(const std::optional<std::string>& /*folder*/, const Monitor& /*monitor*/) const {
    return study_page(design_, json(), study_->path);
}

void StudyReport::keep_runs(const std::filesystem::path& folder, const Monitor& monitor) const {
    std::vector<RunResult> earlier;
    StudyFolder kept(folder, design_, earlier, monitor);
    for (std::size_t run = earlier.size(); run < study_->results.size(); ++run) kept.add(run, study_->results[run]);
    kept.finish(study_->measures);
}

}  // namespace lotflow::report
