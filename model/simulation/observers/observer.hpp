#pragma once
#include <cstdint>

#include "model/results/trace.hpp"
#include "model/simulation/lots/lots.hpp"

namespace lotflow {

/// When a notice is given, and where the lots that it names are found.
struct Moment {
    const Lots& lots;
    Time now;
};

/// Is told what happens in a run, and changes nothing in it. Tools are numbered within their machine.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void released(Moment /*at*/, const Lot& /*lot*/) {}
    /// The lot sets out for its step.
    virtual void moving(Moment /*at*/, const Lot& /*lot*/, const Distribution& /*time*/) {}
    virtual void queued(Moment /*at*/, const Place& /*place*/) {}
    /// A waiting lot leaves a queue without starting there.
    virtual void withdrawn(Moment /*at*/, const Place& /*place*/) {}
    /// A tool takes the chain of lots from `lead` on out of the queue.
    virtual void taken(Moment /*at*/, PlaceId /*lead*/, std::uint32_t /*tool*/, Time /*setup*/) {}
    /// A timer takes the lot from a tool whose setup a stop has delayed.
    virtual void left_setup(Moment /*at*/, const Lot& /*lot*/) {}
    virtual void set_up(Moment /*at*/, MachineId /*machine*/, std::uint32_t /*tool*/) {}
    virtual void tool_freed(Moment /*at*/, MachineId /*machine*/, std::uint32_t /*tool*/) {}
    virtual void stopped(Moment /*at*/, MachineId /*machine*/, std::uint32_t /*tool*/, StopKind /*kind*/,
                         Time /*end*/) {}
    virtual void resumed(Moment /*at*/, MachineId /*machine*/, std::uint32_t /*tool*/, StopKind /*kind*/) {}
    virtual void started(Moment /*at*/, const Place& /*member*/) {}
    virtual void ended(Moment /*at*/, const Lot& /*lot*/) {}
    virtual void sent_back(Moment /*at*/, const Lot& /*lot*/, const TimerRow& /*timer*/) {}
    virtual void reworked(Moment /*at*/, const Lot& /*lot*/) {}
    virtual void completed(Moment /*at*/, const Lot& /*lot*/) {}
    virtual void scrapped(Moment /*at*/, const Lot& /*lot*/, const TimerRow& /*timer*/) {}
    virtual void warmed_up(Moment /*at*/) {}
    virtual void finished(Moment /*at*/) {}
};

}  // namespace lotflow
