// Registers a dispatching rule and a batch policy, and names them in a scenario.
#include <iostream>

#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/simulation/simulator.hpp"

using namespace lotflow;

constexpr const char* kScenario = R"(
machines:
  oven:
    dispatch: longest_first
    batch: {max: 2, compatible: true, policy: {wait_briefly: {share: 0.6}}}
jobs:
  - {id: short,  route: [{machine: oven, time: 1}], ready: 2}
  - {id: medium, route: [{machine: oven, time: 2}]}
  - {id: long,   route: [{machine: oven, time: 3}], ready: 1})";

Score longest_first(const Parameters& /*parameters*/) {
    return [](const WaitingJob& job, const ShopView&) { return -in_microseconds(job.time); };
}

// Waits for the next job if it comes within a share of the batch's time.
BatchDecider wait_briefly(const Parameters& parameters) {
    return [share = parameters.at("share")](const BatchOffer& offer, const ShopView& shop) {
        const Time limit = shop.now() + nearest_time(share * in_microseconds(offer.time));
        const bool waits = !offer.joiners.empty() && offer.joiners.front().at <= limit;
        return BatchDecision{.start_at = waits ? offer.joiners.front().at : shop.now()};
    };
}

int main() {
    register_rule({.name = "longest_first",
                   .summary = "the longest step",
                   .depends = ScoreDepends::on_job,
                   .looks_ahead = false,
                   .make = longest_first});
    register_batch_policy({.name = "wait_briefly",
                           .summary = "wait for a job that is nearly here",
                           .parameters = {{"share", 0.25}},
                           .make = wait_briefly});

    const Fab fab(ScenarioFile::from_text(kScenario).read());
    Trace trace;
    Simulator(fab).run({}, {.trace = &trace});
    for (const Trace::Operation& operation : trace.operations) {
        const double start = in_units(operation.start, TimeUnit::hours);
        std::cout << trace.jobs[operation.job].id << " starts at " << start << " h\n";
    }
}
