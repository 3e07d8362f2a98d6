#include "engine/random.hpp"
#include "model/io/text/scalars.hpp"
#include "model/io/text/text_file.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

std::string decoded(std::string_view bytes) { return decode_text(std::string(bytes), position_of("f")).text; }
Time in_hours(std::string_view text) { return parse_duration(text, TimeUnit::hours); }

}  // namespace

TEST_CASE("every usual encoding gives the same text", "[text]") {
    const auto bytes = GENERATE("a\xC3\xA9\xE2\x82\xAC"sv, "\xEF\xBB\xBF\x61\xC3\xA9\xE2\x82\xAC"sv, "a\xE9\x80"sv,
                                "\xFF\xFE\x61\0\xE9\0\xAC\x20"sv, "\xFE\xFF\0a\0\xE9\x20\xAC"sv, "a\0\xE9\0\xAC\x20"sv,
                                "\0a\0\xE9\x20\xAC"sv, "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\xAC\x20\0\0"sv);
    CHECK(decoded(bytes) == "aé€");
}

TEST_CASE("line ends and non-breaking spaces are made ordinary", "[text]") {
    CHECK(decoded("a\r\nb\rc\nd\u00A0e\u202Ff") == "a\nb\nc\nd e f");
}

TEST_CASE("what is not text is refused with its cause", "[text]") {
    CHECK_THAT(refusal_of([] { return decoded("PK\3\4..."); }), Contains("workbook"));
    CHECK_THAT(refusal_of([] { return decoded("é then \xE9!"); }), Contains("f:1:8: this is not valid UTF-8"));
    CHECK_THAT(refusal_of([] { return decoded("a single \0 byte."sv); }), Contains("f:1:10: control character 0x00"));
    CHECK_THAT(refusal_of([] { return decoded("ab\nc\1"); }), Contains("f:2:2: control character 0x01"));
    CHECK_THAT(refusal_of([] { return decoded("\xEF\xBB\xBFxy\xE9z"); }), Contains("f:1:3: this is not valid UTF-8"));
}

TEST_CASE("a file that is missing, a folder or too large is refused", "[text]") {
    const InputFolder folder;
    const auto large = folder.write("large", std::string((1U << 20U) + 1, 'x'));
    CHECK_THAT(refusal_of([&] { return read_text(large, 1); }), Contains("larger than the limit of 1 MB"));
    CHECK_THAT(refusal_of([&] { return read_text(large.parent_path()); }), Contains("directory"));
    CHECK_THAT(refusal_of([&] { return read_text(large.parent_path() / "x"); }), Contains("No such file"));
}

TEST_CASE("places count characters, forwards and backwards", "[text]") {
    const TextFile file{position_of("f"), "aé!\nb\ncd"};
    Locator locator(file);
    const auto at = [&](std::size_t offset) { return Diagnostic{locator.at(offset), ""}.text(); };
    CHECK(at(8) == "f:3:2: ");
    CHECK(at(3) == "f:1:3: ");
    CHECK(at(1) == "f:1:2: ");
    CHECK(at(5) == "f:2:1: ");
}

TEST_CASE("an hour and a half can be written in many ways", "[scalars]") {
    const auto* text = GENERATE("1.5", "+1.5", "15e-1", "90 min", "90min", "90 Mins", "1.5 hours", "1h 30m", "1h30m",
                                "5400 s", ".0625 d", "1:30", "01:30:00", " 1 hr 29 minutes 60 seconds ");
    CAPTURE(text);
    CHECK(in_hours(text) == 90min);
}

TEST_CASE("durations are exact to the microsecond", "[scalars]") {
    CHECK(in_hours("0.1") + in_hours("0.2") == in_hours("0.3"));
    // More digits than a double holds.
    CHECK(in_hours("999999999999.000001 s") == Time{999'999'999'999'000'001});
    CHECK(in_hours("0.3333333333333333333333333333333333333333") == 20min);
    CHECK(in_hours("0.0000005 s") == 1us);
    CHECK(in_hours("0.00000049 s") == 0us);
    CHECK(in_hours("1e-999999999999") == 0us);
}

TEST_CASE("what is not a duration is refused", "[scalars]") {
    const auto* text = GENERATE("", "h", ".inf", "nan", "0x10", "1_000", "1,5", "5 ms", "1h 30", "30m 1h", "1 2", "1:5",
                                "1:75", "1:30:", "1.5:30", "1:30 h", "2026-03-04");
    CAPTURE(text);
    CHECK_THROWS_WITH(in_hours(text), Contains("is not a duration"));
}

TEST_CASE("a duration out of range or ambiguous says why", "[scalars]") {
    CHECK_THROWS_WITH(in_hours("-1"), Contains("negative"));
    CHECK_THROWS_WITH(in_hours("1e9"), Contains("too large"));
    CHECK_THROWS_WITH(in_hours("1e999999999999"), Contains("too large"));
    CHECK_THROWS_WITH(parse_duration("1:30", TimeUnit::minutes), Contains("or minutes and seconds"));
    CHECK(parse_signed_duration("-1h 30m", TimeUnit::days) == -90min);
}

TEST_CASE("a written duration reads back as the same", "[scalars]") {
    CHECK(duration_text(150min, TimeUnit::hours) == "2.5");
    CHECK(duration_text(-20min, TimeUnit::hours) == "-20 min");
    CHECK(duration_text(1us, TimeUnit::days) == "0.000001 s");
    RandomStream stream(1);
    for (int trial = 0; trial < 1000; ++trial) {
        const Time time{static_cast<std::int64_t>(stream() >> (4 + stream.below(60)))};
        const auto unit = static_cast<TimeUnit>(stream.below(4));
        REQUIRE(parse_duration(duration_text(time, unit), unit) == time);
    }
}

TEST_CASE("numbers are decimal and finite", "[scalars]") {
    CHECK(parse_integer("010") == 10);
    CHECK(parse_integer("-08") == -8);
    CHECK(parse_integer("4e4") == 40'000);
    CHECK(parse_integer("3.0") == 3);
    CHECK(parse_number("-.25") == -0.25);
    CHECK_THROWS_WITH(parse_integer("2.5"), Contains("not a whole number"));
    CHECK_THROWS_WITH(parse_integer("9223372036854775808"), Contains("too large"));
    CHECK_THROWS_WITH(parse_int("2147483648"), Contains("too large"));
    CHECK_THROWS_WITH(parse_number("inf"), Contains("not a finite number"));
    CHECK_THROWS_WITH(parse_number("1e999"), Contains("too large"));
    CHECK_THROWS_WITH(parse_number("1,234"), Contains("thousands"));
}

TEST_CASE("an unknown name comes with the nearest valid one, or with all", "[diagnostics]") {
    const std::vector<std::string> valid{"oven", "etch"};
    CHECK(unknown_name("machine", "ovne", valid) == "unknown machine 'ovne'; did you mean 'oven'?");
    CHECK(unknown_name("machine", "ETCH", valid) == "unknown machine 'ETCH'; did you mean 'etch'?");
    CHECK(unknown_name("machine", "a\nb", valid) == "unknown machine 'a\\nb'; expected one of oven, etch");
}

TEST_CASE("a name that only looks like a valid one comes with the reason", "[diagnostics]") {
    CHECK_THAT(unknown_name("route", "e\u0301tuve", std::vector{"\u00E9tuve"s}),
               Contains("accents as separate characters"));
}

TEST_CASE("only the shortest form of a true character is UTF-8", "[text]") {
    CHECK(is_utf8("\x7F\u0080\u07FF\u0800\uD7FF\uE000\U00010000\U0010FFFF"));
    const auto* bytes = GENERATE("\x80", "\xC1\xBF", "\xC3", "\xC3!", "\xE0\x9F\xBF", "\xED\xA0\x80",
                                 "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80");
    CHECK_FALSE(is_utf8(bytes));
}
