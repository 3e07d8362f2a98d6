// `init`, and what describes the program to editors and to man.
#include <algorithm>
#include <set>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/text/written_date.hpp"
#include "model/io/yaml/distribution.hpp"
#include "report/calls.hpp"
#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;
using NameSet = std::set<std::string>;

NameSet property_names(const nlohmann::json& map) {
    NameSet names;
    for (const auto& property : map.at("properties").items()) names.insert(property.key());
    return names;
}

NameSet name_set(std::span<const std::string_view> names) { return {names.begin(), names.end()}; }

TEST_CASE("the schema describes exactly the keys that the reader takes and requires", "[schema]") {
    const auto schema = nlohmann::json::parse(report::schema());
    for (const MapKeys& map : scenario_keys()) {
        std::string kind(map.kind);
        std::ranges::replace(kind, ' ', '_');
        INFO("report/starter/schema.json: " << kind);
        const nlohmann::json& described = kind == "scenario" ? schema : schema.at("definitions").at(kind);

        NameSet keys;
        NameSet required;
        for (const MapKeys::Key& key : map.keys) {
            keys.emplace(key.name);
            if (key.presence == Presence::required) required.emplace(key.name);
        }
        CHECK(property_names(described) == keys);
        CHECK(described.value("required", NameSet{}) == required);
        CHECK(described.at("additionalProperties") == false);
        for (const nlohmann::json& property : described.at("properties")) CHECK(property.contains("description"));
    }
}

TEST_CASE("the schema offers the words that the reader takes", "[schema]") {
    const auto schema = nlohmann::json::parse(report::schema());
    nlohmann::json kinds = schema.at("definitions");
    kinds["scenario"] = schema;
    const auto offered = [&](const char* kind, const char* key) {
        return kinds.at(kind).at("properties").at(key).at("enum").get<NameSet>();
    };
    CHECK(offered("scenario", "date_order") == name_set(kDateOrderNames));
    CHECK(offered("timer", "starts") == name_set(kClockStartNames));
    CHECK(offered("timer", "on_expiry") == name_set(kOnExpiryNames));
    CHECK(offered("batch", "unit") == name_set(kBatchUnitNames));
    CHECK(offered("setup", "tool_choice") == name_set(kToolChoiceNames));
    CHECK(offered("machine", "tool_order") == name_set(kToolOrderNames));
    CHECK(offered("step", "per") == name_set(kTimePerNames));
    CHECK(offered("optimizer", "keys") == name_set(kScheduleKeysNames));
    CHECK(property_names(kinds.at("distribution")) == name_set(kDistributionNames));
    CHECK(kinds.at("objective").at("enum").get<NameSet>() == name_set(kObjectiveNames));
    CHECK(kinds.at("algorithm").at("enum").get<NameSet>().contains("nsga2"));
}

TEST_CASE_METHOD(Workspace, "init writes the schema that the starter names, and commands that run", "[init]") {
    const std::string said = output("mkdir 'etch bay' && lotflow init 'etch bay' | tee said");
    CHECK_THAT(said, Contains("  lotflow optimize 'etch bay/fab.yaml' --out results\n"));
    CHECK_THAT(read("etch bay/fab.yaml"), StartsWith("# yaml-language-server: $schema=lotflow.schema.json\n"));
    CHECK(read("etch bay/lotflow.schema.json") == output("lotflow schema"));
    CHECK(shell("grep '^  lotflow' said | sh -e").err.find("warning") == std::string::npos);
    CHECK_FALSE(read("results/front.json").empty());
}

TEST_CASE_METHOD(Workspace, "the starter's optional lines run once they are uncommented", "[init]") {
    output("lotflow init new.yaml && sed -E 's/^    # (setup|breakdowns):/    \\1:/' new.yaml > more.yaml");
    const auto result = nlohmann::json::parse(output("lotflow simulate more.yaml --json"));
    CHECK(result.at("objectives").at("setup_time") > 0);
}

TEST_CASE_METHOD(Workspace, "help is another way to write --help", "[help]") {
    CHECK(output("lotflow help") == output("lotflow --help"));
    CHECK(output("lotflow help generate two-stage") == output("lotflow generate two-stage --help"));
}

TEST_CASE_METHOD(Workspace, "init overwrites nothing", "[init]") {
    CHECK_THAT(refusal("lotflow init"), StartsWith("fab.yaml: this file exists"));
    CHECK(read("fab.yaml") == kThreeJobs);
    CHECK_THAT(refusal("ln -s nowhere link.yaml && lotflow init link.yaml"), Contains("this file exists"));

    write("lotflow.schema.json", "mine");
    output("lotflow init new.yaml");
    CHECK(read("lotflow.schema.json") == "mine");
}

TEST_CASE_METHOD(Workspace, "init names a folder that is not there", "[init]") {
    CHECK_THAT(refusal("lotflow init absent/"), StartsWith("absent/fab.yaml: cannot write the file"));
}

TEST_CASE_METHOD(Workspace, "the man page formats without a warning, with examples that can be pasted", "[help]") {
    const Finished page = shell("lotflow man | groff -man -ww -Tutf8 -P-cbou -rLL=200n");
    CHECK(page.err.empty());
    CHECK_THAT(page.out, Contains("lotflow import FORMAT PATH [OPTION...]"));
    CHECK_THAT(page.out, Contains("--on-expiry recirculate|record|scrap"));
    CHECK_THAT(page.out, Contains("--set 'objectives=[makespan, timer_violation]'"));
}

}  // namespace
}  // namespace lotflow::testing
