#pragma once
#include <cstdint>
#include <vector>

#include "lotflow/model/simulation/lot.hpp"
#include "lotflow/model/simulation/trace.hpp"

namespace lotflow {

/// Writes what happens in a run into a Trace.
class Tracer {
public:
    Tracer(const FabTables& fab, Trace& trace);

    void started(const Place& member, std::uint32_t tool, bool opens_batch, Time now, Time late);
    void ended(const Lot& lot, Time now) { trace_.operations[running_[lot.number]].end = now; }
    void sent_back(const Lot& lot, const TimerRow& timer, Time now);
    void completed(const Lot& lot, Time now) { trace_.jobs[lot.number].completion = now; }
    void scrapped(const Lot& lot, Time now) { trace_.jobs[lot.number].scrapped = now; }

private:
    Trace& trace_;
    std::vector<std::size_t> running_;
    std::uint64_t batches_ = 0;
};

}  // namespace lotflow
