#include "lotflow/model/simulation/simulator.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "lotflow/engine/calendar.hpp"
#include "lotflow/model/simulation/mechanisms/deadlock.hpp"
#include "lotflow/model/simulation/mechanisms/dispatcher.hpp"
#include "lotflow/model/simulation/mechanisms/releases.hpp"
#include "lotflow/model/simulation/mechanisms/timers.hpp"
#include "lotflow/model/simulation/mechanisms/tools.hpp"
#include "lotflow/model/simulation/observers/tracer.hpp"

namespace lotflow {
namespace {

Lots lots_of(const FabTables& fab) {
    Lots lots;
    for (const Job& job : fab.scenario.jobs) {
        lots.push_back({.route = fab.route_of_job[lots.next_id()],
                        .ready = job.ready,
                        .due = job.due.value_or(kNever),
                        .weight = job.weight});
    }
    return lots;
}

}  // namespace

/// Wires the mechanisms to the events, in the order that docs/semantics.md gives.
class Simulator::Run {
public:
    explicit Run(const Fab& fab) : owner_(fab), fab_(fab.tables()) {
        std::iota(file_order_.begin(), file_order_.end(), 0);
        batch_ends_.reserve(fab_.machine_of_tool.size());
        hold_ends_.reserve(fab_.machines.size());
    }

    const Outcome& run(const Plan& plan, const RunOptions& options) {
        reset(plan, options);
        while (unfinished_ != 0) {
            if (!advance_clock()) start_held_batch();
            apply_ends_and_arrivals();
            // Starts come before expiries: a job that starts exactly at its limit is on time.
            start_free_machines();
            if (timers_.next_expiry() == now_) expire_due_timers();
        }
        return outcome_;
    }

private:
    struct BatchEnd {
        LotId lead;
        ToolId tool;
        Time start;
    };

    void reset(const Plan& plan, const RunOptions& options) {
        const std::span<const std::uint32_t> sequence = plan.sequence.empty() ? file_order_ : plan.sequence;
        rank_lots(sequence);
        releases_.reset(sequence);
        dispatcher_.reset(sequence, plan.operations);
        tools_.reset();
        timers_.reset();
        batch_ends_.clear();
        hold_ends_.clear();
        std::fill(hold_tickets_.begin(), hold_tickets_.end(), EventTicket{});
        now_ = Time::zero();
        unsettled_ = false;
        unfinished_ = lots_.size();
        outcome_ = {};
        outcome_.unit = fab_.scenario.time_unit;
        tracer_.reset();
        if (options.trace != nullptr) tracer_.emplace(fab_, lots_, *options.trace);
    }

    void rank_lots(std::span<const std::uint32_t> sequence) {
        constexpr const char* kMisfit = "a sequence must hold each of the scenario's jobs once";
        if (sequence.size() != lots_.size()) throw std::invalid_argument(kMisfit);
        ++run_number_;
        std::uint32_t rank = 0;
        for (const std::uint32_t job : sequence) {
            if (job >= sequence.size() || std::exchange(ranked_in_run_[job], run_number_) == run_number_) {
                throw std::invalid_argument(kMisfit);
            }
            Lot& lot = lots_[id_at<LotId>(job)];
            lot.step = lot.furthest = fab_.routes[lot.route].steps.first;
            lot.waiting_for = kNo<StepId>;
            lot.expired = kNo<TimerId>;
            lot.rank = rank++;
        }
    }

    /// False if nothing is left to happen by itself.
    bool advance_clock() {
        if (std::exchange(unsettled_, false)) return true;
        const Time next =
            std::min({batch_ends_.next_time(), releases_.next_time(), hold_ends_.next_time(), timers_.next_expiry()});
        if (next > kMaxTime) [[unlikely]] {
            if (next == kNever) return false;
            throw SimulationError("the run goes on beyond the largest time that can be held, about 36,000 years");
        }
        if (next != now_) dispatcher_.begin_instant();
        now_ = next;
        return true;
    }

    void apply_ends_and_arrivals() {
        while (batch_ends_.next_time() == now_) end_batch(batch_ends_.pop());
        if (releases_.next_time() == now_) {
            for (const LotId lot : releases_.pop()) join_queue(lot);
        }
        while (hold_ends_.next_time() == now_) tools_.wake(hold_ends_.pop());
    }

    void start_free_machines() {
        for (MachineId machine{}; (machine = tools_.take_awake()) != kNo<MachineId>;) {
            while (start_batch(machine, false) && tools_.has_free(machine)) {
            }
            if (fab_.machines[machine].max_wait != kNever) set_hold_end(machine);
        }
    }

    void expire_due_timers() {
        for (const LotId lot : timers_.expire(now_)) {
            if (lots_[lot].waiting_for == kNo<StepId>) continue;
            tools_.wake(fab_.steps[lots_[lot].step].work.machine);
            dispatcher_.withdraw(lot);
            obey_expired_timer(lot);
            unsettled_ = true;
        }
    }

    /// The last resort against batches that wait for each other.
    void start_held_batch() {
        for (const MachineId machine : fab_.machines.ids()) {
            if (start_batch(machine, true)) return tools_.wake(machine);
        }
        throw Deadlock(describe_deadlock(fab_, lots_, dispatcher_, now_));
    }

    void set_hold_end(MachineId machine) {
        const Time end = tools_.has_free(machine) ? dispatcher_.held_until() : kNever;
        EventTicket& ticket = hold_tickets_[machine];
        if (ticket.time == end) return;
        hold_ends_.cancel(ticket);
        ticket = end == kNever ? EventTicket{} : hold_ends_.schedule(end, machine);
    }

    bool start_batch(MachineId machine, bool force) {
        const std::span<const Waiting> members = dispatcher_.take_batch(machine, now_, force);
        if (members.empty()) return false;
        const ToolId tool = tools_.first_free(machine);
        tools_.occupy(machine, tool);
        Time length{};
        LotId lead{};
        LotId* link = &lead;
        for (const Waiting& member : members) {
            Lot& lot = lots_[member.lot];
            const StepRow& step = fab_.steps[lot.step];
            *std::exchange(link, &lot.next_in_batch) = member.lot;
            lot.waiting_for = kNo<StepId>;
            lot.furthest = std::max(lot.furthest, after(lot.step));
            lot.own_time = step.work.time;
            length = std::max(length, lot.own_time);
            dispatcher_.settle(step.work);
            const Time late = timers_.stop(member.lot, step, now_);
            outcome_.timer_violation += in_microseconds(late);
            if (tracer_) [[unlikely]] {
                tracer_->started(member.lot, tool, member.lot == lead, now_, late);
            }
        }
        *link = kNo<LotId>;
        outcome_.operation_count += members.size();
        batch_ends_.schedule(now_ + length, {lead, tool, now_});
        return true;
    }

    void end_batch(const BatchEnd& batch) {
        tools_.release(batch.tool);
        for (LotId id = batch.lead; id != kNo<LotId>; id = lots_[id].next_in_batch) {
            Lot& lot = lots_[id];
            const StepRow& step = fab_.steps[lot.step];
            if (tracer_) [[unlikely]] {
                tracer_->ended(id, now_);
            }
            if (step.last) {
                complete(id);
                continue;
            }
            timers_.start(id, step, now_, batch.start + lot.own_time);
            lot.step = after(lot.step);
            if (lot.expired == kNo<TimerId>) {
                join_queue(id);
            } else {
                obey_expired_timer(id);
            }
        }
    }

    void join_queue(LotId lot) { tools_.wake(dispatcher_.join(lot, now_)); }

    void obey_expired_timer(LotId id) {
        Lot& lot = lots_[id];
        const TimerRow& timer = timers_.take_expired(id);
        if (timer.on_expiry == OnExpiry::scrap) return scrap(id);
        for (const StepRow& step : fab_.steps[Range<StepId>{timer.from, lot.step}]) dispatcher_.owe(step.work);
        ++outcome_.recirculations;
        if (tracer_) tracer_->sent_back(id, timer, now_);
        lot.step = timer.from;
        join_queue(id);
    }

    void scrap(LotId id) {
        Lot& lot = lots_[id];
        // Machines further on may be standing idle for this lot.
        for (const StepRow& step : fab_.steps[Range<StepId>{lot.step, fab_.routes[lot.route].steps.stop}]) {
            dispatcher_.settle(step.work);
            tools_.wake(step.work.machine);
        }
        lot.furthest = kNo<StepId>;
        ++outcome_.scrapped;
        outcome_.makespan = now_;
        --unfinished_;
        if (tracer_) tracer_->scrapped(id, now_);
    }

    void complete(LotId id) {
        const Lot& lot = lots_[id];
        outcome_.cycle_times.add(now_ - lot.ready);
        outcome_.makespan = now_;
        if (lot.due != kNever) {
            const Time lateness = now_ - lot.due;
            outcome_.max_lateness = std::max(outcome_.max_lateness, lateness);
            outcome_.tardy_jobs += static_cast<std::uint64_t>(lateness > Time::zero());
            outcome_.weighted_tardiness += lot.weight * in_microseconds(std::max(lateness, Time::zero()));
        }
        --unfinished_;
        if (tracer_) [[unlikely]] {
            tracer_->completed(id, now_);
        }
    }

    Fab owner_;
    const FabTables& fab_;
    Lots lots_ = lots_of(fab_);
    std::vector<std::uint32_t> file_order_ = std::vector<std::uint32_t>(lots_.size());
    std::vector<std::uint64_t> ranked_in_run_ = std::vector<std::uint64_t>(lots_.size());
    std::uint64_t run_number_ = 0;
    Releases releases_{fab_};
    Dispatcher dispatcher_{fab_, lots_};
    Tools tools_{fab_};
    Timers timers_{fab_, lots_};
    Calendar<BatchEnd> batch_ends_;
    Calendar<MachineId> hold_ends_;
    Table<MachineId, EventTicket> hold_tickets_ = Table<MachineId, EventTicket>(fab_.machines.size());
    std::optional<Tracer> tracer_;
    Outcome outcome_;
    Time now_{};
    std::size_t unfinished_ = 0;
    /// Expiries have changed the queues since the machines last looked.
    bool unsettled_ = false;
};

Simulator::Simulator(const Fab& fab) : run_(std::make_unique<Run>(fab)) {}
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;
Simulator::~Simulator() = default;

const Outcome& Simulator::run(const Plan& plan, const RunOptions& options) { return run_->run(plan, options); }

}  // namespace lotflow
