#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

std::vector<Job> jobs_of(std::string_view csv, std::vector<Diagnostic>* warnings = nullptr) {
    const InputFolder folder;
    (void)folder.write("my lots.csv", csv);
    const auto path = folder.write("fab.yaml", R"(
machines: {oven: {recipes: {hot: 1}}}
routes: {r: [{machine: oven, time: 1}], open: [{name: Bake, machine: oven}]}
jobs: my lots.csv)");
    return ScenarioFile::open(path).read({}, warnings).jobs;
}

}  // namespace

TEST_CASE("a table gives the same job however it was saved", "[csv]") {
    const auto* csv = GENERATE(
        "id,route,due,recipe.Bake\nA,open,1.5,hot\n", "id;route;due;recipe.Bake\r\nA;open;1,5;hot",
        "id\troute\tdue\trecipe.Bake\rA\topen\t90 min\thot\r", "sep=;\nid;route;due;recipe.Bake\nA;open;1.5;hot\n",
        "Lots of week 12,,\n\nid,route,due,recipe.Bake,,\n,,,,,\nA,open,1.5,hot,,\n\n",
        " RECIPE.BAKE , Due ,ID,Route\n hot ,\"1,5\", \"A\" ,open\n", ",id,route,due,recipe.Bake\n0,A,open,1.5,hot\n",
        "```csv\nid,route,due,recipe.Bake\nA,open,1.5,hot\n```\n", "sep=^\nid^route^due^recipe.Bake\nA^open^1.5^hot\n",
        "\"Week 12\" lots\nid,route,due,recipe.Bake\nA,open,1.5,hot\n",
        "Product,P1,Route,open\nid,route,due,recipe.Bake\nA,open,1.5,hot\n",
        "id,route,due,recipe.Bake\n# checked\nA,open,1.5,hot\nid,route,due,recipe.Bake\n",
        "id,route,ready,due,weight,recipe.Bake\n=\"A\",open,NULL,1:30,\\N,hot\n",
        "\"id\";\"route\";\"due\";\"recipe.Bake\"\n\"A\";\"open\";\"1,5 hours\";\"hot\"\n");
    CAPTURE(csv);
    const std::vector<Job> jobs = jobs_of(csv);
    REQUIRE(jobs.size() == 1);
    CHECK(std::tie(jobs[0].id, jobs[0].route, jobs[0].due) == std::tuple("A", "open", 90min));
    CHECK(jobs[0].recipes.at(0).step == "Bake");
}

TEST_CASE("quotes protect separators, quotes and line ends", "[csv]") {
    CHECK(jobs_of("id,route\n\"a,\"\"b\"\"\nc\",r\n").at(0).id == "a,\"b\"\nc");
}

TEST_CASE("an empty or missing cell is an absent key", "[csv]") {
    const Job job = jobs_of("id,route,ready,due,priority,weight\n007,r,,,2\n").at(0);
    CHECK(std::tie(job.id, job.ready, job.due, job.weight, job.priority) ==
          std::tuple("007", 0h, std::nullopt, 1.0, 2));
}

TEST_CASE("another cell settles which mark is decimal", "[csv]") {
    CHECK(jobs_of("id;route;weight\nA;r;1,234\nB;r;2,5\n").at(0).weight == 1.234);
    CHECK(jobs_of("id;route;weight\nA;r;1.234\nB;r;2.5\n").at(0).weight == 1.234);
    CHECK(jobs_of("id\troute\tweight\nA\tr\t1.234\nB\tr\t0.125\n").at(0).weight == 1.234);
    CHECK(jobs_of("id,route,weight\nA,r,1.234\n").at(0).weight == 1.234);
}

TEST_CASE("thousands separators are read where they can be nothing else", "[csv]") {
    const std::string weight = GENERATE("1,234,567.5", "1.234.567,5", "1 234 567,5", "1\u202F234\u202F567.5",
                                        "1'234'567.5", "1\u2019234\u2019567.5");
    CHECK(jobs_of("id\troute\tweight\nA\tr\t" + weight).at(0).weight == 1'234'567.5);
    CHECK(jobs_of("id;route;weight;wafers\nA;r;1.234.567;1 000").at(0).weight == 1'234'567);
}

TEST_CASE("all faults of a table come together, also after a misplaced quote", "[csv]") {
    const std::string errors = refusal_of([] { return jobs_of("id,route,weight\nA,r,x\n\"B\"2,r\nC,r,-1\nA,r\n"); });
    CHECK(std::ranges::count(errors, '\n') == 3);
    CHECK_THAT(errors, Contains(":2:5: weight: 'x'") && Contains(":3:1: text follows this cell's closing quote") &&
                           Contains(":4:5: weight of job 'C' is -1") && Contains(":5:1: job id 'A' is defined twice"));
}

TEST_CASE("a foreign column is ignored with a warning", "[csv]") {
    std::vector<Diagnostic> warnings;
    CHECK(jobs_of("id,customer,route\nA,Acme,r\n", &warnings).at(0).route == "r");
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].text(), Catch::EndsWith("lots.csv:1:4: column 'customer' is ignored"));
}

TEST_CASE("a guessed code page comes with a warning", "[csv]") {
    std::vector<Diagnostic> warnings;
    CHECK(jobs_of("id,route\nR\xE9mi,r\n", &warnings).at(0).id == "Rémi");
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].text(), Contains("lots.csv:2:2: this is not UTF-8, and was read as Windows-1252"));
}

TEST_CASE("a bad table is refused with its place and cause", "[csv]") {
    const auto [csv, message] = GENERATE(table<std::string, std::string>({
        {"", "1:1: found no header"},
        {"id,due\nA,1\n", "1:1: the header has no column 'route'"},
        {"id,route,wieght\nA,r,1\n", "1:10: unknown column 'wieght'; did you mean 'weight'?"},
        {"id,route,Due (h)\nA,r,1\n", "1:10: unknown column 'Due (h)'; did you mean 'due'?"},
        {"id,route,recipe.bak\nA,r,\n", "1:10: unknown column 'recipe.bak'; did you mean 'recipe.Bake'?"},
        {"id,route,due,DUE\nA,r,1,2\n", "1:14: duplicate column 'DUE'"},
        {"id,route,due\nA,r,1,5\n", "2:7: '5' stands in a column with no title"},
        {"id,route,ready\nA,r,-1\n", "2:5: ready: '-1' is negative"},
        {"id;route;due\nA;r;1,234\n", "2:5: '1,234' is ambiguous"},
        {"id;route;due\nA;r;1.234\nB;r;2\n", "2:5: '1.234' is ambiguous"},
        {"id\troute\tdue\nA\tr\t1.400\n", "2:5: '1.400' is ambiguous"},
        {"id|route|due\nA|r|1.400\n", "2:5: '1.400' is ambiguous"},
        {"id,route\nA,r\n\nA,r\n", "4:1: job id 'A' is defined twice, first on line 2"},
        {"id,route,due\nA,r,\"1,234\"\n", "2:5: '1,234' is ambiguous"},
        {"id;route;weight\nA;r;1,23,456\n", "2:5: weight: '1,23,456' is not a finite number"},
        {"id,route,weight\nA,r,NaN\n", "2:5: weight: 'NaN' is not a finite number"},
        {"id,route,due\nA,r,#N/A\n", "2:5: due: '#N/A' is not a"},
        {"id,route,due\nA,r,1e30\n", "2:5: due: '1e30' is too large"},
        {"<?xml version=\"1.0\"?>\n<Workbook>", " this is a workbook in XML"},
        {"id,route\n,r\n", "2:1: a job has no id"},
        {"id,route\nA,opne\n", "2:3: unknown route 'opne'; did you mean 'open'?"},
        {"id,route\n\"A,r\nB,r\n", "2:1: this quote is never closed"},
    }));
    const std::string_view text = csv;
    CHECK_THAT(refusal_of([&] { return jobs_of(text); }), Contains("lots.csv:" + message) && !Contains("\n"));
}

TEST_CASE("a missing jobs file is reported where it is named", "[csv]") {
    CHECK(errors_in("machines: {m: {}}\njobs: none.csv") ==
          "s:2:1: jobs: none.csv: cannot be read: No such file or directory");
}
