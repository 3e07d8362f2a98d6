// Lot lists as plants' systems and planners save them.
#include "tests/model/io/lot_list.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

const std::string kLotHeader = "id,route,due,weight\n";
const std::string kTwoLots = "L1,main,2026-12-21 07:00,1\nL2,main,2026-12-21 07:00,12\n";
constexpr const char* kTwoLotsRead = "L1@60*1 L2@60*12";

LotList with_dues(std::string_view first, std::string_view second) {
    return LotList(fmt::format("{}L1,main,{},1\nL2,main,{},12\n", kLotHeader, first, second));
}

TEST_CASE("a clean list is read without a word", "[lot-list]") {
    const LotList list(kLotHeader + kTwoLots);
    CHECK(list.summary() == kTwoLotsRead);
    CHECK(list.said.empty());
}

TEST_CASE("the usual titles are recognised, with a note", "[lot-list]") {
    const std::string header = GENERATE("Lot ID,Flow,Due Date,Weight", "LOT_ID,ROUTE_NAME,DUE_DATE,WEIGHT",
                                        "lotId, Route Name ,dueDate,weight", "Lot #,Routing,Deadline,Lot weight");
    const LotList list(header + '\n' + kTwoLots);
    CHECK(list.summary() == kTwoLotsRead);
    CHECK_THAT(list.said, Contains("' as id") && Contains("' as route") && Contains("' as due"));
}

TEST_CASE("any other titles can be mapped", "[lot-list]") {
    const std::string table = "Los,Plan,Termin,weight\n" + kTwoLots;
    const LotList list(table, "columns: {id: Los, route: plan, due: Termin}");
    CHECK(list.summary() == kTwoLotsRead);
    CHECK(list.said.empty());
    CHECK_THAT(LotList(table).summary(), Contains("columns: {id: TITLE"));
    CHECK_THAT(LotList(table, "columns: {id: Los, route: Plan, due: Termine}").summary(), Contains("'Termin'?"));
    CHECK_THAT(LotList(table, "columns: {id: Los, route: Plan, dew: Termin}").summary(), Contains("column 'dew'"));
}

TEST_CASE("two titles for one column are refused, unless one is named", "[lot-list]") {
    const std::string table = "Lot,Job,route\nA,B,main\n";
    CHECK_THAT(LotList(table).summary(), Contains("both 'Lot' and 'Job' may be the column 'id'"));
    CHECK(LotList(table, "columns: {id: Job}").summary() == "B@*1");
}

TEST_CASE("a lot that was sorted above the header is read", "[lot-list]") {
    const LotList list("L0,main,2026-12-21 06:30,5\n" + kLotHeader + kTwoLots);
    CHECK(list.summary() == "L0@30*5 L1@60*1 L2@60*12");
    CHECK_THAT(list.said, Contains("'L0' stands above the header"));

    std::string many;
    for (int lot = 0; lot < 50; ++lot) many += fmt::format("A{},main,,1\n", lot);
    CHECK(LotList(many + kLotHeader + kTwoLots).jobs.size() == 52);
    CHECK_THAT(LotList("L0,mian,,5\n" + kLotHeader + kTwoLots).said, Contains("'L0' stands above the header"));
}

TEST_CASE("totals and footers are passed over, with a note", "[lot-list]") {
    const std::string footer = GENERATE("Total,,,13", "Grand total:,,,13", ",,,13", ",Summe,,13", "(2 rows affected)");
    const LotList list(kLotHeader + kTwoLots + footer + '\n');
    CHECK(list.summary() == kTwoLotsRead);
    CHECK_THAT(list.said, Contains("passed over"));
    CHECK(LotList(kLotHeader + "Total,main,,2\n").summary() == "Total@*2");
    CHECK_THAT(LotList(kLotHeader + kTwoLots + "L3,,,2\n").summary(), Contains("'L3' has no route"));
}

TEST_CASE("a file that is cut off in its last row gets a warning", "[lot-list]") {
    const std::string whole = kLotHeader + "L1,main,2026-12-21 07:00,1\nL2,main,2026-12-21";
    CHECK_THAT(LotList(whole).said, Contains("may be cut off"));
    CHECK(LotList(whole + '\n').said.empty());
    CHECK(LotList(whole + " 07:00,12").said.empty());
}

TEST_CASE("a placeholder stands for a missing date", "[lot-list]") {
    const std::string date = GENERATE("1970-01-01", "1970-01-01 00:00:00", "00000000", "0000-00-00", "9999-12-31",
                                      "1900-01-01", "1899-12-30", "0001-01-01", "31.12.9999");
    const LotList list = with_dues("2026-12-21 07:00", date);
    CHECK(list.summary() == "L1@60*1 L2@*12");
    CHECK_THAT(list.said, Contains(date) && Contains("missing date"));
}

TEST_CASE("a bare number among dates is refused", "[lot-list]") {
    const std::string number = GENERATE("202652", "90", "2652", "0");
    for (const LotList& list : {with_dues("2026-12-21 07:00", number), with_dues(number, "2026-12-21 07:00")}) {
        CAPTURE(number, list.said);
        CHECK(list.is_refused);
        CHECK_THAT(list.said, Contains("due: '" + number + "' is a bare number among dates"));
    }
    CHECK(with_dues("2026-12-21 07:00", "60 min").summary() == kTwoLotsRead);
    CHECK(with_dues("60", "60").summary() == kTwoLotsRead);
}

TEST_CASE("dates in the form of numbers are not taken for durations", "[lot-list]") {
    CHECK(with_dues("20261221070000", "20261221070000").summary() == kTwoLotsRead);
    CHECK(with_dues("20261221T070000", "20261221 0700").summary() == kTwoLotsRead);
    const LotList days = with_dues("46377.29166667", "46377.29166667");
    CHECK(days.summary() == kTwoLotsRead);
    CHECK_THAT(days.said, Contains("spreadsheet's dates"));
    CHECK_THAT(with_dues("46377", "46378").summary(), Contains("format the cells as dates"));
    CHECK_THAT(with_dues("1797836400", "1797836400").summary(), Contains("Unix time"));
    CHECK_THAT(with_dues("202652", "202701").summary(), Contains("a year and its week"));
}

TEST_CASE("only the rows of lots are evidence", "[lot-list]") {
    const std::string days = "L1,main,46377.29166667,1\nL2,main,46377.29166667,12\n";
    CHECK(LotList(kLotHeader + days + "Total,,92754.58,13\n").summary() == kTwoLotsRead);
    CHECK(LotList(days + kLotHeader).summary() == kTwoLotsRead);
    CHECK(LotList(kLotHeader + "A,main,,1.125\nTotal,,,\"2 lots, all main\"\n").summary() == "A@*1.125");
    CHECK(LotList("Selected route,main\n\n" + kLotHeader + kTwoLots).summary() == kTwoLotsRead);
}

TEST_CASE("one odd cell does not turn a column of dates into durations", "[lot-list]") {
    CHECK(with_dues("46377.29166667", "2958465").summary() == "L1@60*1 L2@*12");
    CHECK(with_dues("25569", "46377.29166667").summary() == "L1@*1 L2@60*12");
    CHECK(with_dues("\"46,377.50\"", "47377.25").summary() == "L1@360*1 L2@1440000*12");
    CHECK(with_dues("202652", "999999").is_refused);
    CHECK(with_dues("22122026", "4012027").is_refused);
    CHECK_THAT(with_dues("46377.5", "7").said, Contains("'46377.5' may be a spreadsheet's number"));
    CHECK_THAT(with_dues("2.03E+07", "").said, Contains("over ten years"));
    CHECK(with_dues("46080", "").summary() == "L1@46080*1 L2@*12");
}

TEST_CASE("a table in the keys' own words reads no other column unasked", "[lot-list]") {
    const std::string table = "id,route,Deadline\nA,main,5\n";
    CHECK(LotList(table).summary() == "A@*1");
    CHECK_THAT(LotList(table).said, Contains("to read it as due, name it under 'columns'"));
    CHECK(LotList(table, "columns: {due: Deadline}").summary() == "A@5*1");
    CHECK(LotList("id,route,DUE_DATE\nA,main,5\n").summary() == "A@5*1");
}

TEST_CASE("another row settles what a separator means", "[lot-list]") {
    const auto with_weights = [](const char* first, const char* second) {
        return LotList(fmt::format("id,route,weight\nA,main,\"{}\"\nB,main,\"{}\"\n", first, second)).summary();
    };
    CHECK(with_weights("1,200", "12,500.50") == "A@*1200 B@*12500.5");
    CHECK(with_weights("1.200", "12.500,50") == "A@*1200 B@*12500.5");
    CHECK(with_weights("1,200", "1,000,000") == "A@*1200 B@*1000000");
    CHECK(with_weights("1,200", "2,5") == "A@*1.2 B@*2.5");
    CHECK_THAT(with_weights("1,200", "3"), Contains("ambiguous"));
}

TEST_CASE("a route in another letter case is read, with a note", "[lot-list]") {
    const LotList list(kLotHeader + replace_all(kTwoLots, "main", "MAIN"));
    CHECK(list.summary() == kTwoLotsRead);
    CHECK(list.said == "'MAIN' is read as the route 'main'\n");
}

TEST_CASE("wide digits are digits", "[lot-list]") {
    CHECK(LotList(kLotHeader + "１,main,６０,１．５\n").summary() == "１@60*1.5");
}

TEST_CASE("a row of units is refused, unless it names none", "[lot-list]") {
    CHECK(LotList(kLotHeader + ",,-,-\n" + kTwoLots).summary() == kTwoLotsRead);
    CHECK_THAT(LotList(kLotHeader + ",,[h],-\n" + kTwoLots).summary(),
               Contains("lots:2:3: this row seems to hold units"));
}

TEST_CASE("a jobs file is read once, whatever becomes of it", "[lot-list]") {
    const InputFolder folder;
    const auto table = folder.write("lots.csv", "id,route\nA,r\nB,r\n");
    const ScenarioFile file = ScenarioFile::open(
        folder.write("fab.yaml", "machines: {m: {}}\nroutes: {r: [{machine: m, time: 1}]}\njobs: lots.csv"));
    REQUIRE(file.read().jobs.size() == 2);
    std::filesystem::remove(table);
    CHECK(file.read(std::vector<Setting>{{"routes.r.1.time", "950"}}).jobs.size() == 2);
}

}  // namespace
}  // namespace lotflow::testing
