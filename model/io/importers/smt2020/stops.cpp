#include <fmt/core.h>

#include "model/io/importers/smt2020/model.hpp"

namespace lotflow::smt2020 {
namespace {

ByName<Breakdowns> read_breakdowns(const Model& model) {
    ByName<Breakdowns> calendars;
    const auto rows = model.table("downcal.txt", {"DOWNCALNAME", "DOWNCALTYPE", "MTTFDIST", "MTTF", "MTTF2",
                                                  "MTTFUNITS", "MTTRDIST", "MTTR", "MTTR2", "MTTRUNITS"});
    each_reporting(rows, [&](const Row& row) {
        row.one_of("DOWNCALTYPE", {"mttf_by_cal"});
        define(calendars, row, "DOWNCALNAME",
               {.between = row.distribution("MTTFDIST", "MTTF", "MTTF2", "MTTFUNITS"),
                .repair = row.distribution("MTTRDIST", "MTTR", "MTTR2", "MTTRUNITS"),
                .source = row.source()});
    });
    return calendars;
}

ByName<Maintenance> read_maintenance(const Model& model) {
    ByName<Maintenance> calendars;
    const auto rows = model.table(
        "pmcal.txt", {"PMCALNAME", "PMCALTYPE", "MTBPM", "MTBPMUNITS", "MTTRDIST", "MTTR", "MTTR2", "MTTRUNITS"});
    each_reporting(rows, [&](const Row& row) {
        Maintenance& stop =
            define(calendars, row, "PMCALNAME", {.name = row.text("PMCALNAME"), .source = row.source()});
        stop.duration = row.distribution("MTTRDIST", "MTTR", "MTTR2", "MTTRUNITS");
        if (row.one_of("PMCALTYPE", {"mtbpm_by_cal", "mtbpm_by_pieces"}) == 0) {
            stop.every = row.duration("MTBPM", "MTBPMUNITS");
        } else {
            row.one_of("MTBPMUNITS", {"pieces", ""});
            stop.every_wafers = row.large_integer("MTBPM");
        }
    });
    return calendars;
}

void attach(const Row& row, Breakdowns failures, Machine& machine) {
    if (machine.breakdowns) row.refuse("CALNAME", "a second breakdown calendar for one tool is not supported");
    if (row.has("FOA")) failures.first = row.distribution("FOADIST", "FOA", "FOA2", "FOAUNITS");
    if (failures.first == failures.between) failures.first.reset();
    machine.breakdowns = std::move(failures);
}

void attach(const Row& row, Maintenance stop, Machine& machine) {
    if (std::ssize(machine.maintenance) == limits::kMaintenanceOfMachine) {
        row.refuse("CALNAME",
                   fmt::format("a tool may have up to {} maintenance calendars", limits::kMaintenanceOfMachine));
    }
    row.one_of("FOADIST", {"constant", ""});
    row.one_of("FOA2", {""});
    if (row.has("FOA") && stop.every) {
        stop.first = row.duration("FOA", "FOAUNITS");
    } else if (row.has("FOA")) {
        row.one_of("FOAUNITS", {"pieces", ""});
        stop.first_wafers = row.large_integer("FOA");
    }
    machine.maintenance.push_back(std::move(stop));
}

}  // namespace

void add_stops(Model& model) {
    const auto breakdowns = read_breakdowns(model);
    const auto maintenance = read_maintenance(model);
    ByName<std::vector<Machine*>> by_name;
    ByName<std::vector<Machine*>> by_area;
    for (Machine& machine : model.scenario.machines) {
        by_name[machine.name].push_back(&machine);
        if (!machine.area.empty()) by_area[machine.area].push_back(&machine);
    }
    const auto rows =
        model.table("attach.txt", {"CALNAME", "CALTYPE", "RESTYPE", "RESNAME", "FOADIST", "FOA", "FOA2", "FOAUNITS"});
    each_reporting(rows, [&](const Row& row) {
        const bool is_area = row.one_of("RESTYPE", {"stngrp", "stnfam"}) == 0;
        for (Machine* machine : named(is_area ? by_area : by_name, row, "RESNAME", is_area ? "area" : "tool group")) {
            if (row.one_of("CALTYPE", {"down", "pm"}) == 0) {
                attach(row, named(breakdowns, row, "CALNAME", "breakdown calendar"), *machine);
            } else {
                attach(row, named(maintenance, row, "CALNAME", "maintenance calendar"), *machine);
            }
        }
    });
}

}  // namespace lotflow::smt2020
