#pragma once
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "lotflow/model/simulation/trace.hpp"
#include "properties/cases/case.hpp"
#include "properties/cases/itinerary.hpp"

namespace lotflow::properties {

/// One stay of a job in a queue. It ends as a tool takes it, with a return, or else with the job's scrapping.
/// A job whose timer expired in process stays for no time in the queue of its next step.
struct Visit {
    std::uint32_t job = 0;
    std::uint32_t step = 0;
    Time arrival{};
    Time until{};
    const Trace::Operation* operation = nullptr;
    const Trace::Recirculation* sent_back = nullptr;
};

/// Never empty.
using Batch = std::vector<const Trace::Operation*>;

/// A trace arranged for checking, and what the checks have found.
struct Evidence {
    const Scenario& scenario;
    const Trace& trace;
    std::vector<Itinerary> itineraries{};
    /// In the order in which tools took them. The first of each is its lead.
    std::vector<Batch> batches{};
    /// By batch number, the lead task of the batch before it on its tool; null for the first.
    std::map<std::uint64_t, const Task*> set_up_for{};
    /// Each job's visits, in order.
    std::vector<std::vector<Visit>> journeys{};
    Faults faults{};

    /// Of a visit or an operation.
    template <class Event>
    [[nodiscard]] const Task& task(const Event& event) const {
        return itineraries[event.job].tasks[event.step];
    }

    /// Notes a fault of the job unless the condition holds, and returns the condition.
    bool expect(bool condition, std::uint32_t job, Time when, const char* fault);
};

/// Fills `journeys`: steps run in order, one at a time, and no job is lost.
void follow_jobs(Evidence& evidence);

// One check for each mechanism. They may rely on sound indices, and on `batches` and `journeys`.
void check_tools(Evidence& evidence);
void check_setups(Evidence& evidence);
void check_batches(Evidence& evidence);
void check_timers(Evidence& evidence);
void check_idling(Evidence& evidence);
void check_full_batches(Evidence& evidence);
void check_rule_order(Evidence& evidence);

}  // namespace lotflow::properties
