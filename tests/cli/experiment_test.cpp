#include <algorithm>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

/// A workspace with study.yaml, of 240 short searches.
class Bench : public Workspace {
public:
    Bench() {
        write("study.yaml", R"(generator: two-stage
set: {ready: spread, optimizer: {algorithm: nsga2, population: 20, evaluations: 1000}}
factors: {jobs: [12, 18], policy: [greedy, full]}
instances: 3
runs: 20
split_by: policy
)");
    }

    void finish(const std::string& folder, int threads) const {
        output(fmt::format("lotflow experiment study.yaml --out {} --threads {}", folder, threads));
    }

    /// Starts the study in `out`, and runs `action` on its process, $pid, once `runs` are recorded. Gives its status.
    [[nodiscard]] int disturb(int runs, const std::string& action) const {
        constexpr const char* kScript = R"sh(lotflow experiment study.yaml --out out --threads 2 & pid=$!
for try in $(seq 100000); do [ "$(cat out/runs.csv 2>/dev/null | wc -l)" -gt {} ] && break; done
{}; wait $pid)sh";
        return shell(fmt::format(kScript, runs, action)).status;
    }

    [[nodiscard]] std::ptrdiff_t lines(const std::string& name) const { return std::ranges::count(read(name), '\n'); }

    void check_same_files(const std::string& one, const std::string& other) const {
        CHECK(lines(one + "/runs.csv") == 241);
        output(fmt::format("diff -r -x '.*' {} {}", one, other));
    }
};

TEST_CASE_METHOD(Bench, "a study of simulations has a row for each run", "[experiment]") {
    write("rules.yaml", "scenario: fab.yaml\naction: simulate\nfactors: {machines.press.dispatch: [fifo, spt]}");
    output("lotflow experiment rules.yaml --out out");
    // a, b, c end at 3, 4, 6, and b is 2 late. Shortest first, b, c, a end at 1, 3, 6, and a is 3 late at weight 5.
    CHECK(output("cut -d, -f1-3,5,7 out/runs.csv") ==
          "machines.press.dispatch,instance,run,weighted_tardiness,scrapped\nfifo,1,1,2,0\nspt,1,1,15,0\n");
    CHECK_THAT(read("out/summary.csv"),
               Contains("weighted_tardiness,machines.press.dispatch,spt,,,1,1,15,,,13,,paired"));
}

TEST_CASE_METHOD(Bench, "the files of a study are the same on any number of threads", "[experiment]") {
    finish("one", 1);
    finish("five", 5);
    check_same_files("one", "five");
    CHECK(output("lotflow experiment study.yaml --out one --json") == read("five/summary.json"));
}

TEST_CASE_METHOD(Bench, "the seeds of a row repeat its run", "[experiment]") {
    finish("out", 2);
    const auto repeated =
        nlohmann::json::parse(output(R"sh(tail -1 out/runs.csv | { IFS=, read -r n p i r made seed rest
lotflow generate two-stage --jobs $n --ready spread --policy $p --seed $made -o one.yaml
lotflow optimize one.yaml --seed $seed --evaluations 1000 --set optimizer.population=20 --json; })sh"));
    CHECK(repeated["front"].size() == std::stoul(output("tail -1 out/runs.csv | cut -d, -f7")));
    CHECK(repeated["front"][0]["objectives"]["weighted_tardiness"] ==
          std::stod(output("tail -1 out/runs.csv | cut -d, -f9")));
}

TEST_CASE_METHOD(Bench, "a study resumes after kill -9 and Ctrl-C with no run lost or doubled", "[experiment]") {
    CHECK(disturb(10, "kill -9 $pid") == 137);
    CHECK(lines("out/runs.csv") < 241);
    CHECK(disturb(static_cast<int>(lines("out/journal.txt")) + 5, "kill -INT $pid") == 130);
    const std::string kept = fmt::format("{} of 240 runs done earlier", lines("out/journal.txt") - 1);
    CHECK_THAT(shell("lotflow experiment study.yaml --out out").err, Contains(kept));
    finish("calm", 1);
    check_same_files("out", "calm");
}

TEST_CASE_METHOD(Bench, "files that were cut off anywhere are mended", "[experiment]") {
    finish("calm", 2);
    const std::string journal = read("calm/journal.txt");
    for (const std::size_t size : {std::size_t{0}, std::size_t{9}, journal.size() - 1000, journal.size() - 1}) {
        output("rm -rf out && mkdir out && head -c 300 calm/runs.csv > out/runs.csv");
        write("out/journal.txt", journal.substr(0, size));
        finish("out", 2);
        check_same_files("out", "calm");
    }
}

TEST_CASE_METHOD(Bench, "a folder in use is refused", "[experiment]") {
    CHECK(disturb(1, "kill -STOP $pid; lotflow experiment study.yaml --out out 2>second; kill -CONT $pid") == 0);
    CHECK_THAT(read("second"), Contains("another lotflow is running"));
    CHECK(lines("out/runs.csv") == 241);
}

TEST_CASE_METHOD(Bench, "a folder that cannot be continued is refused, and left as it is", "[experiment]") {
    write("small.yaml", "scenario: fab.yaml\nruns: 3");
    output("lotflow experiment small.yaml --out out");
    const std::string runs = read("out/runs.csv");
    const auto [change, message] = GENERATE(table<std::string, std::string>({
        {"echo 'seed: 2' | sed 's/^/\\n/' >> small.yaml", "a different study"},
        {"sed -i 's/due: 9/due: 8/' fab.yaml", "a different study"},
        {"sed -i '1s/format 1/format 2/' out/journal.txt", "this folder has format 2"},
        {"sed -i '3s/ 0 / 1 /' out/journal.txt", "journal.txt:3: this line is damaged"},
        {"sed -i 2p out/journal.txt", "journal.txt:3: this line is damaged"},
        {"rm out/journal.txt", "has no journal.txt"},
    }));
    output(change);
    CHECK_THAT(refusal("lotflow experiment small.yaml --out out"), Contains(message));
    CHECK(read("out/runs.csv") == runs);
}

TEST_CASE_METHOD(Bench, "a fault in the last cell is found before any run", "[experiment]") {
    write("bad.yaml", "scenario: fab.yaml\nfactors: {machines.press.count: [1, 2, 0]}");
    CHECK_THAT(refusal("lotflow experiment bad.yaml --out out"), Contains("bad.yaml:2:40: "));
    write("bad.yaml", "scenario: fab.yaml\nfactors: {seed: {path: machines.press.count, levels: [1]}}");
    CHECK_THAT(refusal("lotflow experiment bad.yaml --out out"), Contains("is a column of the results"));
    CHECK(shell("test -e out").status == 1);
}

TEST_CASE_METHOD(Bench, "a study in a guessed encoding gets a warning", "[experiment]") {
    write("old.yaml", "name: Caf\xe9\nscenario: fab.yaml");
    const Finished finished = shell("lotflow experiment old.yaml");
    CHECK_THAT(finished.out, Contains("Café"));
    CHECK_THAT(finished.err, Contains("warning"));
}

TEST_CASE_METHOD(Bench, "--compare-rules scores the rules against the searches of a finished folder", "[experiment]") {
    write("small.yaml", "scenario: fab.yaml\nruns: 2");
    output("lotflow experiment small.yaml --out out");
    CHECK_THAT(shell("lotflow experiment small.yaml --out out --compare-rules").err,
               Contains("2 of 2 runs done earlier"));
    // The front is abc (2, 13/3), bac (5, 11/3) and bca (15, 10/3). spt gives bca, and so has one point of the three.
    const std::string scores = read("out/rules.csv");
    CHECK_THAT(scores, Contains("best_weighted_tardiness,spt,(all),,2,15,2,13,0\n"));
    CHECK_THAT(scores, Contains("coverage,spt,(all),,2,0.3333333333333333,1,"));
    // That point is a corner of the box: 0.1 by 1.1.
    CHECK(std::stod(output("grep ^hypervolume,spt out/rules.csv | cut -d, -f6")) == Approx(0.11));

    // Backwards, fifo gives cba (16, 11/3). bca dominates it, so it moves no scale, and lies at (14/13, 1/3).
    output(
        R"(sed -i -e '4{h;d}' -e '5{G;h;d}' -e '6G' fab.yaml && lotflow experiment small.yaml --out back --compare-rules)");
    CHECK_THAT(read("back/rules.csv"), Contains("best_weighted_tardiness,fifo,(all),,2,16,"));
    CHECK(std::stod(output("grep ^hypervolume,fifo back/rules.csv | cut -d, -f6")) ==
          Approx((1.1 - 14.0 / 13) * (1.1 - 1.0 / 3)));
    CHECK(std::stod(output("grep ^hypervolume,spt back/rules.csv | cut -d, -f6")) == Approx(0.11));
}

}  // namespace
}  // namespace lotflow::testing
