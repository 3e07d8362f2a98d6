#include "lotflow/model/simulation/simulator.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "lotflow/model/simulation/dispatch/dispatcher.hpp"
#include "lotflow/model/simulation/mechanisms/deadlock.hpp"
#include "lotflow/model/simulation/mechanisms/releases.hpp"
#include "lotflow/model/simulation/mechanisms/timers.hpp"
#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {

/// Wires the mechanisms to the events, in the order that docs/semantics.md gives.
class Simulator::Run {
public:
    explicit Run(const Fab& fab) : owner_(fab), fab_(fab.tables()), file_order_(fab.scenario().jobs.size()) {
        std::iota(file_order_.begin(), file_order_.end(), 0);
        events_.reserve(fab_.tool_count + stations_.size() + count_expiring_timers(fab_));
        for (const MachineId id : stations_.ids()) {
            stations_[id].machine = fab_.machines[id];
            stations_[id].id = id;
            stations_[id].free_tools = IndexSet(fab_.machines[id].tools.size());
        }
    }

    [[gnu::flatten]] const Outcome& run(const Plan& plan, const RunOptions& options) {
        reset(plan, options);
        while (unfinished_ != 0) {
            if (awake_.empty()) advance_clock();
            apply_ends_and_arrivals();
            // Starts come before expiries: a job that starts exactly at its limit is on time.
            start_free_machines();
            if (timers_.has_due()) expire_due_timers();
        }
        return outcome_;
    }

private:
    [[gnu::noinline]] void reset(const Plan& plan, const RunOptions& options) {
        const std::span<const std::uint32_t> sequence = plan.sequence.empty() ? file_order_ : plan.sequence;
        releases_.reset(sequence);
        dispatcher_.reset(releases_.lots(), sequence, plan.operations);
        timers_.reset();
        events_.clear();
        awake_.clear();
        for (Station& station : stations_) {
            station.free_tools.fill();
            station.hold_end = {};
        }
        now_ = Time::zero();
        unfinished_ = sequence.size();
        outcome_ = {};
        outcome_.unit = fab_.scenario.time_unit;
        setups_.reset();
        forecasts_.reset();
        observers_.clear();
        if (fab_.looks_ahead) observers_.add(forecasts_);
        if (options.trace != nullptr) observers_.add(tracer_.emplace(fab_, *options.trace));
    }

    void advance_clock() {
        const Time next = std::min(events_.next_time(), releases_.next_time());
        if (next > kMaxTime) return start_held_batch(next);
        if (next != now_) dispatcher_.begin_instant();
        now_ = next;
    }

    void apply_ends_and_arrivals() {
        while (events_.next_time() == now_) {
            const Event event = events_.pop();
            switch (event.kind) {
                case Event::Kind::batch_end: end_batch(event.place, event.index); break;
                case Event::Kind::setup_end: end_setup(event.place, event.index); break;
                case Event::Kind::hold_end: wake(id_at<MachineId>(event.index)); break;
                case Event::Kind::expiry: timers_.note_due(event); break;
            }
        }
        if (releases_.next_time() == now_) {
            for (Lot* lot : releases_.pop()) join_queue(*lot);
        }
    }

    void start_free_machines() {
        while (!awake_.empty()) {
            const auto machine = id_at<MachineId>(awake_.take_first());
            Station& station = stations_[machine];
            while (station.may_start() && start_batch(station, false)) {
            }
            if (!station.machine.is_plain) set_hold_end(machine);
        }
    }

    [[gnu::noinline]] void expire_due_timers() {
        for (Lot* lot : timers_.expire()) {
            if (lot->waiting_for == nullptr) continue;
            wake(lot->step->work.machine);
            dispatcher_.withdraw(lot->place);
            lot->waiting_for = nullptr;
            observers_.tell<&Observer::withdrawn>(lot->place, now_);
            obey_expired_timer(*lot);
        }
    }

    /// The last resort against batches that wait for each other.
    [[gnu::noinline]] void start_held_batch(Time next) {
        if (next != kNever) {
            throw SimulationError("the run goes on beyond the largest time that can be held, about 36,000 years");
        }
        for (const MachineId machine : stations_.ids()) {
            if (stations_[machine].may_start() && start_batch(stations_[machine], true)) return wake(machine);
        }
        throw Deadlock(describe_deadlock(fab_, releases_.lots(), stations_, now_));
    }

    [[gnu::noinline]] void set_hold_end(MachineId machine) {
        const Time end = dispatcher_.holding().take_hold_end();
        EventTicket& ticket = stations_[machine].hold_end;
        if (ticket.time == end) return;
        events_.cancel(ticket);
        ticket =
            end == kNever ? EventTicket{} : events_.schedule(end, {nullptr, index_of(machine), Event::Kind::hold_end});
    }

    /// Something changed that may let the machine start.
    void wake(MachineId machine) { awake_.insert_if(stations_[machine].may_start(), index_of(machine)); }

    bool start_batch(Station& station, bool force) {
        const auto [lead, tool] = dispatcher_.take_batch(station, now_, force);
        if (lead == nullptr) return false;
        const Time setup =
            station.machine.has_setups ? setups_.change(station.machine.tools[tool], *lead->work) : Time::zero();
        observers_.tell<&Observer::taken>(*lead, tool, now_, setup);
        if (setup != Time::zero()) {
            begin_setup(station, lead, tool, setup);
        } else {
            begin_work(lead, tool, [&](Place& member) { leave_queue(station, member); });
        }
        return true;
    }

    void leave_queue(Station& station, const Place& member) {
        Lot& lot = *member.lot;
        lot.waiting_for = nullptr;
        lot.furthest = std::max(lot.furthest, lot.step + 1);
        --station.waiting;
        dispatcher_.holding().settle(*member.work);
    }

    [[gnu::noinline]] void begin_setup(Station& station, Place* lead, std::uint32_t tool, Time setup) {
        for (Place* member = lead; member != nullptr; member = member->next) {
            leave_queue(station, *member);
            timers_.commit(*member->lot);
        }
        outcome_.setup_time += in_microseconds(setup);
        events_.schedule(now_ + setup, {lead, tool, Event::Kind::setup_end});
    }

    [[gnu::noinline]] void end_setup(Place* lead, std::uint32_t tool) {
        begin_work(lead, tool, [](Place&) {});
    }

    /// `prepare` is applied to each member on the way, which saves a second walk along the chain.
    template <class Prepare>
    void begin_work(Place* lead, std::uint32_t tool, Prepare prepare) {
        const Time now = now_;
        Time end = now;
        for (Place* member = lead; member != nullptr; member = member->next) {
            Lot& lot = *member->lot;
            prepare(*member);
            lot.own_end = now + member->work->time;
            end = std::max(end, lot.own_end);
            const Time late = timers_.stop(lot, now);
            outcome_.timer_violation += in_microseconds(late);
            ++outcome_.operation_count;
            observers_.tell<&Observer::started>(*member, now, late);
        }
        events_.schedule(end, {lead, tool, Event::Kind::batch_end});
    }

    void end_batch(Place* lead, std::uint32_t tool) {
        stations_[lead->work->machine].free_tools.insert(tool);
        wake(lead->work->machine);
        for (Place *member = lead, *next = nullptr; member != nullptr; member = next) {
            next = member->next;
            end_operation(*member->lot);
        }
    }

    void end_operation(Lot& lot) {
        observers_.tell<&Observer::ended>(lot, now_);
        if (lot.step->last) return complete(lot);
        timers_.start(lot, now_);
        ++lot.step;
        if (lot.expired != nullptr) return obey_expired_timer(lot);
        join_queue(lot);
    }

    void join_queue(Lot& lot) {
        const MachineId machine = lot.step->work.machine;
        Station& station = stations_[machine];
        lot.waiting_for = lot.step;
        lot.arrival = now_;
        lot.place.work = &lot.step->work;
        dispatcher_.join(station, lot.place, now_);
        observers_.tell<&Observer::queued>(lot.place, now_);
        awake_.insert_if(!station.free_tools.empty(), index_of(machine));
    }

    [[gnu::noinline]] void obey_expired_timer(Lot& lot) {
        const TimerRow& timer = timers_.take_expired(lot);
        if (timer.on_expiry == OnExpiry::scrap) return scrap(lot);
        for (; lot.step != timer.from; --lot.step) dispatcher_.holding().owe(lot.step[-1].work);
        ++outcome_.recirculations;
        observers_.tell<&Observer::sent_back>(lot, timer, now_);
        join_queue(lot);
    }

    void scrap(Lot& lot) {
        // Machines further on may be standing idle for this lot.
        for (const StepRow* step = lot.step; step != lot.route->end(); ++step) {
            dispatcher_.holding().settle(step->work);
            wake(step->work.machine);
        }
        lot.furthest = lot.route->end();
        ++outcome_.scrapped;
        outcome_.makespan = now_;
        --unfinished_;
        observers_.tell<&Observer::scrapped>(lot, now_);
    }

    void complete(const Lot& lot) {
        const Time cycle_time = now_ - lot.ready;
        const Time raw_time = lot.route->steps.front().remaining_work;
        outcome_.cycle_times.add(cycle_time);
        outcome_.flow_factors += raw_time == Time::zero() ? 1 : in_microseconds(cycle_time) / in_microseconds(raw_time);
        outcome_.makespan = now_;
        if (lot.due != kNever) {
            const Time tardiness = now_ - std::min(now_, lot.due);
            outcome_.max_lateness = std::max(outcome_.max_lateness, now_ - lot.due);
            outcome_.tardy_jobs += static_cast<std::uint64_t>(tardiness != Time::zero());
            outcome_.weighted_tardiness += lot.weight * in_microseconds(tardiness);
        }
        --unfinished_;
        observers_.tell<&Observer::completed>(lot, now_);
    }

    Fab owner_;
    const FabTables& fab_;
    std::vector<std::uint32_t> file_order_;
    Events events_;
    Stations stations_ = Stations(fab_.machines.size());
    /// The machines that have reason to look at their queues.
    IndexSet awake_{static_cast<std::uint32_t>(stations_.size())};
    Releases releases_{fab_};
    ToolSetups setups_{fab_};
    Forecasts forecasts_{fab_};
    Dispatcher dispatcher_{fab_, stations_, setups_, forecasts_};
    Timers timers_{fab_, events_};
    std::optional<Tracer> tracer_;
    Observers observers_;
    Outcome outcome_;
    Time now_{};
    std::size_t unfinished_ = 0;
};

Simulator::Simulator(const Fab& fab) : run_(std::make_unique<Run>(fab)) {}
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;
Simulator::~Simulator() = default;

const Outcome& Simulator::run(const Plan& plan, const RunOptions& options) { return run_->run(plan, options); }

}  // namespace lotflow
