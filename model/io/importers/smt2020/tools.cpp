#include <algorithm>

#include <fmt/core.h>

#include "model/io/importers/smt2020/model.hpp"
#include "model/io/text/text_file.hpp"

namespace lotflow::smt2020 {
namespace {

std::vector<Row> read_tool_file(const Model& model) {
    // The official download has the first name, and widely shared copies have the second.
    std::error_code ignored;
    const auto has = [&](const char* file) { return exists(find_file(model.folder, file), ignored); };
    return model.table(
        !has("tool.txt") && has("tool.txt.1l") ? "tool.txt.1l" : "tool.txt",
        {"STNFAM", "STN", "RULE", "FWLRANK", "WAKERESRANK", "BATCHCRITF", "BATCHPER", "LTIME", "LTUNITS", "ULTIME",
         "ULTUNITS", "STNCAP", "STNQTY", "STNGRP", "STNFAMSTEP_ACTLIST", "STNFAMLOC", "PRERULERWL", "SETUPGRP"});
}

void add_ranks(const Row& row, Machine& machine) {
    static const ByName<std::string> kRules{
        {"rank_HP", "hot_first"}, {"rank_RSETUP", "least_setup"}, {"rank_FIFO", "fifo"}, {"rank_CR", "critical_ratio"}};
    const Position& position = row.position("FWLRANK");
    for (std::string_view rest = row.text_or_empty("FWLRANK"); !rest.empty();) {
        const std::string_view rank = rest.substr(0, rest.find(';'));
        rest.remove_prefix(std::min(rank.size() + 1, rest.size()));
        const Row single(position, {{"FWLRANK", std::string(trim(rank)), position}});
        machine.dispatch.push_back({.name = named(kRules, single, "FWLRANK", "rank"), .position = position});
    }
}

void add_group(const Row& row, Model& model) {
    if (std::ssize(model.groups) == limits::kImportMachines) {
        row.refuse("STNFAM", fmt::format("more than the limit of {} tool groups", limits::kImportMachines));
    }
    ToolGroup& group = define(model.groups, row, "STNFAM", {model.scenario.machines.size(), row});
    Machine& machine = model.scenario.machines.emplace_back();
    row.one_of("STNFAMSTEP_ACTLIST", {"Custom_actlist_ASISemiOpersDuringSetupAndAdditionalLoadUnload", ""});
    row.one_of("PRERULERWL", {"no", ""});
    row.one_of("WAKERESRANK", {"wake_LeastSetupTime", ""});
    group.has_min_runs = row.one_of("RULE", {"rule_LSSU", "rule_HotLotFIRST", ""}) == 0;
    group.batches = row.one_of("BATCHCRITF", {"crit_sameroutestep", ""}) == 0;
    row.only_with("BATCHCRITF", {"BATCHPER"});
    const int capacity = row.has("STNCAP") ? row.integer("STNCAP") : 1;
    if (capacity != 1 && capacity != 2) row.refuse("STNCAP", "only 1, and 2 for a cascading tool, are supported");
    group.cascades = capacity == 2;

    machine.name = row.text("STNFAM");
    machine.source = row.source();
    if (row.has("STNQTY")) machine.count = row.integer("STNQTY");
    if (group.batches && row.one_of("BATCHPER", {"piece", "lot"}) == 0) machine.batch.unit = BatchUnit::wafers;
    if (row.has("LTIME")) machine.load = row.duration("LTIME", "LTUNITS");
    if (row.has("ULTIME")) machine.unload = row.duration("ULTIME", "ULTUNITS");
    // Tools that share the work evenly keep their maintenance by wafer count staggered, as the testbed starts it.
    machine.tool_order = ToolOrder::longest_idle;
    machine.area = row.text_or_empty("STNGRP");
    machine.location = row.text_or_empty("STNFAMLOC");
}

/// The lots to run after each setup, by setup group.
ByName<std::vector<MinRun>> read_min_runs(const Model& model) {
    ByName<std::vector<MinRun>> groups;
    std::vector<MinRun>* runs = nullptr;
    const auto rows = model.table("setupgrp.txt", {"SETUPGRP", "SETUP", "MINRUN"});
    each_reporting(rows, [&](const Row& row) {
        if (runs == nullptr || row.has("SETUPGRP")) runs = &groups[row.text("SETUPGRP")];
        if (row.has("MINRUN")) runs->push_back({row.text("SETUP"), row.integer("MINRUN"), row.position("MINRUN")});
    });
    return groups;
}

std::vector<MinRun> min_runs_of(const ToolGroup& group, std::vector<MinRun> runs) {
    std::erase_if(runs, [&](const MinRun& run) { return !group.families.contains(run.family); });
    const auto has_usual_run = [&](const std::string& family) {
        return std::ranges::any_of(
            runs, [&](const MinRun& run) { return run.family == family && run.lots == runs.front().lots; });
    };
    if (runs.size() != group.families.size() || !std::ranges::all_of(group.families, has_usual_run)) return runs;
    return {{"", runs.front().lots, runs.front().position}};
}

}  // namespace

void add_tools(Model& model) {
    const std::vector<Row> rows = read_tool_file(model);
    each_reporting(rows, [&](const Row& row) {
        if (row.has("STNFAM") || model.scenario.machines.empty()) {
            add_group(row, model);
        } else {
            // The row only goes on with the ranks of the one above.
            row.only_with("STNFAM",
                          {"STN", "RULE", "WAKERESRANK", "BATCHCRITF", "BATCHPER", "LTIME", "ULTIME", "STNCAP",
                           "STNQTY", "STNGRP", "STNFAMSTEP_ACTLIST", "STNFAMLOC", "PRERULERWL", "SETUPGRP"});
        }
        add_ranks(row, model.scenario.machines.back());
    });
}

void add_setups(Model& model) {
    std::vector<SetupTime> changes;
    const auto rows = model.table("setup.txt", {"NEWSETUP", "CURSETUP", "STIME", "STUNITS"});
    each_reporting(rows, [&](const Row& row) {
        changes.push_back({std::string(row.text_or_empty("CURSETUP")), row.text("NEWSETUP"),
                           row.duration("STIME", "STUNITS"), row.position("NEWSETUP")});
    });
    const auto min_runs = read_min_runs(model);
    for (const auto& [name, group] : model.groups) {
        if (group.families.empty()) continue;
        Setups& setups = model.scenario.machines[group.machine].setup.emplace();
        setups.source = group.row.source();
        for (const SetupTime& change : changes) {
            const bool can_start = change.from.empty() || group.families.contains(change.from);
            if (can_start && group.families.contains(change.to)) setups.times.push_back(change);
        }
        if (group.has_min_runs)
            setups.min_run = min_runs_of(group, named(min_runs, group.row, "SETUPGRP", "setup group"));
        if (group.row.has("WAKERESRANK")) setups.tool_choice = ToolChoice::least_setup;
    }
    for (Route& route : model.scenario.routes) {
        for (Step& step : route.steps)
            step.any_setup = step.family.empty() && !model.groups.at(step.machine).families.empty();
    }
}

}  // namespace lotflow::smt2020
