#include <fmt/core.h>

#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::chrono;
using Catch::Contains;

namespace {

constexpr std::string_view kDatedPlant = "machines: {m: {}}\nroutes: {r: [{machine: m, time: 1}]}\n";

/// A scenario with a job for each due date.
std::string dated(std::string_view head, const std::vector<std::string>& dues) {
    std::string text = fmt::format("{}\n{}jobs:\n", head, kDatedPlant);
    for (std::size_t index = 0; index < dues.size(); ++index) {
        text += fmt::format("  - {{id: j{}, route: r, due: \"{}\"}}\n", index, dues[index]);
    }
    return text;
}

std::string first_due(std::string_view head, const std::vector<std::string>& dues) {
    const Scenario scenario = read_yaml(dated(head, dues));
    return format_date(scenario.start.value() + scenario.jobs.front().due.value());
}

struct DatedTable {
    Scenario scenario;
    std::string warnings;
};

DatedTable read_dated_table(std::string_view head, std::string_view csv) {
    const InputFolder folder;
    (void)folder.write("lots.csv", csv);
    const auto path = folder.write("s.yaml", fmt::format("{}\n{}jobs: lots.csv\n", head, kDatedPlant));
    std::vector<Diagnostic> warnings;
    DatedTable table{ScenarioFile::open(path).read({}, &warnings), ""};
    for (const Diagnostic& warning : warnings) table.warnings += warning.text();
    return table;
}

constexpr std::string_view kMarch2 = "start: 2026-03-02 06:00";

}  // namespace

TEST_CASE("a date is written with a fraction only if it has one, in any year", "[dates]") {
    const Date day = local_days(2026y / March / 4);
    CHECK(format_date(day + 6h + 30min) == "2026-03-04 06:30:00");
    CHECK(format_date(day + 1250ms) == "2026-03-04 00:00:01.25");
    CHECK(format_date(day - 1us) == "2026-03-03 23:59:59.999999");
    CHECK(format_date(local_days(1969y / December / 31) + 23h) == "1969-12-31 23:00:00");
    CHECK(format_date(local_days(2028y / March / 1) - 24h) == "2028-02-29 00:00:00");
    // 400 years have 146,097 days.
    CHECK(format_date(day + 85 * days(146'097)) == "36026-03-04 00:00:00");
}

TEST_CASE("every usual form of a date gives the same instant", "[dates]") {
    const std::string text =
        GENERATE("2026-03-14 14:30", "2026-03-14T14:30:00", "2026-03-14 14:30:00.000", "2026-3-14 14:30",
                 "20260314T1430", "20260314T143000", "20260314 14:30", "2026/03/14 14:30", "2026.03.14. 14:30",
                 "14.03.2026 14:30", "14.3.26 14.30", "14. 3. 2026 14:30", "14.03.2026, 14:30:00", "14/03/2026 14:30",
                 "14-03-2026 14:30", "14/03/26 14:30", "3/14/2026 2:30 PM", "3/14/26 2:30:00 pm", "03/14/2026 02:30PM",
                 "14-Mar-2026 14:30", "14-Mar-26 14:30", "14MAR2026 14:30", "14-MAR-26 02.30.00.000000 PM",
                 "14 March 2026 14:30", "14th March 2026 14:30", "March 14, 2026 2:30 p.m.", "Mar. 14, 2026 at 2:30 PM",
                 "Saturday, March 14, 2026 2:30 PM", "2026年3月14日 14:30");
    CAPTURE(text);
    CHECK(first_due(kMarch2, {text}) == "2026-03-14 14:30:00");
}

TEST_CASE("a day begins at midnight, and the clock has its two noons right", "[dates]") {
    CHECK(first_due(kMarch2, {"2026-03-14"}) == "2026-03-14 00:00:00");
    CHECK(first_due(kMarch2, {"20260314"}) == "2026-03-14 00:00:00");
    CHECK(first_due(kMarch2, {"2026-03-14 24:00"}) == "2026-03-15 00:00:00");
    CHECK(first_due(kMarch2, {"3/14/2026 12:05 AM"}) == "2026-03-14 00:05:00");
    CHECK(first_due(kMarch2, {"3/14/2026 12 PM"}) == "2026-03-14 12:00:00");
    CHECK(first_due(kMarch2, {"2026-03-14T01:02:03,1234567"}) == "2026-03-14 01:02:03.123457");
}

TEST_CASE("every instant of a scenario may be a date or a duration", "[dates]") {
    const std::string text = fmt::format(R"({}
{}jobs: [{{id: a, route: r, ready: 2026-03-02 07:30, due: 2026-03-03}}, {{id: b, route: r, ready: 2, due: 1.5d}}]
releases: {{route: r, every: 1, first: 2026-03-04 06:00}}
simulation: {{until: 2026-03-12 06:00, warmup: 2026-03-03 06:00}})",
                                         kMarch2, kDatedPlant);
    const Scenario given = read_yaml(text);
    for (const Scenario& scenario : {given, read_yaml(to_yaml(given))}) {
        CHECK(scenario.start == local_days(2026y / March / 2) + 6h);
        CHECK(scenario.jobs[0].ready == 90min);
        CHECK(scenario.jobs[0].due == 18h);
        CHECK(scenario.jobs[1].ready == 2h);
        CHECK(scenario.jobs[1].due == 36h);
        CHECK(scenario.releases[0].first.mean() == 48h);
        CHECK(scenario.simulation.until == 240h);
        CHECK(scenario.simulation.warmup == 24h);
    }
    CHECK(read_yaml(text, {"simulation.until=2026-03-05 06:00"}).simulation.until == 72h);
    CHECK_THAT(errors_in(text, {"simulation.until=2026-03-01"}), Contains("is before 'start', 2026-03-02 06:00:00"));
}

TEST_CASE("the order of day and month comes from the file or from date_order", "[dates]") {
    CHECK(first_due(kMarch2, {"03/04/2026", "13/04/2026"}) == "2026-04-03 00:00:00");
    CHECK(first_due(kMarch2, {"03/04/2026", "04/13/2026"}) == "2026-03-04 00:00:00");
    CHECK(first_due("start: 28/02/2026", {"03/04/2026"}) == "2026-04-03 00:00:00");
    CHECK(first_due("start: 03/02/2026", {"3/14/2026"}) == "2026-03-14 00:00:00");
    CHECK(first_due("start: 03/02/2026\ndate_order: mdy", {"03/04/2026"}) == "2026-03-04 00:00:00");
    CHECK(first_due("start: 2026-03-02\ndate_order: ymd", {"26/03/04"}) == "2026-03-04 00:00:00");
    CHECK(first_due(kMarch2, {"04.03.2026"}) == "2026-03-04 00:00:00");
    CHECK(first_due(kMarch2, {"04/04/2026"}) == "2026-04-04 00:00:00");
}

TEST_CASE("an open or contradicted order is one error that names the cause", "[dates]") {
    CHECK(errors_in(dated(kMarch2, {"03/04/2026", "03/05/2026"})) ==
          "s:5:24: due: '03/04/2026' is ambiguous: no date in this file shows whether the day or the month is first; "
          "add 'date_order: dmy' or 'date_order: mdy' to the scenario, or write dates as 2026-03-14");
    CHECK_THAT(errors_in(dated(kMarch2, {"14/03/2026", "03/15/2026"})),
               Contains("'03/15/2026' has the month first, but '14/03/2026' in the same file has the day first"));
    CHECK_THAT(errors_in(dated("start: 2026-03-02\ndate_order: mdy", {"14/03/2026"})),
               Contains("has the day first, but 'date_order' says that the month is"));
    CHECK_THAT(errors_in(dated(kMarch2, {"26/03/14"})), Contains("its year may be first or last"));
}

TEST_CASE("offsets from UTC are converted to the clock of start", "[dates]") {
    const std::string_view berlin = "start: 2026-03-02T06:00+01:00";
    CHECK(first_due(berlin, {"2026-03-14T12:00:00Z"}) == "2026-03-14 13:00:00");
    CHECK(first_due(berlin, {"2026-03-14 12:00 UTC"}) == "2026-03-14 13:00:00");
    CHECK(first_due(berlin, {"2026-03-14T12:00-0500"}) == "2026-03-14 18:00:00");
    CHECK(first_due(berlin, {"2026-03-14T12:00+05:30"}) == "2026-03-14 07:30:00");
    CHECK(first_due(berlin, {"2026-03-14 12:00"}) == "2026-03-14 12:00:00");
    CHECK_THAT(errors_in(dated(kMarch2, {"2026-03-14T12:00Z"})), Contains("offset from UTC, but 'start' has none"));
    CHECK_THAT(errors_in(dated(berlin, {"2026-03-14 12:00 CET"})), Contains("write a time zone as an offset"));
}

TEST_CASE("a date that cannot be is refused with the reason", "[dates]") {
    const auto [text, reason] = GENERATE(table<std::string, std::string>({
        {"2026-02-29", "is not a day of the calendar"},
        {"13/13/2026", "is not a day of the calendar"},
        {"2026-03-14 25:00", "has no valid time of day"},
        {"2026-03-14 14:60", "has no valid time of day"},
        {"3/14/2026 14:30 PM", "has no valid time of day"},
        {"Monday, March 14, 2026", "wrong day of the week"},
        {"14/03", "is not a date"},
        {"14/03 08:00", "is not a date"},
        {"14-Mar", "is not a date"},
        {"Mar 14 08:00", "is not a date"},
        {"14.03.", "is not a date"},
    }));
    CAPTURE(text);
    CHECK_THAT(errors_in(dated(kMarch2, {text})), Contains(reason));
}

TEST_CASE("dates without a start that can be read give one error", "[dates]") {
    CHECK(errors_in(dated("", {"2026-03-14", "2026-03-15"})) ==
          "s:5:24: due: '2026-03-14' is a date, but the scenario has no 'start'; add the date of time 0, such as "
          "'start: 2026-03-02 06:00'");
    CHECK(errors_in(dated("start: today", {"2026-03-14"})) ==
          "s:1:1: start: 'today' is not a date; write its day, month and year, such as 2026-03-14 or 2026-03-14 08:30");
}

TEST_CASE("a table's dates are settled by its own later rows, and do not count as decimals", "[dates][csv]") {
    const auto [scenario, warnings] = read_dated_table(
        kMarch2, "id;route;ready;due;weight\na;r;03/03/2026 06:00;04/03/2026 06:00;1,500\nb;r;1,5;14.03.2026 06:00;2");
    CHECK(scenario.jobs[0].ready == 24h);
    CHECK(scenario.jobs[0].due == 48h);
    CHECK(scenario.jobs[0].weight == 1.5);
    CHECK(scenario.jobs[1].ready == 90min);
    CHECK(scenario.jobs[1].due == 288h);
    CHECK_THAT(warnings, Contains("'1,5' is a bare number among dates, and is read as a duration"));
}

TEST_CASE("a lot from before the start is ready at once, and stays overdue", "[dates][csv]") {
    const auto [scenario, warnings] = read_dated_table(kMarch2, "id,route,ready,due\na,r,2026-02-20,2026-03-01 06:00");
    CHECK(scenario.jobs[0].ready == 0h);
    CHECK(scenario.jobs[0].due == -24h);
    CHECK(read_yaml(to_yaml(scenario)).jobs[0].due == -24h);
    CHECK_THAT(warnings, Contains("lots.csv:2:5: '2026-02-20' is before 'start'"));
}

TEST_CASE("a spreadsheet's number for a date is not taken for five years", "[dates][csv]") {
    // Day 46,095 of a spreadsheet is 14 March 2026.
    CHECK(read_dated_table(kMarch2, "id,route,due\nA,r,46095.5\nB,r,46096\n").scenario.jobs.at(0).due == 294h);
    CHECK_THAT(errors_in(dated(kMarch2, {"46095.5"})),
               Contains("'46095.5' is ambiguous: it may be a spreadsheet's number"));
    CHECK(read_dated_table(kMarch2, "id,route,due\nA,r,46095 h\n").scenario.jobs.at(0).due == 46'095h);
}
