#include <algorithm>
#include <map>

#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "model/io/scenario_writer.hpp"
#include "tests/model/properties/cases/runs.hpp"
#include "tests/model/properties/checker/checker.hpp"
#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// Chance may not depend on what the rules decide. A return by a timer does, and so does an alternative, whose time may
/// use up more random numbers than another's. So a job is followed up to the first of those.
void expect_same_luck(Evidence& one, const Evidence& other, std::uint32_t job) {
    const std::vector<Visit>& mine = one.journeys[job];
    const std::vector<Visit>& theirs = other.journeys[job];
    for (std::size_t index = 0; index < std::min(mine.size(), theirs.size()); ++index) {
        const Trace::Operation* here = mine[index].operation;
        const Trace::Operation* there = theirs[index].operation;
        if (here == nullptr || there == nullptr) return;
        if (!one.expect(here->step == there->step, job, here->taken, "does another step")) return;
        if (here->machine != there->machine) return;
        one.expect(here->arrival - mine[index].left == there->arrival - theirs[index].left, job, here->taken,
                   "has another transport time");
        if (one.left_setup.contains(here) || other.left_setup.contains(there)) return;
        if (here->end == kNever || there->end == kNever) return;
        const bool alone = one.batches.at(here->batch).size() == 1 && other.batches.at(there->batch).size() == 1;
        one.expect(!alone || one.length(*here) == other.length(*there), job, here->start, "takes another time");
    }
}

void expect_same_failures(Evidence& evidence, const Tool& one, const Tool& other) {
    const auto failures = [](Tool tool) {
        std::erase_if(tool.stops, [](const Trace::Stop& stop) { return stop.kind != StopKind::breakdown; });
        return tool.stops;
    };
    const std::vector<Trace::Stop> mine = failures(one);
    const std::vector<Trace::Stop> theirs = failures(other);
    for (std::size_t index = 0; index < std::min(mine.size(), theirs.size()); ++index) {
        evidence.expect(mine[index].end - mine[index].start == theirs[index].end - theirs[index].start &&
                            (mine[index].start == theirs[index].start || !one.machine->maintenance.empty()),
                        one, mine[index].start, "has another failure");
    }
}

TEST_CASE("every trace of a whole fab passes the checker, and gives the reported figures", "[fab]") {
    for_all_fabs(1000, check_run);
}

TEST_CASE("timers are obeyed where stops often halt setups", "[fab]") {
    std::size_t withdrawals = 0;
    for_all_fabs(500, [&](Case input) {
        for (Machine& machine : input.scenario.machines) {
            if (!machine.setup) machine.setup = Setups{.default_time = std::chrono::hours{1}};
            if (machine.count > 6) continue;
            machine.breakdowns = Breakdowns{.between = std::chrono::minutes{150}, .repair = std::chrono::hours{1}};
        }
        withdrawals += simulate(input).trace.withdrawals.size();
        return check_run(input);
    });
    CHECK(withdrawals > 10);
}

TEST_CASE("a job on a machine of its own, far ahead, changes nothing under a cap", "[fab]") {
    for_all_fabs(1000, [](Case input) -> Faults {
        Scenario& scenario = input.scenario;
        if (scenario.releases.empty()) return {};
        for (Release& stream : scenario.releases) stream.count.reset();
        scenario.wip_cap = scenario.wip_cap.value_or(2);
        scenario.simulation = {.until = std::chrono::hours{60}};
        const Outcome alone = simulate(input).outcome;

        scenario.machines.push_back({.name = "apart"});
        input.sequence.push_back(static_cast<std::uint32_t>(scenario.jobs.size()));
        scenario.jobs.push_back(
            {.id = "later", .steps = {{.machine = "apart", .time = Time{1}}}, .ready = 100 * std::chrono::hours{1}});
        return differences(alone, simulate(input).outcome);
    });
}

TEST_CASE("a fab that is written and read again gives the same trace", "[fab]") {
    for_all_fabs(100, [](const Case& input) {
        const Case reread{ScenarioFile::from_text(to_yaml(input.scenario)).read(), input.sequence};
        return differences(simulate(input).trace, simulate(reread).trace);
    });
}

TEST_CASE("a simulator keeps nothing of a fab from its last run", "[fab]") {
    for_all_fabs(200, [](const Case& input) {
        const Fab fab{input.scenario};
        Simulator simulator{fab};
        Run used;
        simulator.run({}, {.seed = 2, .trace = &used.trace, .statistics = &used.statistics});
        used.outcome =
            simulator.run({.sequence = input.sequence}, {.trace = &used.trace, .statistics = &used.statistics});
        const Run fresh = simulate(input);
        return differences(fresh.trace, used.trace) + differences(fresh.outcome, used.outcome) +
               check_statistics(input.scenario, used.trace, used.statistics);
    });
}

TEST_CASE("a trace and statistics change nothing in a fab's outcome", "[fab]") {
    for_all_fabs(400, [](const Case& input) {
        const Fab fab{input.scenario};
        const Plan plan{.sequence = input.sequence};
        const Run full = simulate(input);
        Run part;
        return differences(full.outcome, Simulator{fab}.run(plan)) +
               differences(full.outcome, Simulator{fab}.run(plan, {.trace = &part.trace})) +
               differences(full.outcome, Simulator{fab}.run(plan, {.statistics = &part.statistics}));
    });
}

TEST_CASE("other rules meet the same releases, times, samples, rework and failures", "[fab]") {
    for_all_fabs(300, [](const Case& input) {
        Case changed = input;
        for (Machine& machine : changed.scenario.machines) machine.dispatch = {{.name = "edd"}, {.name = "spt"}};
        const Trace first = simulate(input).trace;
        const Trace second = simulate(changed).trace;
        Evidence one = gather_evidence(input.scenario, first);
        const Evidence other = gather_evidence(changed.scenario, second);
        if (!one.faults.empty() || !other.faults.empty()) return one.faults + other.faults;
        for (std::uint32_t job = 0; job < std::min(first.jobs.size(), second.jobs.size()); ++job) {
            const Trace::Job& mine = first.jobs[job];
            const Trace::Job& theirs = second.jobs[job];
            const bool same = mine.id == theirs.id && mine.due == theirs.due &&
                              (mine.ready == theirs.ready || input.scenario.wip_cap);
            if (one.expect(same, job, mine.ready, "is another lot")) expect_same_luck(one, other, job);
        }
        for (std::size_t machine = 0; machine < one.tools.size(); ++machine) {
            for (const Tool& tool : one.tools[machine]) {
                expect_same_failures(one, tool, other.tools[machine][tool.index]);
            }
        }
        return one.faults;
    });
}

TEST_CASE("the random fabs reach every mechanism", "[fab]") {
    std::map<std::string, int> cases_with;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Case input = random_fab_case(seed);
        const Trace trace = simulate(input).trace;
        const Evidence evidence = gather_evidence(input.scenario, trace);
        std::map<std::string, bool> seen;
        for (const std::vector<Visit>& journey : evidence.journeys) {
            for (const Visit& visit : journey) {
                if (visit.operation == nullptr) continue;
                const Trace::Operation& done = *visit.operation;
                const Task& task = evidence.task(done);
                seen["a random time"] |= !task.own.exact();
                seen["a stream"] |= trace.jobs[done.job].release.has_value();
                seen["a cap"] |= input.scenario.wip_cap.has_value();
                seen["a lot in process"] |= evidence.itineraries[done.job].first_step > 0;
                seen["a cascade"] |= done.tool_freed < done.end;
                seen["a batch in wafers"] |= task.size > 1 && evidence.batches.at(done.batch).size() > 1;
                seen["a move"] |= visit.left < done.arrival;
                seen["a minimum run"] |= evidence.set_up_for.at(done.batch).owed > 0;
                seen["a second alternative"] |= done.machine != evidence.itineraries[done.job].tasks[done.step].machine;
                seen["a dedication"] |= visit.tool > 0U;
                seen["a skipped step"] |= visit.next < visit.step;
                seen["rework"] |= visit.rework != nullptr;
                seen["a pause"] |= done.end != kNever && evidence.length(done) < done.end - done.start;
                seen["unfinished work"] |= done.end == kNever;
            }
        }
        for (const Trace::Stop& stop : trace.stops) seen["stop " + std::to_string(static_cast<int>(stop.kind))] = true;
        for (const auto& [mechanism, found] : seen) cases_with[mechanism] += found ? 1 : 0;
    }
    CHECK(cases_with.size() == 17);
    for (const auto& mechanism : cases_with) {
        INFO(mechanism.first);
        CHECK(mechanism.second >= 10);
    }
}

}  // namespace
}  // namespace lotflow::properties
