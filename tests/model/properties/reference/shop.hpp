#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "model/results/trace.hpp"
#include "tests/model/properties/cases/case.hpp"
#include "tests/model/properties/reference/lot.hpp"

namespace lotflow::properties::reference {

/// The lots and tools of a run, and what can happen to them. When it happens is for reference.cpp to say.
struct Shop {
    explicit Shop(const Case& input);
    Shop(const Shop&) = delete;
    Shop& operator=(const Shop&) = delete;

    void release(Lot& lot);
    /// Puts the lot into each queue that it has reached.
    void arrive(Lot& lot);
    void take(const std::vector<Lot*>& batch, Tool& tool);
    /// The tool is set up, and starts the lots that are still in it.
    void start(Tool& tool);
    /// The tool can take its next lot.
    void free(Tool& tool);
    void finish(Lot& lot);
    /// The lot leaves a setup that a stop has halted.
    void withdraw(Lot& lot);
    /// Scraps the lot or sends it back if a timer has expired, and says whether one has.
    bool obey_timers(Lot& lot);

    const Scenario& scenario;
    std::vector<Itinerary> itineraries;
    /// In sequence order.
    std::vector<Lot> lots;
    /// By machine.
    std::vector<std::vector<Tool>> tools;
    Time now{};
    /// Anything has happened in this round.
    bool changed = false;
    Trace trace;

private:
    void send(Lot& lot, std::uint32_t step, std::optional<std::uint32_t> from_machine);
    void leave(Lot& lot, std::optional<Time> Trace::Job::*how);

    std::uint64_t batch_count_ = 0;
    std::uint64_t turns_ = 0;
};

}  // namespace lotflow::properties::reference
