#include <catch2/catch.hpp>

#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

constexpr const char* kNearAndFar = R"(machines: {saw: {}, near: {shifts: {work: [20 h, 24 h]}}, far: {}, pack: {}}
transport:
  times: {saw: {near: 1, far: 9}, near: {pack: 1}, far: {pack: 5}}
jobs:
  - id: J
    route:
      - {machine: saw, time: 1}
      - {name: drill, alternatives: [{machine: near, time: 2}, {machine: far, time: 2}]}
      - {machine: pack, time: 1})";

TEST_CASE("transport is timed to and from the machine that does the work", "[transport]") {
    CHECK(simulate_text(kNearAndFar).starts("J") == Times{0, 10, 17});
    CHECK(simulate_text(kNearAndFar, {{"machines.near", "{}"}}).starts("J") == Times{0, 2, 5});
}

TEST_CASE("the order of alternatives does not change the way to them", "[transport]") {
    const Setting reversed{"jobs.J.route.2.alternatives", "[{machine: far, time: 2}, {machine: near, time: 2}]"};
    CHECK(simulate_text(kNearAndFar, {reversed}).starts("J") == Times{0, 10, 17});
    CHECK(simulate_text(kNearAndFar, {reversed, {"machines.near", "{}"}}).starts("J") == Times{0, 2, 5});
}

TEST_CASE("a lot goes the way to the alternative that a plan picks", "[transport]") {
    const std::vector<OperationChoice> choices{{}, {.alternative = 1}, {}};
    CHECK(Simulated(read_text(kNearAndFar, {{"machines.near", "{}"}}), {.choices = choices}).starts("J") ==
          Times{0, 10, 17});
}

}  // namespace
}  // namespace lotflow::test
