#include "tests/model/io/inputs.hpp"
#include "tests/support/past_limits.hpp"

using namespace lotflow::testing;

namespace {

void check_refusals(bool of_large_inputs) {
    for (const PastLimit& input : inputs_past_limits()) {
        if (input.is_large != of_large_inputs) continue;
        const InputFolder folder;
        input.write(folder.path());
        CAPTURE(input.name);
        CHECK_THAT(refusal_of([&] { return input.read(folder.path()); }),
                   Catch::Contains(input.message) && !Catch::Contains("\n"));
    }
}

}  // namespace

TEST_CASE("an input past a limit is refused with that limit", "[limits]") { check_refusals(false); }

// The dot hides it from a run that does not name it.
TEST_CASE("a large input past a limit is refused with that limit", "[.large]") { check_refusals(true); }

TEST_CASE("a stream without end is refused at the limit of size", "[limits]") {
    CHECK_THAT(refusal_of([] { return lotflow::import_scenario("jsp", "/dev/zero"); }),
               Catch::Contains("larger than the limit of 16 MB"));
}
