#pragma once
#include <cstdint>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/lot.hpp"
#include "lotflow/model/simulation/trace.hpp"

namespace lotflow {

/// Writes what happens in a run into a Trace.
class Tracer {
public:
    Tracer(const FabTables& fab, const Lots& lots, Trace& trace);

    void started(LotId lot, ToolId tool, bool opens_batch, Time now, Time late);
    void ended(LotId lot, Time now);
    void sent_back(LotId lot, const TimerRow& timer, Time now);
    void completed(LotId lot, Time now) { trace_.jobs[index_of(lot)].completion = now; }
    void scrapped(LotId lot, Time now) { trace_.jobs[index_of(lot)].scrapped = now; }

private:
    const FabTables& fab_;
    const Lots& lots_;
    Trace& trace_;
    Table<LotId, std::size_t> running_;
    std::uint64_t batches_ = 0;
};

}  // namespace lotflow
