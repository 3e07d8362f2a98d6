#include <algorithm>
#include <sstream>

#include <catch2/catch.hpp>

#include "report/formats/cell.hpp"
#include "report/formats/json.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"

namespace lotflow::report {
namespace {

using namespace std::chrono_literals;
using Catch::Matchers::Contains;

std::size_t widest_line(const std::string& text) {
    std::istringstream lines(text);
    std::size_t widest = 0;
    for (std::string line; std::getline(lines, line);) widest = std::max(widest, display_width(line));
    return widest;
}

TEST_CASE("text lines up by display width and decimal point", "[table]") {
    const Table table{.columns = {"job", "unused", "end"},
                      .rows = {{"炉炉", {}, Time{90min}}, {"e\u0301", {}, Time{10h}}, {"x", {}, {}}}};
    CHECK(to_text(table) == "job    end\n炉炉   1.5\ne\u0301     10.0\nx\n");
}

TEST_CASE("rows beyond the limit are counted", "[table]") {
    CHECK(to_text({.columns = {"n"}, .rows = {{1}, {2}, {3}}}, 1) == "n\n1\n... and 2 more rows\n");
}

TEST_CASE("a wide table fits the page and loses nothing", "[table]") {
    Table table{.columns = {"name"}, .rows = {{std::string(150, '#')}}};
    for (int column = 0; column < 12; ++column) {
        table.columns.push_back("a_long_heading_" + std::to_string(column));
        table.rows[0].emplace_back(700 + column);
    }
    const std::string text = to_text(table);
    CHECK(widest_line(text) <= kPageWidth);
    CHECK(std::ranges::count(text, '#') % 150 == 0);
    for (int column = 0; column < 12; ++column) CHECK_THAT(text, Contains(std::to_string(700 + column)));
}

TEST_CASE("a further block names its rows in full, and has a value with its interval", "[table]") {
    const Table table{
        .columns = {"factor", "level", std::string(30, 'a'), std::string(30, 'b'), "a_long_difference", "ci95"},
        .rows = {{"tools", "one", 1, 2, 3, 4}, {"tools", "two", 5, 6, 7, 8}}};
    CHECK_THAT(to_text(table), Catch::EndsWith("\n\nfactor  level  a_long_difference  ci95\n"
                                               "tools   one                    3     4\n"
                                               "tools   two                    7     8\n"));
}

TEST_CASE("long headings and huge numbers fit the page too", "[table]") {
    const Table table{.columns = {std::string(90, 'a'), std::string(90, 'b'), kIntervalHeading},
                      .rows = {{std::string(90, 'c'), 1e300, -999'999'999'999'999.5}}};
    CHECK(widest_line(to_text(table)) <= kPageWidth);
    CHECK_THAT(to_text(table), Contains("1.000e+300"));
}

TEST_CASE("an instant is a date to the nearest second, where there can be one", "[table]") {
    const Table table{.columns = {"at"},
                      .unit = TimeUnit::minutes,
                      .start = std::chrono::local_days(std::chrono::year(2028) / 2 / 28),
                      .rows = {{Cell::instant(Time{24h + 59'600ms})}, {Cell::instant(-Time{1s})}, {Time{90s}}}};
    CHECK(to_csv(table) == "at\n2028-02-29 00:01:00\n2028-02-27 23:59:59\n1.5\n");
    CHECK_THAT(to_text(table), Contains("2028-02-27 23:59:59"));
    CHECK_FALSE(date_of(Cell::instant(kMaxTime), table.start));
}

TEST_CASE("text wraps at spaces", "[table]") {
    CHECK(wrap("one two three", 7) == std::vector<std::string>{"one two", "three"});
}

TEST_CASE("control characters and stray bytes do not reach the terminal", "[table]") {
    CHECK(printable("\x1b[2J\n\xc2\x9b\xff é") == R"(\x1b[2J\x0a\xc2\x9b\xff é)");
}

TEST_CASE("CSV keeps text as text and numbers as numbers", "[table]") {
    const Table table{.columns = {"id", "value"},
                      .rows = {{"=1+1", -2.5}, {"@a", {}}, {" -b", 0.1}, {"say \"hi\",\nbye", Time{15min}}}};
    CHECK(to_csv(table) == "id,value\n'=1+1,-2.5\n'@a,\n' -b,0.1\n\"say \"\"hi\"\",\nbye\",0.25\n");
    CHECK(to_csv({.columns = {"+a"}, .rows = {{"\tb"}, {"\rc"}}}) == "'+a\n\"'\tb\"\n\"'\rc\"\n");
}

TEST_CASE("JSON escapes text, and has null for what is not a number", "[table]") {
    const Table table{.columns = {"id", "due", "ratio"},
                      .rows = {{"\"é\"\n", {}, std::numeric_limits<double>::infinity()}}};
    CHECK(Json::document({{"jobs", Json::records(table)}}) == R"({
  "format": 1,
  "jobs": [
    {"id": "\"é\"\n", "due": null, "ratio": null}
  ]
}
)");
}

}  // namespace
}  // namespace lotflow::report
