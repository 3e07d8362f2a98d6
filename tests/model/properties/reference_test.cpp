#include "tests/model/properties/reference/reference.hpp"

#include <algorithm>
#include <tuple>

#include <catch2/catch.hpp>

#include "tests/model/properties/cases/runs.hpp"

namespace lotflow::properties {
namespace {

constexpr Mechanisms kAll{.setups = true, .stops = true, .shifts = true, .transport = true, .details = true};

/// Neither the order of the stops counts, nor whether one is listed that begins just as the last job leaves.
Trace with_plain_stops(Trace trace) {
    std::erase_if(trace.stops, [&](const Trace::Stop& stop) { return stop.start == trace.end; });
    std::ranges::sort(trace.stops, {}, [](const Trace::Stop& stop) {
        return std::tuple{stop.start, stop.machine, stop.tool, stop.kind};
    });
    return trace;
}

Faults agrees_with_reference(const Case& any) {
    const Case input = within_reference(any);
    return differences(with_plain_stops(reference_trace(input)), with_plain_stops(simulate(input).trace));
}

TEST_CASE("the reference agrees on setups", "[reference]") {
    for_all_fixed_fabs(500, {.setups = true}, agrees_with_reference);
}

TEST_CASE("the reference agrees on breakdowns and maintenance", "[reference]") {
    for_all_fixed_fabs(500, {.stops = true}, agrees_with_reference);
}

TEST_CASE("the reference agrees on shifts", "[reference]") {
    for_all_fixed_fabs(500, {.shifts = true}, agrees_with_reference);
}

TEST_CASE("the reference agrees on transport and alternatives", "[reference]") {
    for_all_fixed_fabs(500, {.transport = true}, agrees_with_reference);
}

TEST_CASE("the reference agrees on handling, cascading, batch limits and dedication", "[reference]") {
    for_all_fixed_fabs(500, {.details = true}, agrees_with_reference);
}

TEST_CASE("the reference agrees on all these features together", "[reference]") {
    for_all_fixed_fabs(1000, kAll, agrees_with_reference);
}

}  // namespace
}  // namespace lotflow::properties
