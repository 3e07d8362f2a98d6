#include "optimizer/experiments/compare.hpp"

#include "engine/random.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/problem/scorecard.hpp"

namespace lotflow {
namespace {

/// A sum over the operations, so that the order in which they were listed does not count.
std::uint64_t hash_of(const Trace& trace) {
    const auto bits = [](Time time) { return static_cast<std::uint64_t>(time.count()); };
    std::uint64_t sum = 0;
    for (const Trace::Operation& done : trace.operations) {
        sum += RandomStream(done.job, {done.step, done.machine, done.tool, bits(done.start), bits(done.end)}).state();
    }
    return sum;
}

RuleResult simulate(const Variant& variant, const Fab& written, std::uint64_t seed) {
    RuleResult result{.name = variant.name(), .rule = variant.rule.text, .policy = variant.policy.text};
    const Fab fab = variant.applied_to(written);
    try {
        Trace trace;
        Scorecard card(fab);
        card.add(Simulator(fab).run({}, {.seed = seed, .trace = &trace}));
        result.objectives.resize(fab.scenario().objectives.size());
        result.violation = card.score(result.objectives);
        result.schedule_hash = hash_of(trace);
    } catch (const SimulationError& error) {
        result.failure = error.what();
    }
    return result;
}

}  // namespace

std::vector<RuleResult> simulate_rules(const Fab& fab, const OptimizeOptions& options, const Selection& selection,
                                       const StopCheck& should_stop) {
    const std::vector<Variant> variants = variants_of(fab, selection);
    std::vector<RuleResult> results;
    Executor(options.threads, nullptr, should_stop)
        .map(
            variants.size(), [&](std::size_t row) { return simulate(variants[row], fab, options.seed); },
            [&](RuleResult result) { results.push_back(std::move(result)); });
    return results;
}

}  // namespace lotflow
