// Files that earlier versions wrote. tests/formats/results/README.md says how to add one.
#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "optimizer/run/checkpoint.hpp"
#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

constexpr const char* kFromFrontAlone = "from the saved front alone";

class Samples : public Workspace {
public:
    Samples() { output("cp -r '" LOTFLOW_SOURCE_DIR "/tests/formats/results/.' ."); }

    static std::string search(const std::string& algorithm, int evaluations = 3000) {
        return fmt::format("lotflow optimize bay.yaml --json --algorithm {} --evaluations {}", algorithm, evaluations);
    }
};

/// Each point that the checkpoint had is still there, or beaten.
void check_nothing_is_lost(const std::string& checkpoint, const nlohmann::json& result) {
    const std::size_t start = checkpoint.find("{\n", checkpoint.find("\nresult "));
    const auto saved = nlohmann::json::parse(checkpoint.substr(start, checkpoint.find("\nlog ") - start));
    REQUIRE(saved.at("evaluations") < result.at("evaluations"));
    for (const auto& point : saved.at("front")) {
        const auto is_as_good = [&](const nlohmann::json& other) {
            bool is = true;
            for (const auto& item : point.at("objectives").items())
                is &= other.at("objectives").at(item.key()) <= item.value();
            return is;
        };
        CHECK(std::any_of(result.at("front").begin(), result.at("front").end(), is_as_good));
    }
}

TEST_CASE_METHOD(Samples, "a stored solution replays", "[formats]") {
    const auto replayed =
        nlohmann::json::parse(output("lotflow simulate bay.yaml --solution solution-1.json --pick 1 --json"));
    const auto saved = nlohmann::json::parse(read("solution-1.json")).at("front").at(0).at("objectives");
    CHECK(replayed.at("objectives").at("weighted_tardiness") == saved.at("weighted_tardiness"));
    output(search("nsga2") + " --start-from solution-1.json");
}

TEST_CASE_METHOD(Samples, "each stored checkpoint goes on", "[formats]") {
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(LOTFLOW_SOURCE_DIR "/tests/formats/results")) {
        if (entry.path().extension() != ".ckpt") continue;
        ++count;
        const std::string name = entry.path().filename().string();
        const std::string command = search(name.substr(0, name.rfind('-')));
        const std::string stored = read(name);
        const Finished resumed = shell(fmt::format("{} --checkpoint {}", command, name));
        INFO(name << ": " << resumed.err);
        REQUIRE(resumed.status == 0);
        check_nothing_is_lost(stored, nlohmann::json::parse(resumed.out));
        if (name.ends_with(fmt::format("-{}.ckpt", kSearchRevision))) {
            INFO("If the search has changed, raise kSearchRevision.");
            CHECK_THAT(resumed.err, !Contains(kFromFrontAlone));
            CHECK((resumed.out == output(command)));
        } else {
            CHECK_THAT(resumed.err, Contains(kFromFrontAlone));
        }
    }
    CHECK(count > 0);
}

TEST_CASE_METHOD(Samples, "a search whose inner state is of no use goes on from its front, and says so", "[formats]") {
    const std::string algorithm = GENERATE(from_range(algorithm_names()));
    const auto state = GENERATE(std::optional<std::string>(), std::optional<std::string>("other fields"));
    const std::string command = search(algorithm, 20000) + " --checkpoint search";
    output(command + " --time-limit 0.001");
    const std::vector<Setting> settings{{"optimizer.evaluations", "20000"}, {"optimizer.algorithm", algorithm}};
    const Checkpoint form(ScenarioFile::from_text(read("bay.yaml")).read(settings), {});
    SavedSearch saved = form.unwrap(read("search"), {});
    saved.state = state;
    write("search", form.wrap(saved));

    const Finished resumed = shell(command);
    CHECK_THAT(resumed.err, Contains(kFromFrontAlone));
    const auto result = nlohmann::json::parse(resumed.out);
    CHECK(result.at("evaluations") <= 20000);
    check_nothing_is_lost(form.wrap(saved), result);

    // From then on it is this version's search, which can be stopped like any other.
    write("search", form.wrap(saved));
    output(command + " --time-limit 0.001");
    const Finished again = shell(command);
    CHECK_THAT(again.err, !Contains(kFromFrontAlone));
    CHECK((again.out == resumed.out));
}

TEST_CASE_METHOD(Samples, "a stored study goes on, and a stored record repeats", "[formats]") {
    const Finished resumed = shell("lotflow experiment study-1/recorded-inputs/study.yaml --out study-1");
    CHECK(resumed.status == 0);
    CHECK_THAT(resumed.err, Contains("3 of 4 runs done earlier"));
    CHECK(output("cut -d, -f1,3,5,7 study-1/runs.csv | sed -n 2,4p") == "1,1,4,21\n1,2,3,17\n2,1,1,3\n");
    CHECK(output("wc -l < study-1/runs.csv") == "5\n");

    output("lotflow repeat record-1 --out again");
    CHECK(output("cut -d, -f1-5 again/jobs.csv") == output("cut -d, -f1-5 record-1/jobs.csv"));
}

TEST_CASE_METHOD(Samples, "a study that another search began goes on with a warning", "[formats]") {
    const Finished resumed = shell(
        "sed -i '1s/search .*/search 0/' study-1/journal.txt && "
        "lotflow experiment study-1/recorded-inputs/study.yaml --out study-1");
    CHECK(resumed.status == 0);
    CHECK_THAT(resumed.err, Contains("whose searches differ"));
}

}  // namespace
}  // namespace lotflow::testing
