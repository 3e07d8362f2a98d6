// kill -9 at random moments. A run is repeatable, so each file that is there must be the one of an unbroken run.
#include <chrono>
#include <random>
#include <sstream>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

class Crashes : public Workspace {
public:
    /// Runs the command again and again in rough/, where it starts afresh after every second time that it has ended.
    void check(const std::string& command) const {
        constexpr int kKills = 25;
        constexpr int kKilled = 137;
        output("mkdir calm rough");
        const auto began = std::chrono::steady_clock::now();
        output("cd calm && " + command);
        const std::chrono::duration<double> length = std::chrono::steady_clock::now() - began;

        std::mt19937 random(Catch::rngSeed());
        std::uniform_real_distribution<double> moment(0.001, 0.7 * length.count());
        int kills = 0;
        for (int round = 0, ends = 0; kills < kKills && round < 20 * kKills; ++round) {
            const Finished finished = shell(fmt::format(
                "cd rough && timeout --foreground --preserve-status -s KILL {:.4f} {}", moment(random), command));
            INFO(finished.err);
            check_files();
            if (finished.status == kKilled) {
                ++kills;
                continue;
            }
            REQUIRE(finished.status == 0);
            output("diff -r -x '.*' calm/out rough/out");
            if (++ends % 2 == 0) output("rm -r rough/*");
        }
        CHECK(kills == kKills);
        output("cd rough && " + command + " && diff -r -x '.*' ../calm/out out");
    }

private:
    void check_files() const {
        // A hidden temporary can be left where the file system has no unnamed files. Nothing reads it.
        std::istringstream names(shell("cd rough && find out -type f ! -name '.*'").out);
        for (std::string name; std::getline(names, name);) {
            INFO(name);
            const std::string found = read("rough/" + name);
            const std::string whole = read("calm/" + name);
            if (name == "out/journal.txt") {
                CHECK(whole.starts_with(found));
            } else if (name == "out/runs.csv") {
                CHECK(found.ends_with('\n'));
            } else {
                CHECK((found == whole));
            }
        }
    }
};

TEST_CASE_METHOD(Crashes, "a killed search leaves whole files, and goes on", "[crash]") {
    check(
        "lotflow optimize ../scenarios/two-stage.yaml --evaluations 2000 --threads 2 --out out "
        "--checkpoint search --checkpoint-every 0.001");
}

TEST_CASE_METHOD(Crashes, "a killed study leaves whole files, and goes on", "[crash]") {
    write("study.yaml", "scenario: fab.yaml\nfactors: {machines.press.count: [1, 2]}\nruns: 40");
    check("lotflow experiment ../study.yaml --threads 2 --out out");
}

}  // namespace
}  // namespace lotflow::testing
