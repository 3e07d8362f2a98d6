#include "lotflow/model/importers/import.hpp"
#include "readers/inputs.hpp"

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
    CHECK_THAT(refusal("jsp", "1 2\n1 3 2 4\n"), Contains(":2:5: there is no machine 2"));
    CHECK_THAT(refusal("jsp", "1 2\n1 3 0\n"), Contains(":2:5: the line ends here, where a processing time"));
    CHECK_THAT(refusal("jsp", "2 1\n0 3\n"), Contains(":1:1: this instance has 2 jobs, but the file ends after 1"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 1 0 3\n"), Contains(":2:5: there is no machine 0"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 1 1 3 4\n"), Contains(":2:9: this job has 1 operations, but its line goes on"));
    CHECK_THAT(refusal("fjsp", "1 2\n1 2 1 3 1 4\n"), Contains(":2:9: this operation names the machine twice"));
}
