// Every reader must give the same scenario, however its files were saved and wherever it runs.
#include <ctime>
#include <locale>
#include <map>

#include "model/io/importers/import.hpp"
#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"
#include "tests/model/io/small_model.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using Catch::Contains;

namespace {

struct Sample {
    /// "yaml", or a format to import.
    std::string format;
    /// Their only letter outside ASCII is é. The first is the one to open.
    std::map<std::string, std::string> files;
    /// A part of the scenario that the clean files give.
    std::string expected;
};

std::vector<Sample> samples_of_each_reader() {
    const std::string fab =
        "start: 2026-03-28 06:00\nmachines:\n  étuve:\n    count: 2\nroutes:\n  r: [{machine: étuve, time: 1h 30m}]\n";
    SmallModel model;
    model.change("order.txt", "Hot", "Lot pressé");
    // Summer time begins between the start and the due date, in Europe.
    const std::string job = R"({id: "lot é", route: r, due: "2026-03-30 06:00:00", weight: 1234.5})";
    return {
        {"yaml", {{"a.yaml", fab + "jobs:\n  - {id: lot é, route: r, due: 48, weight: 1234.5}\n"}}, job},
        {"yaml",
         {{"a.yaml", fab + "jobs: lots é.csv\n"},
          {"lots é.csv", "id,route,due,weight\nlot é,r,2026-03-30 06:00,1234.5\n"}},
         job},
        {"orlib-wt",
         {{"é.txt", "# é\n20 30\n1 2\n40 50\n"}},
         "{id: J2, due: 50, weight: 2, route: [{machine: M, time: 30}]}"},
        {"taillard", {{"é.txt", "# é\n2 1\n7 8\n"}}, "{id: J2, route: [{machine: M1, time: 8}]}"},
        {"jsp", {{"é.txt", "# é\n1 1\n0 9\n"}}, "{id: J1, route: [{name: O1, machine: M0, time: 9}]}"},
        {"fjsp", {{"é.txt", "# é\n1 2 1.5\n1 1 2 9\n"}}, "{id: J1, route: [{name: O1, machine: M2, time: 9}]}"},
        {"smt2020", model.separated_by('\t'), R"({product: "Lot pressé", route: r, every: 1 d, first: 1 d)"},
    };
}

using Saving = std::string (*)(const std::string&);

std::string scenario_of(const Sample& sample, Saving save) {
    const InputFolder folder;
    for (const auto& [name, text] : sample.files) (void)folder.write(name, save(text));
    const auto path = sample.format == "smt2020" ? folder.path() : folder.path() / sample.files.begin()->first;
    Scenario scenario =
        sample.format == "yaml" ? ScenarioFile::open(path).read() : import_scenario(sample.format, path);
    scenario.name.clear();
    return to_yaml(scenario);
}

std::string as_typed(const std::string& text) { return text; }
std::string in_windows_1252(const std::string& text) { return replace_all(text, "é", "\xE9"); }

std::string in_utf16(const std::string& text, bool is_big_endian) {
    std::string wide;
    for (const char code : in_windows_1252(text))
        wide += is_big_endian ? std::string{'\0', code} : std::string{code, '\0'};
    return wide;
}

const std::map<std::string, Saving> kSavings{
    {"byte-order mark", [](const std::string& text) { return "\uFEFF" + text; }},
    {"UTF-16 LE with CRLF",
     [](const std::string& text) { return "\xFF\xFE" + in_utf16(replace_all(text, "\n", "\r\n"), false); }},
    {"UTF-16 BE", [](const std::string& text) { return "\xFE\xFF" + in_utf16(text, true); }},
    {"UTF-16 without a mark", [](const std::string& text) { return in_utf16(text, false); }},
    {"Windows-1252", in_windows_1252},
    {"CRLF", [](const std::string& text) { return replace_all(text, "\n", "\r\n"); }},
    {"CR", [](const std::string& text) { return replace_all(text, "\n", "\r"); }},
    {"no final newline", [](const std::string& text) { return text.substr(0, text.size() - 1); }},
    {"blank lines", [](const std::string& text) { return replace_all(text, "\n", " \n\n  \n"); }},
    {"non-breaking spaces", [](const std::string& text) { return replace_all(text, " ", "\u00A0"); }},
    {"spaces of no width", [](const std::string& text) { return replace_all(text, "\n", "\u200B\n\uFEFF"); }},
};

/// Makes the process a German one while it lives.
class Abroad {
public:
    Abroad() : locale_(std::locale::global(std::locale(std::locale::classic(), new Numbers))) {
        if (const char* zone = std::getenv("TZ")) zone_ = zone;
        setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
        tzset();
    }
    Abroad(const Abroad&) = delete;
    Abroad& operator=(const Abroad&) = delete;
    ~Abroad() {
        std::locale::global(locale_);
        zone_ ? setenv("TZ", zone_->c_str(), 1) : unsetenv("TZ");
        tzset();
    }

private:
    struct Numbers : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        char do_thousands_sep() const override { return '.'; }
        std::string do_grouping() const override { return "\3"; }
    };

    std::locale locale_;
    std::optional<std::string> zone_;
};

}  // namespace

TEST_CASE("every reader gives the same scenario however its files were saved", "[forms]") {
    for (const Sample& sample : samples_of_each_reader()) {
        const std::string clean = scenario_of(sample, as_typed);
        CHECK_THAT(clean, Contains(sample.expected));
        for (const auto& saving : kSavings) {
            CAPTURE(sample.format, saving.first);
            CHECK(scenario_of(sample, saving.second) == clean);
        }
    }
}

TEST_CASE("no reader heeds the locale or the time zone", "[forms]") {
    for (const Sample& sample : samples_of_each_reader()) {
        const std::string at_home = scenario_of(sample, as_typed);
        const Abroad abroad;
        CHECK(scenario_of(sample, as_typed) == at_home);
    }
}

TEST_CASE("every reader names a workbook", "[forms]") {
    for (const Sample& sample : samples_of_each_reader()) {
        const Saving as_workbook = [](const std::string& text) { return text.ends_with(".csv\n") ? text : "PK\3\4"; };
        CHECK_THAT(refusal_of([&] { return scenario_of(sample, as_workbook); }), Contains("workbook"));
    }
}

TEST_CASE("a jobs file is found as Windows would find it", "[forms]") {
    const InputFolder folder;
    std::filesystem::create_directory(folder.path() / "今週 (2)");
    (void)folder.write("今週 (2)/Lots.CSV", "id,route\nЛот 1,r");
    const auto path =
        folder.write("s", "machines: {m: {}}\nroutes: {r: [{machine: m, time: 1}]}\njobs: 今週 (2)\\lots.csv");
    CHECK(ScenarioFile::open(path).read().jobs.at(0).id == "Лот 1");
}
