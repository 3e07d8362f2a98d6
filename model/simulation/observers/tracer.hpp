#pragma once
#include <cstdint>
#include <map>
#include <vector>

#include "model/results/trace.hpp"
#include "model/simulation/observers/observer.hpp"

namespace lotflow {

/// Writes what happens in a run into a Trace. Throws SimulationError before that exhausts the memory.
class Tracer final : public Observer {
public:
    explicit Tracer(const FabTables& fab);

    [[nodiscard]] Trace& result() { return trace_; }

    void released(Moment at, const Lot& lot) override;
    void tool_freed(Moment at, MachineId machine, std::uint32_t tool) override;
    void stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time end) override;
    void reworked(Moment at, const Lot& lot) override;
    void finished(Moment at) override;
    void left_setup(Moment at, const Lot& lot) override { withdrawn_.emplace(running_[lot.number], at.now); }
    void taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup) override;
    void started(Moment at, const Place& member) override;
    void ended(Moment at, const Lot& lot) override { operation_of(lot).end = at.now; }
    void sent_back(Moment at, const Lot& lot, const TimerRow& timer) override;
    void completed(Moment at, const Lot& lot) override { trace_.jobs[lot.number].completion = at.now; }
    void scrapped(Moment at, const Lot& lot, const TimerRow& /*timer*/) override {
        trace_.jobs[lot.number].scrapped = at.now;
    }

private:
    void take_room(std::size_t bytes, Time now);
    Trace::Operation& operation_of(const Lot& lot) { return trace_.operations[running_[lot.number]]; }

    const FabTables* fab_;
    Trace trace_;
    /// The latest operation of each job, and the first operation of each tool's latest batch.
    std::vector<std::size_t> running_;
    Table<ToolId, std::size_t> held_;
    /// The operations that timers called off, and when. They stay with their batches until the run ends.
    std::map<std::size_t, Time> withdrawn_;
    std::vector<std::uint64_t> product_counts_;
    std::uint64_t batches_ = 0;
    /// In bytes.
    std::int64_t room_ = 0;
};

}  // namespace lotflow
