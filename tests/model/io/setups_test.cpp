#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

std::string with_setup(const std::string& setup) {
    return "machines:\n  etch: {recipes: {deep: 2, shallow: 1}, setup: " + setup + R"(}
  other: {}
jobs:
  - {id: J, route: [{machine: etch, time: 1, family: clean}, {machine: other, time: 1, family: far}]}
)";
}

const std::string kAllKeys = "{default: 10 min, times: {deep: {shallow: 25 min, deep: 1 min}}, to: {clean: 2 h}}";

}  // namespace

TEST_CASE("setups are read by pair, by target and by default", "[setups]") {
    const Scenario scenario = read_yaml(with_setup(kAllKeys));
    const Setups setups = scenario.machines[0].setup.value_or(Setups{});
    CHECK(setups.default_time == 10min);
    REQUIRE(setups.times.size() == 3);
    const auto is = [&](std::size_t index, const char* from, const char* to, Time time) {
        const SetupTime& change = setups.times[index];
        return change.from == from && change.to == to && change.time == time;
    };
    CHECK(is(0, "deep", "shallow", 25min));
    CHECK(is(1, "deep", "deep", 1min));
    CHECK(is(2, "", "clean", 2h));
    CHECK_FALSE(scenario.machines[1].setup);
}

TEST_CASE("setups are written as they are read", "[setups]") {
    const std::string written = to_yaml(read_yaml(with_setup(kAllKeys)));
    CHECK_THAT(written, Contains("setup: " + kAllKeys));
    CHECK(to_yaml(read_yaml(written)) == written);
}

TEST_CASE("a setup names only families of its own machine", "[setups]") {
    CHECK_THAT(errors_in(with_setup("{times: {deep: {shalow: 1}}}")),
               Contains("s:2:65: in the setups of machine 'etch', unknown family 'shalow'; did you mean 'shallow'?"));
    CHECK_THAT(errors_in(with_setup("{times: {depe: {shallow: 1}}}")), Contains("unknown family 'depe'"));
    CHECK_THAT(errors_in(with_setup("{to: {far: 1}}")), Contains("unknown family 'far'"));
}

TEST_CASE("a malformed setup is refused", "[setups]") {
    const std::string setup = GENERATE("5", "{default: -1}", "{times: {deep: 1}}", "{to: {deep: {shallow: 1}}}",
                                       "{times: {'': {deep: 1}}}", "{to: {deep: 1, deep: 2}}", "{defualt: 1}");
    CHECK_THAT(errors_in(with_setup(setup)), Catch::StartsWith("s:2:"));
}
