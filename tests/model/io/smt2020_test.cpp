#include <algorithm>
#include <numeric>

#include "model/io/importers/import.hpp"
#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"
#include "tests/model/io/small_model.hpp"
#include "tests/support/shared_data.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

using TableSaving = std::string (*)(const std::string&);

struct SavedModel : SmallModel {
    /// `save` gets each table with tabs.
    [[nodiscard]] Scenario import(TableSaving save = nullptr, std::vector<Diagnostic>* warnings = nullptr) const {
        const InputFolder folder;
        for (const auto& [name, text] : separated_by('\t'))
            (void)folder.write(name, save != nullptr ? save(text) : text);
        Scenario scenario = import_scenario("smt2020", folder.path(), std::nullopt, warnings);
        scenario.name.clear();
        return read_yaml(to_yaml(scenario));
    }
};

/// UTF-16 with CRLF, and rows of nothing but tabs.
std::string as_official(const std::string& text) {
    std::string wide = "\xFF\xFE";
    for (const char code : replace_all(text, "\n", "\r\n\t\t\r\n")) wide += {code, '\0'};
    return wide;
}

std::string from_german_spreadsheet(const std::string& text) {
    std::string table = replace_all(replace_all(text, "rank_HP;rank_CR", "\"rank_HP;rank_CR\""), "\t", ";");
    table = replace_all(replace_all(table, ".", ","), ",txt", ".txt");
    return "Modell 1\n\n" + replace_all(replace_all(table, "01/31/18", "31.01.2018"), "02/01/18", "01.02.2018");
}

}  // namespace

TEST_CASE_METHOD(SavedModel, "tool groups become machines", "[smt2020]") {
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

TEST_CASE_METHOD(SavedModel, "timers and dedication move to the later step", "[smt2020]") {
    CHECK_THAT(to_yaml(import()), Contains(R"(
    - {name: bake, machine: Oven, time: {uniform: [54 min, 66 min]}, per: batch, batch: {min: 50, max: 100}}
    - {name: dope, machine: Beam, time: 1 min, family: B, per: wafer}
    - {name: wash, machine: Bath, time: 2 min, wafer_interval: 1.5 min, sample: 56%, rework: {to: dope, chance: 1.7%}, timer: {limit: 2, from: bake, on_expiry: record}}
    - {name: again, machine: Beam, time: 9 min, family: As, setup_time: 8 min, same_tool_as: dope}
    - {name: test, machine: Beam, time: 3 min, any_setup: true}
)"));
}

TEST_CASE_METHOD(SavedModel, "dates count from the earliest start", "[smt2020]") {
    const std::string yaml = to_yaml(import());
    // 200,000 hours are more than 15 years, so the first stream is endless.
    CHECK_THAT(yaml, Contains(R"(
  - {product: Lot, route: r, every: 1 h, due_after: 54 h, priority: 10}
  - {product: Hot, route: r, every: 1 d, first: 1 d, count: 30, due_after: 1 d, priority: 20, wafers: 10}
)"));
    CHECK_THAT(yaml, Contains("{id: old, route: r, product: Hot, at_step: wash, due: 5.5, priority: 20}"));
}

TEST_CASE_METHOD(SavedModel, "steps get their numbers where a description repeats", "[smt2020]") {
    change("route.txt", "again", "dope");
    CHECK(import().routes.at(0).steps.at(3).same_tool_as == "2_dope");
}

TEST_CASE_METHOD(SavedModel, "the official layout gives the same scenario", "[smt2020]") {
    CHECK(to_yaml(import(as_official)) == to_yaml(import()));
}

TEST_CASE_METHOD(SavedModel, "tables that a spreadsheet saved give the same scenario", "[smt2020]") {
    const std::string clean = to_yaml(import());
    CHECK(to_yaml(import(from_german_spreadsheet)) == clean);
    change("WIP.txt", "01/31/18 05:30:00", "1/31/2018 5:30 AM");
    change("order.txt", "02/02/18 06:00:00", "2018-02-02T06:00");
    files["wip.TXT"] = files.extract("WIP.txt").mapped();
    CHECK(to_yaml(import()) == clean);
}

TEST_CASE_METHOD(SavedModel, "a guessed code page in a table comes with a warning", "[smt2020]") {
    change("order.txt", "Hot", "H\xF6t");
    std::vector<Diagnostic> warnings;
    CHECK(import(nullptr, &warnings).releases.at(1).product == "Höt");
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].text(), Contains("order.txt:3:2: this is not UTF-8"));
}

TEST_CASE_METHOD(SavedModel, "an empty file, as a failed export leaves, comes with a warning", "[smt2020]") {
    files["order.txt"].clear();
    std::vector<Diagnostic> warnings;
    CHECK(import(nullptr, &warnings).releases.empty());
    CHECK_THAT(warnings.at(0).text(), Contains("order.txt: this file is empty"));
}

TEST_CASE_METHOD(SavedModel, "all faulty rows of a table are reported together", "[smt2020]") {
    change("route.txt", "Oven", "Ovn");
    change("route.txt", "constant,9", "constant,-9");
    CHECK_THAT(refusal_of([&] { return import(); }), Contains("route.txt:2:") && Contains("route.txt:5:"));
}

TEST_CASE_METHOD(SavedModel, "a mark that may separate thousands is refused in a table", "[smt2020]") {
    const TableSaving grouped = [](const std::string& text) { return replace_all(text, "\t2000\t", "\t2,000\t"); };
    CHECK_THAT(refusal_of([&] { return import(grouped); }), Contains("pmcal.txt:3:22: '2,000' is ambiguous"));
    change("pmcal.txt", ",2000,", ",2.000,");
    CHECK_THAT(refusal_of([&] { return import(); }), Contains("pmcal.txt:3:22: '2.000' is ambiguous"));
}

TEST_CASE_METHOD(SavedModel, "a column of remarks and Markdown's fences change nothing", "[smt2020]") {
    const std::string clean = to_yaml(import());
    change("downcal.txt", "DOWNCALNAME,", "Remarks,DOWNCALNAME,");
    change("downcal.txt", "fail,", "checked,fail,");
    CHECK(to_yaml(import([](const std::string& text) { return "```\n" + text + "\n```\n"; })) == clean);
}

TEST_CASE_METHOD(SavedModel, "what is not supported is refused with its file and line", "[smt2020]") {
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
        {"route.txt", "50,100", "50,13000000", 2, "it must be from 1 to 10000000"},
        {"setup.txt", ",Other,5", ",B,5", 4, "from any family to 'B' is listed twice"},
        {"setupgrp.txt", ",Other,3", ",B,3", 3, "for 'B' is listed twice"},
        {"setupgrp.txt", ",Other,3", ",B,7", 3, "for 'B' is listed twice"},
        {"order.txt", "01/31/18", "31/01/18", 2, "month/day/year"},
        {"WIP.txt", ",3,", ",6,", 2, "no step 6"},
        {"attach.txt", "month", "moth", 3, "did you mean 'month'?"},
        {"downcal.txt", "by_cal", "by_pieces", 2, "is not supported"},
    }));
    change(file, from, to);
    CHECK_THAT(refusal_of([&] { return import(); }),
               Contains(file + ":" + std::to_string(line) + ":") && Contains(cause));
}

TEST_CASE_METHOD(SavedModel, "a missing table is named", "[smt2020]") {
    files.erase("attach.txt");
    CHECK_THAT(refusal_of([&] { return import(); }), Contains("attach.txt"));
}

TEST_CASE("both published models keep their size, and read back as written", "[smt2020][.shared]") {
    const auto folder = testing::shared_data_or_skip("smt2020");
    for (const auto& [name, routes, tools] : {std::tuple("SMT2020_HVLM", 2U, 1043), {"SMT2020_LVHM", 10U, 913}}) {
        const Scenario scenario = import_scenario("smt2020", folder / name);
        CHECK(scenario.machines.size() == 106);
        CHECK(scenario.routes.size() == routes);
        const auto add = [](int sum, const Machine& one) { return one.name == "Delay_32" ? sum : sum + one.count; };
        CHECK(std::accumulate(scenario.machines.begin(), scenario.machines.end(), 0, add) == tools);
        const std::string yaml = to_yaml(scenario);
        CHECK((to_yaml(read_yaml(yaml)) == yaml));
    }
}
