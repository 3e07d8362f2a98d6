#include <catch2/catch.hpp>

#include "tests/cli/workspace.hpp"

using lotflow::testing::Workspace;

TEST_CASE("a population that the memory cannot hold is refused before the search", "[input]") {
    const Workspace workspace;
    workspace.output("lotflow generate two-stage --jobs 2001 > many.yaml");
    CHECK_THAT(workspace.refusal("lotflow optimize many.yaml --set optimizer.population=100000"),
               Catch::Contains("with 2001 jobs or operations to put in order") && Catch::Contains("limit is 99950"));
}
