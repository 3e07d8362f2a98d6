#include <algorithm>

#include <fmt/core.h>

#include "model/io/importers/smt2020/model.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::smt2020 {
namespace {

std::vector<Row> read_route_rows(const Model& model, const std::string& file, std::string_view route) {
    std::vector<Row> rows;
    std::string current;
    for (Row& row : model.table(
             file, {"STEP",    "ROUTE",  "DESC",    "STNFAM",        "PDIST",         "PTIME",        "PTIME2",
                    "PTUNITS", "PTPER",  "BATCHMN", "BATCHMX",       "SETUP",         "WHEN",         "STIME",
                    "STUNITS", "SVESTN", "FORSTEP", "BatchInterval", "BatchIntUnits", "PartInterval", "PartIntUnits",
                    "RWKSTEP", "REWORK", "RWKTYPE", "StepPercent",   "STEP_CQT",      "CQT",          "CQTUNITS"})) {
        if (current.empty() || row.has("ROUTE")) current = row.text("ROUTE");
        if (current == route) rows.push_back(std::move(row));
    }
    return rows;
}

void read_timing(const Row& row, const ToolGroup& group, Step& step) {
    step.time = row.distribution("PDIST", "PTIME", "PTIME2", "PTUNITS");
    step.per = static_cast<TimePer>(row.one_of("PTPER", {"per_lot", "per_piece", "per_batch"}));
    if (row.has("BatchInterval")) step.lot_interval = row.duration("BatchInterval", "BatchIntUnits");
    if (row.has("PartInterval")) {
        row.one_of("PTPER", {"per_piece"});
        step.wafer_interval = row.duration("PartInterval", "PartIntUnits");
        // The interval already says that the time is the first wafer's.
        step.per = TimePer::lot;
    }
    if (group.cascades && !step.lot_interval && !step.wafer_interval) {
        row.refuse("STNFAM", "a step on a cascading tool (STNCAP 2) needs a PartInterval or a BatchInterval");
    }
}

void read_batch(const Row& row, const ToolGroup& group, Step& step, Machine& machine) {
    row.only_with("BATCHMX", {"BATCHMN"});
    if (!group.batches) {
        if (row.has("BATCHMX")) row.refuse("BATCHMX", "this tool forms no batches; give it a BATCHCRITF");
        return;
    }
    // The setup would be the step's family, and would let lots at different steps share a batch.
    if (row.has("SETUP")) row.refuse("SETUP", "a setup on a batch tool is not supported");
    step.batch = {.max = row.integer("BATCHMX"), .source = row.source()};
    if (row.has("BATCHMN")) step.batch.min = row.integer("BATCHMN");
    if (row.integer("BATCHMX") <= machine.batch.max) return;
    machine.batch.max = row.integer("BATCHMX");
    machine.batch.source = row.source();
}

void read_setup(const Row& row, ToolGroup& group, Step& step) {
    row.only_with("SETUP", {"STIME"});
    row.one_of("WHEN", {"need", ""});
    if (!row.has("SETUP")) return;
    step.family = row.text("SETUP");
    group.families.insert(step.family);
    if (row.has("STIME")) step.setup_time = row.duration("STIME", "STUNITS");
}

/// Builds one route. Rows refer to each other by step number, and a scenario's steps do so by name.
class RouteBuilder {
public:
    RouteBuilder(std::vector<Row> rows, Model& model) : rows_(std::move(rows)) {
        each_reporting(rows_, [&](const Row& row) { add_step(row, model); });
        name_steps();
        each_reporting(rows_, [&](const Row& row) { link(index_in(row, "STEP")); });
    }

    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

    [[nodiscard]] std::map<int, std::string> names() const {
        std::map<int, std::string> names;
        for (const auto& [number, index] : indices_) names[number] = steps_[index].name;
        return names;
    }

private:
    void add_step(const Row& row, Model& model) {
        if (!indices_.emplace(row.integer("STEP"), steps_.size()).second)
            row.refuse("STEP", "an earlier step has this number too");
        ToolGroup& group = named(model.groups, row, "STNFAM", "tool group");
        Step& step = steps_.emplace_back();
        step.name = row.text_or_empty("DESC");
        step.machine = row.text("STNFAM");
        step.source = row.source();
        read_timing(row, group, step);
        read_batch(row, group, step, model.scenario.machines[group.machine]);
        read_setup(row, group, step);
        if (row.has("StepPercent")) step.sample = row.percentage("StepPercent");
    }

    void name_steps() {
        std::set<std::string_view> names;
        const auto is_new = [&](const Step& step) { return !step.name.empty() && names.insert(step.name).second; };
        if (std::all_of(steps_.begin(), steps_.end(), is_new)) return;
        for (const auto& [number, index] : indices_)
            steps_[index].name = fmt::format("{}_{}", number, steps_[index].label());
    }

    void link(std::size_t index) {
        const Row& row = rows_[index];
        Step& step = steps_[index];
        row.only_with("REWORK", {"RWKSTEP"});
        row.one_of("RWKTYPE", {"lot", ""});
        if (row.has("REWORK")) {
            const std::size_t target = index_in(row, "RWKSTEP");
            if (target > index) row.refuse("RWKSTEP", "rework must go back, and this is a later step");
            step.rework = {steps_[target].name, row.percentage("REWORK"), row.source()};
        }
        row.only_with("STEP_CQT", {"CQT"});
        if (row.has("STEP_CQT")) {
            later_step(index, "STEP_CQT")
                .timers.push_back({.limit = row.duration("CQT", "CQTUNITS"),
                                   .from = step.name,
                                   .on_expiry = OnExpiry::record,
                                   .source = row.source()});
        }
        if (row.one_of("SVESTN", {"yes", "no", ""}) == 0) {
            Step& later = later_step(index, "FORSTEP");
            if (!later.same_tool_as.empty())
                row.refuse("FORSTEP", "an earlier step already saves its tool for that one");
            later.same_tool_as = step.name;
        } else if (row.has("FORSTEP")) {
            row.refuse("FORSTEP", "this means nothing unless SVESTN is yes");
        }
    }

    [[nodiscard]] std::size_t index_in(const Row& row, std::string_view column) const {
        const auto found = indices_.find(row.integer(column));
        if (found == indices_.end()) row.refuse(column, fmt::format("the route has no step {}", row.text(column)));
        return found->second;
    }

    Step& later_step(std::size_t index, std::string_view column) {
        const std::size_t target = index_in(rows_[index], column);
        if (target <= index) rows_[index].refuse(column, "this must be a later step");
        return steps_[target];
    }

    std::vector<Row> rows_;
    std::vector<Step> steps_;
    std::map<int, std::size_t> indices_;
};

}  // namespace

void add_routes(Model& model) {
    for (const Row& row : model.table("part.txt", {"PART", "PARTGRP", "PARTFAM", "ROUTEFILE", "ROUTE"})) {
        const std::string& name = row.text("ROUTE");
        const std::string& file = row.text("ROUTEFILE");
        if (!model.routes.contains(name)) {
            std::vector<Row> rows = read_route_rows(model, file, name);
            if (rows.empty())
                row.refuse("ROUTE", fmt::format("{} has no steps of route {}", in_quotes(file), in_quotes(name)));
            const RouteBuilder route(std::move(rows), model);
            model.scenario.routes.push_back({name, route.steps(), row.source()});
            model.routes[name] = {name, file, route.names()};
        }
        const PartRoute& route = model.routes.at(name);
        if (route.file != file) row.refuse("ROUTE", "another file has a route of this name too; rename one");
        define(model.parts, row, "PART", &route);
    }
}

}  // namespace lotflow::smt2020
