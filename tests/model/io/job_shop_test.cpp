#include "model/io/importers/import.hpp"
#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"
#include "tests/support/shared_data.hpp"
#include "tests/support/simulation.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::chrono_literals;
using Catch::Matchers::Contains;

namespace {

Scenario imported(std::string_view format, std::string_view text, int instance = 1) {
    const InputFolder folder;
    return import_scenario(format, folder.write("shop.txt", text), instance);
}

}  // namespace

TEST_CASE("a job shop keeps its machines' numbers and its times", "[import]") {
    const Scenario shop = imported("jsp", "# two instances\n1 1\n0 9\n2 2\n1 3  0 0\n0 5  1 6\n", 2);
    REQUIRE(shop.jobs.size() == 2);
    CHECK(shop.jobs[0].steps[0].machine == "M1");
    CHECK(shop.jobs[0].steps[1].time == Distribution(0h));
    CHECK(shop.jobs[1].steps[1].time == Distribution(6h));
    CHECK(shop.optimizer.keys == ScheduleKeys::operations);
    CHECK(shop.objectives == std::vector{Objective::makespan});
}

TEST_CASE("a flexible job shop has alternatives where an operation has several machines", "[import]") {
    const Scenario shop =
        imported("fjsp", GENERATE(as<std::string>{}, "1 3", "1\t3\t1.5", "1 3 2") + "\n2  2 1 4 3 5  1 2 7\n");
    REQUIRE(shop.jobs.at(0).steps.at(0).alternatives.size() == 2);
    CHECK(shop.jobs[0].steps[0].alternatives[1].machine == "M3");
    CHECK(shop.jobs[0].steps[0].alternatives[1].time == Distribution(5h));
    CHECK(shop.jobs[0].steps.at(1).machine == "M2");
}

TEST_CASE("a damaged job shop is refused at its place", "[import]") {
    const auto refusal = [](const char* format, const char* text) {
        return refusal_of([&] { return imported(format, text); });
    };
    CHECK_THAT(refusal("jsp", "1 2\n0 3 2 4\n"), Contains(":2:5: there is no machine 2"));
    CHECK_THAT(refusal("jsp", "1 2\n1 3 0\n"), Contains(":2:5: the line ends here, where a processing time"));
    CHECK_THAT(refusal("jsp", "2 1\n0 3\n"), Contains(":1:1: this instance has 2 jobs, but the file ends after 1"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 2 0 3 2 4\n"), Contains(":2:5: there is no machine 0"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 1 1 3 4\n"), Contains(":2:9: this job has 1 operations, but its line goes on"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 2 1 3 1 4\n"), Contains(":2:9: this operation names the machine twice"));
}

TEST_CASE("a job shop is read in each layout that it is published in", "[import]") {
    const std::string plain = to_yaml(imported("jsp", "2 3\n1 7 0 8 2 9\n2 4 1 5 0 6\n"));
    CHECK(to_yaml(imported("jsp", "2 3\n1 7 0 8 2 9 -1 -1\n2 4 1 5 0 6 -1 -1\n")) == plain);
    CHECK(to_yaml(imported("jsp", "2 3\n7 8 9\n4 5 6\n1 0 2\n2 1 0\n")) == plain);

    const Scenario taillard = imported("jsp",
                                       "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"
                                       "2 3 840612802 398197754 30 24\nTimes\n7 8 9\n4 5 6\nMachines\n2 1 3\n3 2 1\n");
    CHECK(taillard.jobs.at(1).steps.at(0).machine == "M3");
    CHECK(taillard.jobs[1].steps[0].time == Distribution(4h));
    CHECK(test::Simulated(taillard)[Objective::makespan] == test::simulate_text(plain)[Objective::makespan]);
}

TEST_CASE("the jobs of a job shop may differ in length, and come back to a machine", "[import]") {
    const Scenario shop = imported("jsp", "2 2\n0 1 -1 -1\n1 2 0 3 1 4 -1 -1\n");
    CHECK(shop.jobs.at(0).steps.size() == 1);
    CHECK(shop.jobs.at(1).steps.size() == 3);
}

TEST_CASE("a job shop that may be cut off gets a warning", "[import]") {
    const InputFolder folder;
    std::vector<Diagnostic> warnings;
    const char* const text = GENERATE("2 2\n0 1 -1 -1\n1 2", "2 2\n0 1 1 1\n1 2");
    (void)import_scenario("jsp", folder.write("shop.txt", text), 1, &warnings);
    CHECK(warnings.size() == 1);
}

TEST_CASE("a shop of more hours than a clock holds keeps its numbers", "[import]") {
    const test::Simulated run(imported("jsp", "2 1\n0 300000001\n0 300000002\n"));
    CHECK(run[Objective::makespan] == 600'000'003);
}

TEST_CASE("a flexible job shop may count its machines from 0", "[import]") {
    const Scenario shop = imported("fjsp", "1 2\n2  2 0 4 1 5  1 0 7\n");
    CHECK(shop.machines.at(0).name == "M0");
    CHECK(shop.jobs.at(0).steps.at(1).machine == "M0");
}

TEST_CASE("a furnace area has batches, setups, release dates and weights", "[import]") {
    // Two jobs of family 0 share a batch from 1 to 6. After a setup of 4, the third runs from 10 to 13.
    const std::string area = "3 1 2\nTWT\n0 5 2 1 0\n1 9 1 1 0\n2 10 3 1 1\n2\n1 0 5\n1 0 3\n0 4\n6 0\n";
    const std::vector<PlannedOperation> order{{0, 0}, {1, 0}, {2, 0}};
    const std::vector<OperationChoice> choices{{.batch = BatchMark::waits}, {}, {}};
    const Plan plan{.operations = order, .choices = choices};
    CHECK(test::Simulated(imported("cjs", area), plan)[Objective::weighted_tardiness] == 2 * 1 + 3 * 3);
    CHECK(test::Simulated(imported("cjs", replace_all(area, "TWT", "TWC")), plan)[Objective::weighted_tardiness] ==
          2 * 6 + 1 * 6 + 3 * 13);
    CHECK(to_yaml(imported("cjs", replace_all(area, "1 0 3", "3 0 4 0 3 0 9"))) == to_yaml(imported("cjs", area)));
    CHECK_THAT(refusal_of([&] { return imported("cjs", area.substr(0, area.size() - 4)); }), Contains("the file ends"));
    CHECK_THAT(refusal_of([&] { return imported("cjs", replace_all(area, "1 0 3", "1 1 3")); }),
               Contains(":8:3: there is no machine 1"));
}

TEST_CASE("every published shop imports, and runs all of its jobs", "[.shared]") {
    const auto [folder, format] = GENERATE(table<std::string, std::string>(
        {{"jobshop", "jsp"}, {"large-jobshop", "jsp"}, {"fjsp", "fjsp"}, {"cjs", "cjs"}}));
    int count = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(shared_data_or_skip(folder))) {
        const std::string extension = file.path().extension();
        if (!file.is_regular_file() || extension == ".md" || extension == ".csv" || extension == ".json") continue;
        CAPTURE(file.path());
        const Fab fab(import_scenario(format, file.path()));
        CHECK(Simulator(fab).run().completed() == fab.scenario().jobs.size());
        ++count;
    }
    CHECK(count > 0);
}
