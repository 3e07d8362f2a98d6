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
    Tracer(const FabTables& fab, Trace& trace);

    void released(const Lot& lot, Time now) override;
    void tool_freed(MachineId machine, std::uint32_t tool, Time now) override;
    void stopped(MachineId machine, std::uint32_t tool, StopKind kind, Time now, Time end) override;
    void reworked(const Lot& lot, Time now) override;
    void finished(Time now) override;
    void left_setup(const Lot& lot, Time now) override { withdrawn_.emplace(running_[lot.number], now); }
    void taken(const Place& lead, std::uint32_t tool, Time now, Time setup) override;
    void started(const Place& member, Time now) override;
    void ended(const Lot& lot, Time now) override { operation_of(lot).end = now; }
    void sent_back(const Lot& lot, const TimerRow& timer, Time now) override;
    void completed(const Lot& lot, Time now) override { trace_.jobs[lot.number].completion = now; }
    void scrapped(const Lot& lot, const TimerRow& /*timer*/, Time now) override {
        trace_.jobs[lot.number].scrapped = now;
    }

private:
    void take_room(std::size_t bytes, Time now);
    Trace::Operation& operation_of(const Lot& lot) { return trace_.operations[running_[lot.number]]; }

    const FabTables& fab_;
    Trace& trace_;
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
