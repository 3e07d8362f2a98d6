#pragma once
#include <cstdint>
#include <vector>

#include "model/results/trace.hpp"
#include "model/simulation/lot.hpp"

namespace lotflow {

/// Is told what happens in a run, and changes nothing in it. Tools are numbered within their machine.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void released(const Lot& /*lot*/, Time /*now*/) {}
    /// The lot sets out for its step.
    virtual void moving(const Lot& /*lot*/, Time /*now*/, const Distribution& /*time*/) {}
    virtual void queued(const Place& /*place*/, Time /*now*/) {}
    /// A waiting lot leaves a queue without starting there.
    virtual void withdrawn(const Place& /*place*/, Time /*now*/) {}
    /// A tool takes the chain of lots from `lead` on out of the queue.
    virtual void taken(const Place& /*lead*/, std::uint32_t /*tool*/, Time /*now*/, Time /*setup*/) {}
    /// A timer takes the lot from a tool whose setup a stop has delayed.
    virtual void left_setup(const Lot& /*lot*/, Time /*now*/) {}
    virtual void set_up(MachineId /*machine*/, std::uint32_t /*tool*/, Time /*now*/) {}
    virtual void tool_freed(MachineId /*machine*/, std::uint32_t /*tool*/, Time /*now*/) {}
    virtual void stopped(MachineId /*machine*/, std::uint32_t /*tool*/, StopKind /*kind*/, Time /*now*/, Time /*end*/) {
    }
    virtual void resumed(MachineId /*machine*/, std::uint32_t /*tool*/, StopKind /*kind*/, Time /*now*/) {}
    virtual void started(const Place& /*member*/, Time /*now*/) {}
    virtual void ended(const Lot& /*lot*/, Time /*now*/) {}
    virtual void sent_back(const Lot& /*lot*/, const TimerRow& /*timer*/, Time /*now*/) {}
    virtual void reworked(const Lot& /*lot*/, Time /*now*/) {}
    virtual void completed(const Lot& /*lot*/, Time /*now*/) {}
    virtual void scrapped(const Lot& /*lot*/, const TimerRow& /*timer*/, Time /*now*/) {}
    virtual void warmed_up(Time /*now*/) {}
    virtual void finished(Time /*now*/) {}
};

/// The observers of a run. With none, a notice costs one predictable branch.
class Observers {
public:
    Observers() { all_.reserve(kKinds); }

    void clear() {
        all_.clear();
        any_ = false;
    }

    void add(Observer& observer) {
        all_.push_back(&observer);
        any_ = true;
    }

    template <auto Notice, class... Arguments>
    void tell(const Arguments&... arguments) const {
        if (!any_) [[likely]] {
            return;
        }
        for (Observer* observer : all_) (observer->*Notice)(arguments...);
    }

private:
    static constexpr std::size_t kKinds = 3;

    bool any_ = false;
    std::vector<Observer*> all_;
};

}  // namespace lotflow
