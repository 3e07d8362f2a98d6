#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include <catch2/catch.hpp>

#include "optimizer/algorithms/archive.hpp"
#include "optimizer/algorithms/catalogue.hpp"
#include "optimizer/search/neighbourhood.hpp"
#include "tests/optimizer/function_box.hpp"

namespace lotflow {
namespace {

using Values = std::vector<double>;
using testing::FunctionBox;

class LaidOutBox final : public BlackBox {
public:
    LaidOutBox(KeyLayout layout, FunctionBox::Function function, std::size_t objectives = 2)
        : layout_(std::move(layout)),
          box_(layout_.order_keys + layout_.picks.size(), objectives, std::move(function)) {}

    [[nodiscard]] std::size_t key_count() const override { return box_.key_count(); }
    [[nodiscard]] std::size_t objective_count() const override { return box_.objective_count(); }
    [[nodiscard]] KeyLayout layout() const override { return layout_; }
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override { return box_.make_evaluator(); }

private:
    KeyLayout layout_;
    FunctionBox box_;
};

KeyLayout picks(std::size_t count, std::uint32_t options) {
    return {.picks = std::vector<KeyLayout::Pick>(count, {.options = options, .is_ordered = true})};
}

double place_of(std::span<const double> keys, std::size_t item) {
    return static_cast<double>(std::ranges::count_if(keys, [&](double key) { return key < keys[item]; }));
}

/// The first item wants to be both early and late; the second wants to be last.
double tug_of_war(std::span<const double> keys, std::span<double> objectives) {
    objectives[0] = place_of(keys, 0);
    objectives[1] = -place_of(keys, 0) - 100 * place_of(keys, 1);
    return 0;
}

struct Result {
    std::vector<Candidate> front;
    std::uint64_t evaluations;

    bool operator==(const Result&) const = default;
};

Result search(const BlackBox& box, const SearchSettings& settings, unsigned threads = 1) {
    Workers workers(box, threads);
    const auto running = algorithms().front().start(workers, settings);
    running->finish();
    return {running->front(), running->evaluations()};
}

/// One for each kind of search behind `local`.
std::vector<KeyLayout> layouts() {
    return {{.order_keys = 20},
            {.order_keys = 7},
            picks(6, 5),
            {.order_keys = 10, .chains = {0, 0, 0, 1, 1, 1, 2, 2, 3, 3}, .picks = picks(2, 3).picks}};
}

TEST_CASE("the default search is local", "[local]") { CHECK(algorithms().front().name == "local"); }

TEST_CASE("local finds every point of a front", "[local]") {
    // With item 1 last, item 0 may take any of the other 19 places. Putting item 1 earlier costs 100 and gains 1.
    const auto front = search(LaidOutBox({.order_keys = 20}, tug_of_war), {.evaluations = 20'000}).front;
    REQUIRE(front.size() == 19);
    CHECK(front.front().objectives == Values{0, -1900});
    CHECK(front.back().objectives == Values{18, -1918});
}

TEST_CASE("local spends exactly its budget", "[local]") {
    for (const KeyLayout& layout : layouts()) {
        for (const std::uint64_t budget : {0U, 1U, 13U, 1001U}) {
            std::uint64_t calls = 0;
            const LaidOutBox box(layout, [&calls](auto keys, auto objectives) {
                ++calls;
                return tug_of_war(keys, objectives);
            });
            CHECK(search(box, {.evaluations = budget}).evaluations == budget);
            CHECK(calls == budget);
        }
    }
}

TEST_CASE("local's keys give the scores that it reports, on any number of threads", "[local]") {
    for (const KeyLayout& layout : layouts()) {
        const LaidOutBox box(layout, tug_of_war);
        const Result alone = search(box, {.evaluations = 1500});
        CHECK(search(box, {.evaluations = 1500}, 3) == alone);
        for (const Candidate& candidate : alone.front) {
            Values objectives(2);
            tug_of_war(candidate.keys, objectives);
            CHECK(objectives == candidate.objectives);
        }
    }
}

TEST_CASE("local goes on from a saved state as if it had never stopped", "[local]") {
    for (const KeyLayout& layout : layouts()) {
        const LaidOutBox box(layout, tug_of_war);
        const SearchSettings settings{.evaluations = 300};
        Workers workers(box, 1);
        auto running = algorithms().front().start(workers, settings);
        while (running->step()) {
            Serialiser saved;
            running->transfer(saved);
            running = algorithms().front().start(workers, settings);
            Serialiser loaded(saved.written());
            running->transfer(loaded);
        }
        CHECK(Result{running->front(), running->evaluations()} == search(box, settings));
    }
}

TEST_CASE("local gives up any objective for a smaller violation", "[local]") {
    const LaidOutBox box({.order_keys = 20}, [](auto keys, auto objectives) {
        tug_of_war(keys, objectives);
        return 1 + place_of(keys, 1);
    });
    const auto front = search(box, {.evaluations = 3000}).front;
    REQUIRE_FALSE(front.empty());
    for (const Candidate& candidate : front) CHECK(candidate.violation == 1);
}

TEST_CASE("local tries the given starts first", "[local]") {
    for (const KeyLayout& layout : layouts()) {
        const LaidOutBox box(layout, tug_of_war);
        const Values start(box.key_count(), 0.25);
        CHECK(search(box, {.evaluations = 1, .starts = {start}}).front.at(0).keys == start);
        CHECK_THROWS_AS(search(box, {.starts = {{0.5}}}), std::invalid_argument);
    }
}

TEST_CASE("local tries each combination of picks once, and then stops", "[local]") {
    const KeyLayout layout = picks(3, 4);
    std::multiset<std::uint32_t> tried;
    const auto note = [&](auto keys, auto objectives) {
        std::uint32_t number = 0;
        for (const double key : keys) number = 4 * number + layout.picks[0].option_of(key);
        tried.insert(number);
        std::ranges::fill(objectives, number);
        return 0.0;
    };
    const std::size_t objectives = GENERATE(1U, 2U);
    const auto endless = std::numeric_limits<std::uint64_t>::max();
    CHECK(search(LaidOutBox(layout, note, objectives), {.evaluations = endless}).evaluations == 64);
    for (std::uint32_t number = 0; number < 64; ++number) CHECK(tried.count(number) == 1);
}

TEST_CASE("local stops after the 120 orders of five items", "[local]") {
    CHECK(search(LaidOutBox({.order_keys = 5}, tug_of_war), {}).evaluations == 120);
}

TEST_CASE("local finds the best of 390,625 settings in 300 evaluations", "[local]") {
    const KeyLayout layout = picks(8, 5);
    const auto distance = [&](auto keys, auto objectives) {
        objectives[0] = 0;
        for (const double key : keys) objectives[0] += std::abs(layout.picks[0].option_of(key) - 3.0);
        return 0.0;
    };
    const std::uint64_t seed = GENERATE(1U, 2U, 3U);
    CHECK(search(LaidOutBox(layout, distance, 1), {.evaluations = 300, .seed = seed}).front.at(0).objectives[0] == 0);
}

TEST_CASE("an archive keeps distinct non-dominated points", "[archive]") {
    Archive archive(2);
    CHECK(archive.add({{}, {3, 3}}));
    CHECK(archive.add({{}, {1, 5}}));
    CHECK_FALSE(archive.add({{}, {3, 3}}));
    CHECK_FALSE(archive.add({{}, {0, 0}, 1}));
    CHECK(archive.add({{}, {2, 3}}));
    CHECK(archive.front() == std::vector<Candidate>{{{}, {1, 5}}, {{}, {2, 3}}});
    CHECK(archive[archive.best(Aim({3, 1}, archive.ideal()))].objectives == Values{1, 5});
}

TEST_CASE("a full archive keeps its ends, and still refuses what a benchmark dominates", "[archive]") {
    Archive archive(2, 3);
    archive.add({{}, {1, 9}});
    archive.set_benchmarks();
    for (const double x : {0.0, 10.0, 5.0}) archive.add({{}, {x, 10 - x}});
    CHECK(archive.front() == std::vector<Candidate>{{{}, {0, 10}}, {{}, {5, 5}}, {{}, {10, 0}}});
    CHECK_FALSE(archive.add({{}, {1, 9.5}}));
}

}  // namespace
}  // namespace lotflow
