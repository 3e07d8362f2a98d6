#include "tests/model/properties/checker/checker.hpp"

#include <algorithm>
#include <map>

#include <catch2/catch.hpp>

#include "tests/model/properties/cases/runs.hpp"

namespace lotflow::properties {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;

/// A and B bake together from 0 to 2 h, and C from 2 to 4 h. A is etched from 2 to 5 h. B's timer sends it back at
/// 4 h, it bakes until 6 h, and C is etched from 5 to 8 h. B follows from 8 to 11 h, exactly at its limit.
struct Example {
    Scenario scenario{
        .machines = {{.name = "oven", .recipes = {{"hot", 2h}, {"cold", 2h}}, .batch = {.max = 2}}, {.name = "etch"}},
        .routes = {{.name = "main",
                    .steps = {{.machine = "oven"}, {.machine = "etch", .time = 3h, .timers = {{.limit = 2h}}}}}},
        .jobs = {job("A", 5h), job("B", 9h), job("C", 7h)}};
    Run run = simulate({scenario, {0, 1, 2}});
    Trace& trace = run.trace;
    Machine& oven = scenario.machines[0];
    Timer& timer = scenario.routes[0].steps[1].timers[0];

    static Job job(const char* id, Time due) {
        return {.id = id, .route = "main", .recipes = {{"oven", "hot"}}, .due = due};
    }

    Trace::Operation& operation(const std::string& id, Time start) {
        const auto found = std::ranges::find_if(trace.operations, [&](const Trace::Operation& candidate) {
            return trace.jobs[candidate.job].id == id && candidate.start == start;
        });
        REQUIRE(found != trace.operations.end());
        return *found;
    }

    void move_last_operation(Time by) {
        Trace::Operation& last = operation("B", 8h);
        last.taken += by;
        last.start += by;
        last.end += by;
        last.tool_freed += by;
        trace.jobs[1].completion = last.end;
    }

    [[nodiscard]] std::string verdict() const {
        std::string all;
        for (const std::string& fault : check_trace(scenario, trace)) all += fault + '\n';
        return all;
    }
};

TEST_CASE_METHOD(Example, "the checker accepts a sound trace", "[checker]") {
    CHECK(trace.jobs[1].completion == 11h);
    CHECK(verdict().empty());
    CHECK(check_objectives(scenario, trace, run.outcome).empty());
}

TEST_CASE_METHOD(Example, "the checker catches a misused tool", "[checker]") {
    SECTION("two things at once") {
        move_last_operation(-1us);
        CHECK_THAT(verdict(), Contains("B starts on a busy tool"));
    }
    SECTION("a tool too many") {
        operation("C", 5h).tool = 1;
        CHECK_THAT(verdict(), Contains("C is on no existing tool"));
    }
    SECTION("a setup left out") {
        oven.setup = Setups{.times = {{.from = "hot", .to = "hot", .time = 1h}}};
        CHECK_THAT(verdict(), Contains("at 2, C has a setup of the wrong length"));
    }
    SECTION("the wrong machine") {
        operation("C", 5h).machine = 0;
        CHECK_THAT(verdict(), Contains("C runs a step not on its route"));
    }
}

TEST_CASE_METHOD(Example, "the checker catches a wrong batch", "[checker]") {
    SECTION("too large") {
        oven.batch.max = 1;
        CHECK_THAT(verdict(), Contains("above max"));
    }
    SECTION("two families") {
        scenario.jobs[0].recipes[0].recipe = "cold";
        CHECK_THAT(verdict(), Contains("mixed families"));
    }
    SECTION("too short") {
        oven.recipes[0].time = 3h;
        CHECK_THAT(verdict(), Contains("not as long as its longest member"));
    }
    SECTION("on two tools") {
        oven.count = 2;
        operation("B", 0h).tool = 1;
        CHECK_THAT(verdict(), Contains("does not stay together"));
    }
}

TEST_CASE_METHOD(Example, "the checker catches a job that strays from its route", "[checker]") {
    SECTION("a skipped step") {
        std::erase_if(trace.operations, [](const auto& done) { return done.job == 2 && done.step == 0; });
        CHECK_THAT(verdict(), Contains("C runs its steps out of order"));
    }
    SECTION("a step repeated without a return") {
        trace.recirculations.clear();
        CHECK_THAT(verdict(), Contains("B runs its steps out of order"));
    }
    SECTION("a start before the release") {
        scenario.jobs[0].ready = trace.jobs[0].ready = operation("A", 0h).arrival = 1h;
        CHECK_THAT(verdict(), Contains("A leaves a queue before it is there"));
    }
    SECTION("a lost job") {
        trace.operations.pop_back();
        CHECK_THAT(verdict(), Contains("B is lost"));
    }
    SECTION("a wrong completion") {
        trace.jobs[0].completion = 4h;
        CHECK_THAT(verdict(), Contains("A does not complete as it ends"));
    }
}

TEST_CASE_METHOD(Example, "the checker catches a mishandled timer", "[checker]") {
    SECTION("a late start") {
        move_last_operation(1us);
        CHECK_THAT(verdict(), Contains("B overruns a timer") && Contains("B has a wrong timer violation"));
    }
    SECTION("an early return") {
        timer.limit += 1us;
        CHECK_THAT(verdict(), Contains("B is sent back without cause"));
    }
    SECTION("a return too many") {
        timer.max_repeats = 0;
        CHECK_THAT(verdict(), Contains("B is sent back without cause"));
    }
    SECTION("a scrapping by a timer that recirculates") {
        trace.operations.pop_back();
        trace.jobs[1].completion.reset();
        trace.jobs[1].scrapped = 8h;
        CHECK_THAT(verdict(), Contains("B is scrapped without cause"));
    }
}

TEST_CASE_METHOD(Example, "the checker catches poor dispatching", "[checker]") {
    SECTION("an idle tool") {
        scenario.machines[1].count = 2;
        CHECK_THAT(verdict(), Contains("at 2, B waits beside an idle tool"));
    }
    SECTION("a hold beyond max_wait") {
        oven.count = 2;
        oven.batch.min = 2;
        oven.batch.max_wait = 1h;
        CHECK_THAT(verdict(), Contains("at 1, C waits beside an idle tool"));
    }
    SECTION("a full batch held") {
        scenario.machines[1].count = 2;
        scenario.machines[1].batch.policy.name = "nach";
        CHECK_THAT(verdict(), Contains("at 2, B waits in a full batch beside an idle tool"));
    }
    SECTION("a broken rule") {
        // Without the timer B and C both wait at 5 h, and fifo takes B, whose due date is later.
        scenario.routes[0].steps[1].timers.clear();
        trace = simulate({scenario, {0, 1, 2}}).trace;
        scenario.machines[1].dispatch = {{.name = "edd"}};
        CHECK_THAT(verdict(), Contains("at 5, C is passed over for a worse job"));
    }
}

TEST_CASE_METHOD(Example, "the checker catches a wrong objective", "[checker]") {
    // B is 2 h late and C 1 h.
    run.outcome.totals.weighted_tardiness = in_microseconds(4h);
    CHECK_THAT(check_objectives(scenario, trace, run.outcome).at(0), Contains("weighted_tardiness is 4, but 3"));
}

TEST_CASE("the checker notices when any step is cut short, or skipped by a job that completes", "[checker]") {
    for_all_cases(200, [](const Case& input) -> Faults {
        const Trace sound = simulate(input).trace;
        const std::size_t index = RandomStream{input.sequence.front()}.below(sound.operations.size());
        const Trace::Operation& victim = sound.operations[index];

        Trace shortened = sound;
        shortened.operations[index].start += 1us;
        if (check_trace(input.scenario, shortened).empty()) return {"a short " + victim.step_name + " passes"};

        if (!sound.jobs[victim.job].completion) return {};
        Trace skipped = sound;
        std::erase_if(skipped.operations,
                      [&](const auto& done) { return done.job == victim.job && done.step == victim.step; });
        if (check_trace(input.scenario, skipped).empty()) return {"a skipped " + victim.step_name + " passes"};
        return {};
    });
}

TEST_CASE("the random cases reach every mechanism", "[checker]") {
    std::map<std::string, int> cases_with;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Trace trace = simulate(random_case(seed)).trace;
        const auto& operations = trace.operations;
        const auto note = [&](const char* what, bool seen) { cases_with[what] += seen ? 1 : 0; };
        const auto some_operation = [&](auto condition) { return std::ranges::any_of(operations, condition); };
        note("a return", !trace.recirculations.empty());
        note("a return over several steps", std::ranges::any_of(trace.recirculations, [](const auto& back) {
                 return back.timed_step > back.back_to + 1;
             }));
        note("a scrapping", std::ranges::any_of(trace.jobs, [](const auto& job) { return job.scrapped.has_value(); }));
        note("a shared batch",
             std::ranges::adjacent_find(operations, {}, &Trace::Operation::batch) != operations.end());
        note("a violation", some_operation([](const auto& done) { return done.timer_violation > 0h; }));
        note("a step of no length", some_operation([](const auto& done) { return done.start == done.end; }));
        note("a setup", some_operation([](const auto& done) { return done.taken < done.start; }));
        note("a second tool", some_operation([](const auto& done) { return done.tool > 0; }));
    }
    for (const auto& mechanism : cases_with) {
        INFO(mechanism.first);
        CHECK(mechanism.second >= 30);
    }
}

}  // namespace
}  // namespace lotflow::properties
