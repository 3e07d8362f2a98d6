#include <algorithm>
#include <map>
#include <numeric>

#include "lotflow/model/importers/import.hpp"
#include "lotflow/model/readers/scenario_writer.hpp"
#include "readers/inputs.hpp"
#include "support/shared_data.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

/// A made-up model. Commas stand for tabs.
struct SmallModel {
    std::map<std::string, std::string> files{
        {"tool.txt",
         R"(STNFAM,STNQTY,STNGRP,STNFAMLOC,RULE,FWLRANK,WAKERESRANK,SETUPGRP,BATCHCRITF,BATCHPER,STNCAP,LTIME,LTUNITS
Oven,2.0,Hot,Fab,rule_HotLotFIRST,rank_HP;rank_CR,,,crit_sameroutestep,piece,,1,min
Beam,3,Hot,Fab,rule_LSSU,rank_RSETUP,wake_LeastSetupTime,Gas
,,,,,rank_FIFO
Bath,1,Wet,Fab,,,,,,,2
)"},
        {"part.txt", "PART,ROUTEFILE,ROUTE\np,route.txt,r\n"},
        {"route.txt",
         R"(ROUTE,STEP,DESC,STNFAM,PDIST,PTIME,PTIME2,PTUNITS,PTPER,BATCHMN,BATCHMX,SETUP,STIME,STUNITS,SVESTN,FORSTEP,PartInterval,PartIntUnits,RWKSTEP,REWORK,StepPercent,STEP_CQT,CQT,CQTUNITS,IGNORE
r,1,bake,Oven,uniform,60,6,min,per_batch,50,100,,,,,,,,,,,3,2,hr,a comment
r,2,dope,Beam,constant,1,,min,per_piece,,,B,,,yes,4
r,3,wash,Bath,constant,2,,min,per_piece,,,,,,,,1.5,min,2,1.7,56
r,4,again,Beam,constant,9,,min,per_lot,,,As,8,min
r,5,test,Beam,constant,3,,min,per_lot
)"},
        {"setup.txt", "CURSETUP,NEWSETUP,STIME,STUNITS\nAs,B,7,min\n,B,70,min\n,Other,5,min\n"},
        {"setupgrp.txt", "SETUPGRP,SETUP,MINRUN\nGas,B,7\n,Other,3\n"},
        {"fromto.txt", "FROMLOC,TOLOC,DDIST,DTIME,DTIME2,DUNITS\nFab,Fab,uniform,7.5,2.5,min\n"},
        {"downcal.txt", R"(DOWNCALNAME,DOWNCALTYPE,MTTFDIST,MTTF,MTTFUNITS,MTTRDIST,MTTR,MTTRUNITS
fail,mttf_by_cal,exponential,7,day,exponential,4,hr
)"},
        {"pmcal.txt", R"(PMCALNAME,PMCALTYPE,MTBPM,MTBPMUNITS,MTTRDIST,MTTR,MTTR2,MTTRUNITS
month,mtbpm_by_cal,30,day,uniform,10,2,hr
wear,mtbpm_by_pieces,2000,pieces,constant,3,,hr
)"},
        {"attach.txt", R"(CALNAME,CALTYPE,RESTYPE,RESNAME,FOADIST,FOA,FOAUNITS
fail,down,stngrp,Hot,exponential,7,day
month,pm,stnfam,Bath,constant,27,day
wear,pm,stnfam,Bath,constant,1800
)"},
        {"order.txt", R"(LOT,PART,PRIOR,PIECES,START,RDIST,REPEAT,RUNITS,RPT#,DUE
Lot,p,10,25,01/31/18 00:00:00,constant,1,hr,200000,02/02/18 06:00:00
Hot,p,20,10,02/01/18 00:00:00,constant,1,day,30,02/02/18 00:00:00
)"},
        {"WIP.txt", "LOT,PART,PRIOR,PIECES,START,CURSTEP,DUE\nold,p,20,25,01/31/18 00:00:00,3,01/31/18 05:30:00\n"},
    };

    void change(const std::string& file, std::string_view from, std::string_view to) {
        std::string& text = files.at(file);
        text.replace(text.find(from), from.size(), to);
    }

    /// The official download is UTF-16 with CRLF, and has rows of nothing but tabs.
    [[nodiscard]] Scenario import(bool as_official = false) const {
        const InputFolder folder;
        std::filesystem::path path;
        for (auto [name, text] : files) {
            std::replace(text.begin(), text.end(), ',', '\t');
            std::string wide = "\xFF\xFE";
            for (const char letter : text) {
                for (const char code : letter == '\n' ? "\r\n\t\t\r\n"s : std::string{letter}) wide += {code, '\0'};
            }
            path = folder.write(name, as_official ? wide : text);
        }
        Scenario scenario = import_scenario("smt2020", path.parent_path());
        scenario.name.clear();
        return read_yaml(to_yaml(scenario));
    }
};

}  // namespace

TEST_CASE_METHOD(SmallModel, "tool groups become machines", "[smt2020]") {
    const std::string yaml = to_yaml(import());
    CHECK_THAT(yaml, Contains(R"(
  Oven:
    count: 2
    area: Hot
    location: Fab
    tool_order: longest_idle
    batch: {max: 100, unit: wafers}
    dispatch: [hot_first, critical_ratio]
    load: 1 min
    breakdowns: {between: {exponential: 7 d}, repair: {exponential: 4 h}}
  Beam:
    count: 3
    area: Hot
    location: Fab
    tool_order: longest_idle
    dispatch: [least_setup, fifo]
    setup: {times: {As: {B: 7 min}}, to: {B: 70 min}, min_run: {B: 7}, tool_choice: least_setup}
    breakdowns: {between: {exponential: 7 d}, repair: {exponential: 4 h}}
  Bath:
    area: Wet
    location: Fab
    tool_order: longest_idle
    maintenance:
      - {name: month, every: 30 d, first: 27 d, duration: {uniform: [8 h, 12 h]}}
      - {name: wear, every_wafers: 2000, first_wafers: 1800, duration: 3 h}
)"));
    CHECK_THAT(yaml, Contains("transport: {times: {Fab: {Fab: {uniform: [5 min, 10 min]}}}}"));
}

TEST_CASE_METHOD(SmallModel, "timers and dedication move to the later step", "[smt2020]") {
    CHECK_THAT(to_yaml(import()), Contains(R"(
    - {name: bake, machine: Oven, time: {uniform: [54 min, 66 min]}, per: batch, batch: {min: 50, max: 100}}
    - {name: dope, machine: Beam, time: 1 min, family: B, per: wafer}
    - {name: wash, machine: Bath, time: 2 min, wafer_interval: 1.5 min, sample: 56%, rework: {to: dope, chance: 1.7%}, timer: {limit: 2, from: bake, on_expiry: record}}
    - {name: again, machine: Beam, time: 9 min, family: As, setup_time: 8 min, same_tool_as: dope}
    - {name: test, machine: Beam, time: 3 min, any_setup: true}
)"));
}

TEST_CASE_METHOD(SmallModel, "dates count from the earliest start", "[smt2020]") {
    const std::string yaml = to_yaml(import());
    // 200,000 hours are more than 15 years, so the first stream is endless.
    CHECK_THAT(yaml, Contains(R"(
  - {product: Lot, route: r, every: 1 h, due_after: 54 h, priority: 10}
  - {product: Hot, route: r, every: 1 d, first: 1 d, count: 30, due_after: 1 d, priority: 20, wafers: 10}
)"));
    CHECK_THAT(yaml, Contains("{id: old, route: r, product: Hot, at_step: wash, due: 5.5, priority: 20}"));
}

TEST_CASE_METHOD(SmallModel, "steps get their numbers where a description repeats", "[smt2020]") {
    change("route.txt", "again", "dope");
    CHECK(import().routes.at(0).steps.at(3).same_tool_as == "2_dope");
}

TEST_CASE_METHOD(SmallModel, "the official layout gives the same scenario", "[smt2020]") {
    CHECK(to_yaml(import(true)) == to_yaml(import()));
}

TEST_CASE_METHOD(SmallModel, "what is not supported is refused with its file and line", "[smt2020]") {
    const auto [file, from, to, line, cause] = GENERATE(table<std::string, std::string, std::string, int, std::string>({
        {"tool.txt", "rank_CR", "rank_EDD", 2, "unknown rank 'rank_EDD'"},
        {"tool.txt", "rule_LSSU", "rule_SSU", 3, "'rule_SSU' is not supported"},
        {"tool.txt", ",,2\n", ",,3\n", 5, "STNCAP"},
        {"tool.txt", "LTIME", "YIELD", 2, "unknown column 'YIELD'"},
        {"route.txt", "uniform", "weibull", 2, "'weibull' is not supported"},
        {"route.txt", "60,6", "60,61", 2, "more than the mean"},
        {"route.txt", "Bath", "Bat", 4, "did you mean 'Bath'?"},
        {"route.txt", "yes,4", "yes,9", 3, "no step 9"},
        {"route.txt", "1.7,56", "1.7,156", 4, "not from 0 to 100"},
        {"order.txt", "Hot", "H\xF6t", 3, "unknown encoding"},
        {"order.txt", "01/31/18", "31/01/18", 2, "month/day/year"},
        {"WIP.txt", ",3,", ",6,", 2, "no step 6"},
        {"attach.txt", "month", "moth", 3, "did you mean 'month'?"},
        {"downcal.txt", "by_cal", "by_pieces", 2, "is not supported"},
    }));
    change(file, from, to);
    CHECK_THAT(refusal_of([&] { return import(); }),
               Contains(file + ":" + std::to_string(line) + ":") && Contains(cause));
}

TEST_CASE_METHOD(SmallModel, "a missing table is named", "[smt2020]") {
    files.erase("attach.txt");
    CHECK_THAT(refusal_of([&] { return import(); }), Contains("attach.txt"));
}

TEST_CASE("both published models keep their size, and read back as written", "[smt2020]") {
    const auto folder = testing::shared_data("smt2020");
    if (!folder) {
        WARN("skipped: LOTFLOW_SHARED does not name a folder with data/smt2020");
        return;
    }
    for (const auto& [name, routes, tools] : {std::tuple("SMT2020_HVLM", 2U, 1043), {"SMT2020_LVHM", 10U, 913}}) {
        const Scenario scenario = import_scenario("smt2020", *folder / name);
        CHECK(scenario.machines.size() == 106);
        CHECK(scenario.routes.size() == routes);
        const auto add = [](int sum, const Machine& one) { return one.name == "Delay_32" ? sum : sum + one.count; };
        CHECK(std::accumulate(scenario.machines.begin(), scenario.machines.end(), 0, add) == tools);
        const std::string yaml = to_yaml(scenario);
        CHECK((to_yaml(read_yaml(yaml)) == yaml));
    }
}
