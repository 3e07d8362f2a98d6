#pragma once
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/scenario/scenario.hpp"

namespace lotflow::properties {

/// All the input of one run.
struct Case {
    Scenario scenario;
    std::vector<std::uint32_t> sequence;
};

/// What is wrong, one sentence each. Empty if all is well.
using Faults = std::vector<std::string>;

[[nodiscard]] inline Faults operator+(Faults one, const Faults& other) {
    one.insert(one.end(), other.begin(), other.end());
    return one;
}

/// A small valid layout. Its times are a few multiples of half an hour, so that many events coincide.
[[nodiscard]] Case random_case(std::uint64_t seed);

/// The same with any of the features of a whole fab: chance, streams, stops, transport, rework and the rest.
[[nodiscard]] Case random_fab_case(std::uint64_t seed);

/// Groups of a fab's features.
struct Mechanisms {
    bool setups = false;
    /// Breakdowns and maintenance.
    bool stops = false;
    bool shifts = false;
    /// With alternatives.
    bool transport = false;
    /// Load and unload, times by wafer, cascading, batch limits, dedication and lots in mid-route.
    bool details = false;
};

/// A fab of listed jobs and without chance, which makes much use of these features and none of the others.
[[nodiscard]] Case fixed_fab_case(std::uint64_t seed, Mechanisms with);

/// The valid cases that lack one job, step or setting of this one.
[[nodiscard]] std::vector<Case> simpler_cases(const Case& original);

/// Fails the current test, with the simplest scenario it can find, if the property has faults or throws on a random
/// case. The seed is fixed; RC_PARAMS="seed=7 max_success=100000" in the environment looks further.
void for_all_cases(int count, const std::function<Faults(const Case&)>& property);
void for_all_fabs(int count, const std::function<Faults(const Case&)>& property);
void for_all_fixed_fabs(int count, Mechanisms with, const std::function<Faults(const Case&)>& property);

[[nodiscard]] const std::vector<Step>& steps_of(const Scenario& scenario, const Job& job);

/// Calls `visit` with the steps of each named route and each route of a job's own.
template <class Visit>
void for_each_route(Scenario& scenario, Visit visit) {
    for (Route& route : scenario.routes) visit(route.steps);
    for (Job& job : scenario.jobs) visit(job.steps);
}

}  // namespace lotflow::properties
