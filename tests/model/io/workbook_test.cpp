#include "tests/model/io/lot_list.hpp"
#include "tests/support/shared_data.hpp"
#include "tests/support/workbooks.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

const std::string kHeaderRow = "<row>" + text_cells({"id", "route", "due"}) + "</row>";

ZipParts one_lot_with_due(const std::string& cell) {
    return workbook_parts(kHeaderRow + "<row>" + text_cells({"A", "main"}) + cell + "</row>");
}

std::string read_parts(const ZipParts& parts, std::string_view keys = "") {
    return LotList(zip_of(parts), keys).summary();
}

ZipParts with_format(ZipParts parts, std::string_view code) {
    parts["xl/styles.xml"] = fmt::format(
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{}'/></numFmts>"
        "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
        code);
    return parts;
}

TEST_CASE("a date cell is read whole, whatever its format shows", "[workbook]") {
    const ZipParts parts = one_lot_with_due("<c s='1'><v>46377.291666666664</v></c>");
    CHECK(read_parts(parts) == "A@60*1");
    for (const char* code :
         {"yyyy\\-mm\\-dd", "d/m/yy h:mm AM/PM", "[$-409]mmm\\ d;@", "hh:mm", "mm:ss.0", "[h]:mm", "mmmm", "DD.MM.YYYY",
          "yyyy\"年\"m\"月\"d\"日\"", "[$-F800]dddd\\,\\ mmmm\\ dd", "General", "0.00"}) {
        CAPTURE(code);
        CHECK(read_parts(with_format(parts, code)) == "A@60*1");
    }
    CHECK(read_parts(one_lot_with_due("<c t='d'><v>2026-12-21T07:00:00</v></c>")) == "A@60*1");
}

TEST_CASE("a workbook may count its days from 1904", "[workbook]") {
    ZipParts parts = one_lot_with_due("<c s='1'><v>44915.291666666664</v></c>");
    parts["xl/workbook.xml"] = replace_all(parts["xl/workbook.xml"], "<sheets>", "<workbookPr date1904='1'/><sheets>");
    CHECK(read_parts(parts) == "A@60*1");
}

TEST_CASE("a cell's format tells a time of day from a duration and from a number", "[workbook]") {
    const ZipParts parts = one_lot_with_due("<c s='1'><v>0.5</v></c>");
    CHECK(read_parts(with_format(parts, "h:mm")) == "A@360*1");
    CHECK(read_parts(with_format(parts, "[h]:mm")) == "A@720*1");
    CHECK(read_parts(with_format(one_lot_with_due("<c s='1'><v>1.25</v></c>"), "h:mm")) == "A@1800*1");
    CHECK(read_parts(with_format(parts, "0.0\" days\"")) == "A@0.5*1");
    CHECK(read_parts(with_format(parts, "[Red]#,##0.00")) == "A@0.5*1");
}

TEST_CASE("a formula gives its stored value", "[workbook]") {
    CHECK(read_parts(one_lot_with_due("<c><f>30*2</f><v>60</v></c>")) == "A@60*1");
    CHECK(read_parts(one_lot_with_due("<c t='str'><f>B9</f><v>1 h</v></c>")) == "A@60*1");
    CHECK(read_parts(one_lot_with_due("<c t='str'><f>B9</f><v></v></c>")) == "A@*1");
    CHECK_THAT(read_parts(one_lot_with_due("<c><f>30*2</f><v/></c>")),
               Contains("lots:One!C2: due: its formula has no"));
    CHECK_THAT(read_parts(one_lot_with_due("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>")),
               Contains("One!C2") && Contains("#DIV/0!"));
}

TEST_CASE("ids stay as they were typed", "[workbook]") {
    const auto row = [](const std::string& id) { return "<row>" + id + "<c t='s'><v>1</v></c></row>"; };
    ZipParts parts =
        with_format(workbook_parts(kHeaderRow + row("<c t='s'><v>0</v></c>") + row("<c s='1'><v>8</v></c>") +
                                   row("<c><v>2026122100000000</v></c>") + row(text_cells({"1E5"}))),
                    "000");
    parts["xl/texts.xml"] =
        "<sst><si><t>007</t></si><si><r><t>ma</t></r><r><t>in</t></r><rPh><t>x</t></rPh></si></sst>";
    CHECK(read_parts(parts) == "007@*1 008@*1 2026122100000000@*1 1E5@*1");
}

TEST_CASE("a table may have gaps, and a title above it", "[workbook]") {
    const auto at = [](const char* place, const char* text) {
        return fmt::format("<c r='{}' t='inlineStr'><is><t>{}</t></is></c>", place, text);
    };
    const std::string rows = "<row r='1'>" + at("A1", "Lots of week 52") + "</row><row r='4'>" + at("B4", "id") +
                             at("C4", "due") + at("E4", "route") + "</row><row r='5'>" + at("B5", "A") +
                             at("E5", "main") + "</row><row r='6'><c r='B6' s='1'/></row><row r='9'>" + at("B9", "B") +
                             at("C9", "1 h") + at("E9", "main") + "</row>";
    const LotList list(zip_of(workbook_parts(rows)));
    CHECK(list.summary() == "A@*1 B@60*1");
    CHECK(list.said.empty());
    CHECK_THAT(read_parts(workbook_parts(replace_all(rows, "1 h", "soon"))), Contains("lots:One!C9: due: "));
}

TEST_CASE("the sheet is the one that is named, or else the first with such a table", "[workbook]") {
    ZipParts parts = workbook_parts("<row>" + text_cells({"Notes", "due"}) + "</row>");
    parts["xl/two.xml"] = one_lot_with_due("").at("xl/one.xml");
    CHECK(read_parts(parts) == "A@*1");
    CHECK(read_parts(parts, "sheet: two") == "A@*1");
    CHECK_THAT(read_parts(parts, "sheet: One"), Contains("lots:One!") && Contains("no column 'id'"));
    CHECK_THAT(read_parts(parts, "sheet: Twos"), Contains("sheet 'Twos'") && Contains("'Two'"));

    std::string sorted;
    for (int lot = 0; lot < 30; ++lot) sorted += "<row>" + text_cells({std::to_string(lot), "main"}) + "</row>";
    parts["xl/one.xml"] = workbook_parts(sorted + kHeaderRow).at("xl/one.xml");
    CHECK(LotList(zip_of(parts)).jobs.size() == 30);

    parts["xl/one.xml"] = replace_all(parts["xl/two.xml"], ">A<", ">B<");
    const LotList both(zip_of(parts));
    CHECK(both.summary() == "B@*1");
    CHECK_THAT(both.said, Contains("'Two' holds such a table too"));
}

TEST_CASE("other spreadsheet files get a message that says how to save them", "[workbook]") {
    CHECK_THAT(LotList("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1 and so on").summary(),
               Contains("(.xls)") && Contains("as .xlsx"));
    CHECK_THAT(read_parts({{"content.xml", "<a/>"}}), Contains("(.ods)") && Contains("as .xlsx"));
    CHECK_THAT(read_parts({{"lots.csv", "id"}}), Contains("no workbook"));
    const std::string whole = zip_of(one_lot_with_due(""));
    CHECK_THAT(LotList(whole.substr(0, whole.size() / 2)).summary(), Contains("damaged or cut short"));
}

TEST_CASE("a workbook that unpacks past the limit is refused, whatever size it states", "[workbook]") {
    ZipParts parts = workbook_parts(kHeaderRow + std::string(100'000, ' '));
    const std::string whole = zip_of(parts);
    const auto stating = [&](std::uint32_t size) {
        const auto bytes_of = [](std::size_t number) {
            return std::string{static_cast<char>(number), static_cast<char>(number >> 8U),
                               static_cast<char>(number >> 16U), static_cast<char>(number >> 24U)};
        };
        return LotList(replace_all(whole, bytes_of(parts["xl/one.xml"].size()), bytes_of(size))).summary();
    };
    CHECK_THAT(stating(300U << 20U), Contains("more than the limit of 256 MB"));
    CHECK_THAT(stating(1000), Contains("damaged"));
}

TEST_CASE("a workbook that LibreOffice saved gives the jobs of its CSV", "[workbook]") {
    const auto list_of = [](const char* name) {
        std::ifstream file(std::filesystem::path(LOTFLOW_SOURCE_DIR "/tests/cases") / name, std::ios::binary);
        return LotList(std::string(std::istreambuf_iterator(file), {}));
    };
    const LotList text = list_of("lots.csv");
    REQUIRE(text.jobs.size() == 4);
    CHECK(list_of("lots-libreoffice.xlsx").summary() == text.summary());
}

TEST_CASE("the lots of a published workbook are read", "[.shared]") {
    const auto path = shared_data_or_skip("smt2020/SMT_2020_Model_Data_-_HVLM.xlsx");
    const Scenario fab = read_yaml(
        "start: 2018-01-01\nmachines: {m: {}}\n"
        "routes: {Route_Product_3: [{machine: m, time: 1}], Route_Product_4: [{machine: m, time: 1}]}\n"
        "jobs: {file: '" +
        path.string() + "', sheet: Lotrelease, columns: {id: LOT NAME/TYPE, ready: START DATE}}");
    REQUIRE(fab.jobs.size() == 5);
    CHECK(fab.jobs[0].id == "Regular_Lot_3");
    CHECK(fab.jobs[0].ready == Time::zero());
    CHECK(fab.jobs[0].due > std::chrono::days{30});
}

}  // namespace
}  // namespace lotflow::testing
