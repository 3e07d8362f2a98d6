// The only file that includes RapidCheck, whose headers are slow to compile.
#include <cstdlib>
#include <iostream>
#include <utility>

#include <catch2/catch.hpp>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "model/io/scenario_writer.hpp"
#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {

/// RapidCheck prints a counterexample with this, in a form that `lotflow simulate` takes.
std::ostream& operator<<(std::ostream& out, const Case& shown) {
    out << to_yaml(shown.scenario) << "# --sequence";
    char separator = ' ';
    for (const std::uint32_t job : shown.sequence) out << std::exchange(separator, ',') << shown.scenario.jobs[job].id;
    return out;
}

namespace {

rc::Gen<Case> cases(const std::function<Case(std::uint64_t)>& make) {
    const auto seeds = rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
    return rc::gen::shrink(rc::gen::map(seeds, make),
                           [](const Case& failed) { return rc::seq::fromContainer(simpler_cases(failed)); });
}

rc::detail::TestParams parameters(int count) {
    if (std::getenv("RC_PARAMS") != nullptr) return rc::detail::configuration().testParams;
    rc::detail::TestParams fixed;
    fixed.seed = std::hash<std::string>{}(Catch::getResultCapture().getCurrentTestName());
    fixed.maxSuccess = count;
    return fixed;
}

void for_all(const rc::Gen<Case>& generator, int count, const std::function<Faults(const Case&)>& property) {
    const auto holds = [&] {
        std::string report;
        for (const std::string& fault : property(*generator)) report += fault + '\n';
        if (!report.empty()) RC_FAIL(report);
    };
    rc::detail::TestListenerAdapter silent;
    const auto result = rc::detail::checkProperty(rc::detail::toProperty(holds), {}, parameters(count), silent, {});
    // Not through Catch2, which would wrap the lines of the YAML.
    if (!result.is<rc::detail::SuccessResult>()) rc::detail::printResultMessage(result, std::cout);
    CHECK(result.is<rc::detail::SuccessResult>());
}

}  // namespace

void for_all_cases(int count, const std::function<Faults(const Case&)>& property) {
    for_all(cases(random_case), count, property);
}

void for_all_fabs(int count, const std::function<Faults(const Case&)>& property) {
    for_all(cases(random_fab_case), count, property);
}

void for_all_fixed_fabs(int count, Mechanisms with, const std::function<Faults(const Case&)>& property) {
    for_all(cases([with](std::uint64_t seed) { return fixed_fab_case(seed, with); }), count, property);
}

}  // namespace lotflow::properties
