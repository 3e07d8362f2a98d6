// The stored samples in tests/formats, which every later version must open.
#include <set>

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/io/yaml/parser.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;

namespace {

const std::filesystem::path kSamples = LOTFLOW_SOURCE_DIR "/tests/formats";

using KeySet = std::set<std::string, std::less<>>;

void collect_maps(const YamlNode& node, std::vector<KeySet>& maps) {
    KeySet keys;
    for (const YamlNode& item : node.items()) collect_maps(item, maps);
    for (const YamlEntry& entry : node.entries()) {
        keys.emplace(entry.key.text());
        collect_maps(entry.value, maps);
    }
    if (node.is_map()) maps.push_back(std::move(keys));
}

}  // namespace

TEST_CASE("the sample of format 1 keeps its meaning", "[format]") {
    const Scenario sample = ScenarioFile::open(kSamples / "scenario-1.yaml").read();
    // The twin has no dates in local form, anchors or rare spellings: it is what `import` and `generate` would write.
    CHECK(to_yaml(sample) == to_yaml(ScenarioFile::open(kSamples / "scenario-1-written.yaml").read()));
    CHECK(format_date(sample.start.value()) == "2026-03-02 06:00:00");
    const Machine& oven = sample.machines.at(0);
    CHECK(std::tie(oven.count, oven.load, oven.unload, oven.batch.max_wait) == std::tuple(2, 2min, 30s, 90min));
    CHECK(sample.machines.at(3).shifts.value().work.at(1).from == 9h);
    CHECK(sample.routes.at(0).steps.at(1).timers.at(0).starts == ClockStart::own_time);
    CHECK(sample.routes.at(0).steps.at(4).sample == 0.5);
    const Job& job = sample.jobs.at(0);
    CHECK(std::tie(job.id, job.ready, job.due, job.weight) == std::tuple("007", 30min, 36h, 2.5));
    CHECK(sample.optimizer.decisions.at(0).values == std::vector{"1"s, "3"s, "5"s});
    CHECK(sample.optimizer.constraints.at(0).at_most == 2 * 24 * 60);
}

TEST_CASE("the sample jobs file of format 1 keeps its meaning", "[format]") {
    const Job job = ScenarioFile::open(kSamples / "scenario-1-table.yaml").read().jobs.at(0);
    CHECK(std::tie(job.id, job.route, job.ready, job.due, job.weight) == std::tuple("007", "main", 90min, 36h, 2.5));
    CHECK(std::tie(job.priority, job.wafers, job.product, job.at_step) == std::tuple(1, 24, "Logic", "bake"));
    CHECK(job.recipes.at(0).recipe == "short");
}

TEST_CASE("the sample workbook of format 1 keeps its meaning", "[format]") {
    const Scenario sample = ScenarioFile::open(kSamples / "scenario-1-sheet.yaml").read();
    CHECK(std::tie(sample.jobs.at(0).id, sample.jobs.at(0).due) == std::tuple("007", 36h));
    const Maintenance& stop = sample.machines.at(0).maintenance.at(0);
    CHECK(std::tie(stop.first, stop.staggered) == std::tuple(14h, true));
}

TEST_CASE("each key is in a stored sample", "[format]") {
    std::vector<KeySet> maps;
    for (const auto& entry : std::filesystem::directory_iterator(kSamples)) {
        if (!entry.path().filename().string().starts_with("scenario-") || entry.path().extension() != ".yaml") continue;
        YamlStore store;
        Diagnostics diagnostics;
        collect_maps(parse_yaml(read_text(entry.path()), store, diagnostics), maps);
    }
    for (const MapKeys& kind : scenario_keys()) {
        KeySet known;
        for (const MapKeys::Key& key : kind.keys) known.emplace(key.name);
        KeySet used;
        for (const KeySet& map : maps) {
            if (std::ranges::includes(known, map)) used.insert(map.begin(), map.end());
        }
        CAPTURE(kind.kind);
        CHECK(used == known);
    }
}

TEST_CASE("a newer format is refused with that one message, whatever else the file holds", "[format]") {
    CHECK(errors_in("novelty: 1\nmachines: [m]\nformat: 2\n") ==
          "s:3:1: format 2 is newer than this lotflow, which reads format 1; update lotflow");
    CHECK_THAT(errors_in("format: 0\nmachines: {}"), Catch::StartsWith("s:1:1: format: there is no format 0"));
}
