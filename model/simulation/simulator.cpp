#include "model/simulation/simulator.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "model/scenario/diagnostics.hpp"
#include "model/simulation/mechanisms/cap.hpp"
#include "model/simulation/mechanisms/deadlock.hpp"
#include "model/simulation/observers/statistician.hpp"
#include "model/simulation/observers/tracer.hpp"
#include "model/simulation/processing.hpp"
#include "model/simulation/seldom.hpp"

namespace lotflow {

/// Wires the mechanisms to the events, in the order that docs/semantics.md gives.
class Simulator::Run {
public:
    explicit Run(const Fab& fab) : fab_(fab), file_order_(fab.scenario().jobs.size()), shop_(fab.tables()) {
        std::iota(file_order_.begin(), file_order_.end(), 0);
        for (const Machine& machine : fab.scenario().machines) tool_cost_ += machine.count * machine.cost;
    }

    [[gnu::flatten]] const Outcome& run(const Plan& plan, const RunOptions& options) {
        begin(plan, options);
        while (advance_clock()) {
            apply_ends_and_arrivals();
            if (shop_.next_outside == shop_.now && !apply_releases_and_stops()) break;
            // Starts come before expiries: a job that starts exactly at its limit is on time.
            start_free_machines();
            if (seldom(shop_.timers.has_due())) expire_due_timers();
        }
        return finish();
    }

private:
    [[gnu::noinline]] void begin(const Plan& plan, const RunOptions& options) {
        const Scenario& scenario = fab_.scenario();
        if (!scenario.simulation.until && fab_.is_endless()) {
            throw InputError(scenario.source.of("releases"),
                             "the releases never end; say when the run does, with --until or simulation.until, or give "
                             "each stream a count");
        }
        shop_.reset(plan.sequence.empty() ? file_order_ : plan.sequence, plan, {options.seed, options.replication});
        if (shop_.fab.looks_ahead) shop_.observers.add(shop_.forecasts);
        if (options.trace != nullptr) shop_.observers.add(tracer_.emplace(shop_.fab, *options.trace));
        if (options.statistics != nullptr) shop_.observers.add(statistician_.emplace(shop_.fab, *options.statistics));
        until_ = scenario.simulation.until.value_or(kNever);
        next_mark_ = scenario.simulation.warmup == Time::zero() ? until_ : scenario.simulation.warmup;
        wip_cap_ = scenario.wip_cap.value_or(std::numeric_limits<std::int64_t>::max());
        shop_.watchdog.reset(options.on_clock != nullptr && *options.on_clock ? options.on_clock : nullptr);
    }

    /// False when the run is over.
    bool advance_clock() {
        if (seldom(!shop_.awake.empty())) return true;
        if (seldom(shop_.events.empty() && next_release() == kNever)) {
            if (!get_going()) return false;
        } else if (seldom(shop_.wip >= wip_cap_) && shop_.dispatcher.holding().cap().grip() != CapWatch::Grip::open &&
                   shop_.next_outside != shop_.now) {
            relieve_cap(shop_);
        }
        const Time next = shop_.awake.empty() ? std::min(shop_.events.next_time(), shop_.next_outside) : shop_.now;
        // Not only beyond: a time that was too long to hold has been cut to kMaxTime.
        if (next >= kMaxTime) [[unlikely]] {
            if (until_ != kMaxTime) throw SimulationError(kTooLong);
        }
        if (next != shop_.now) shop_.dispatcher.begin_instant();
        shop_.now = next;
        return true;
    }

    void apply_ends_and_arrivals() {
        while (shop_.events.next_time() == shop_.now) {
            const Event event = shop_.events.pop();
            if (seldom(outgrows_cache_)) prefetch_lot_of(shop_.events.next_event().place);
            if (event.kind == Event::Kind::batch_end || event.kind == Event::Kind::cascade_end) [[likely]] {
                processing::end_batch(shop_, event);
                continue;
            }
            switch (event.kind) {
                case Event::Kind::arrival: flow::arrive(shop_, *event.place->lot); break;
                case Event::Kind::detour_end: flow::end_detour(shop_, *event.place); break;
                case Event::Kind::tool_ready: processing::end_interval(shop_, event); break;
                case Event::Kind::setup_end: processing::end_setup(shop_, event); break;
                case Event::Kind::hold_end: shop_.wake(id_at<MachineId>(event.index)); break;
                default: shop_.timers.note_due(event); break;
            }
        }
    }

    /// False at `until`. Marks fall between an instant's ends and its releases and starts.
    bool apply_releases_and_stops() {
        const Time now = shop_.now;
        if (seldom(now == until_)) return false;
        if (seldom(now == next_mark_)) end_warmup();
        if (shop_.releases.next_time() == now) {
            shop_.releases.release([&](Lot& lot) { flow::enter(shop_, lot); });
        }
        while (shop_.streams.next_time() <= now && shop_.wip < wip_cap_) {
            Lot& lot = shop_.streams.pop(now);
            flow::enter(shop_, lot);
            shop_.watchdog.note_release(lot);
        }
        if (seldom(shop_.fab.scenario.wip_cap.has_value())) update_cap(shop_);
        if (seldom(shop_.stops.next_time() == now)) shop_.stops.apply_due(now, shop_.watchdog);
        shop_.next_outside = std::min({next_release(), shop_.stops.next_time(), next_mark_});
        return true;
    }

    void start_free_machines() {
        // A start takes a lot out of its other queues, which can wake an earlier machine again.
        while (!shop_.awake.empty()) {
            Station& station = shop_.stations[id_at<MachineId>(shop_.awake.take_first())];
            while (station.may_start() && processing::start_batch(shop_, station, false)) {
            }
            if (seldom(!station.machine.is_plain)) set_hold_end(station);
        }
    }

    [[gnu::noinline]] void expire_due_timers() {
        for (const auto [lot, timer] : shop_.timers.expire(shop_.now)) {
            if (lot->expired == nullptr) continue;
            if (lot->waiting_for != nullptr) {
                flow::expel(shop_, *lot);
            } else if (timer->step == lot->step) {
                processing::expel_from_setup(shop_, *lot);
            }
        }
    }

    void set_hold_end(Station& station) {
        const Time end = shop_.dispatcher.holding().take_hold_end();
        if (station.hold_end.time == end) return;
        shop_.events.cancel(station.hold_end);
        station.hold_end = end == kNever
                               ? EventTicket{}
                               : shop_.events.schedule(end, {nullptr, index_of(station.id), Event::Kind::hold_end});
    }

    [[nodiscard]] Time next_release() const {
        return std::min(shop_.releases.next_time(), shop_.wip < wip_cap_ ? shop_.streams.next_time() : kNever);
    }

    /// No operation, move, release or deadline is pending. Returns false if that is because the run is over.
    [[gnu::noinline]] bool get_going() {
        if (shop_.wip == 0) return until_ != kNever;
        const auto waits_for_tool = [&](const Station& station) {
            return station.waiting != 0 && shop_.stops.holds_up(station.id);
        };
        const auto has_no_tool = [&](const Station& station) {
            return station.free_tools.empty() && waits_for_tool(station);
        };
        if (std::any_of(shop_.stations.begin(), shop_.stations.end(), has_no_tool)) return true;
        // The last resort against batches that wait for each other.
        for (Station& station : shop_.stations) {
            if (!station.may_start() || !processing::start_batch(shop_, station, true)) continue;
            shop_.awake.insert(index_of(station.id));
            return true;
        }
        if (std::any_of(shop_.stations.begin(), shop_.stations.end(), waits_for_tool)) return true;
        throw Deadlock(describe_deadlock(shop_.fab, shop_.releases.lots(), shop_.stations, shop_.now));
    }

    [[gnu::noinline]] void end_warmup() {
        Outcome fresh;
        fresh.unit = shop_.outcome.unit;
        fresh.operation_count = shop_.outcome.operation_count;
        fresh.totals.lot_time = -static_cast<double>(shop_.wip) * in_microseconds(shop_.now);
        shop_.outcome = fresh;
        next_mark_ = until_;
        shop_.observers.tell<&Observer::warmed_up>(shop_.now);
    }

    const Outcome& finish() {
        shop_.outcome.span = shop_.now - fab_.scenario().simulation.warmup;
        shop_.outcome.unfinished = static_cast<std::uint64_t>(shop_.wip);
        shop_.outcome.totals.lot_time += static_cast<double>(shop_.wip) * in_microseconds(shop_.now);
        shop_.outcome.totals.next_release = shop_.streams.next_time();
        shop_.outcome.totals.tool_cost = tool_cost_;
        shop_.observers.tell<&Observer::finished>(shop_.now);
        return shop_.outcome;
    }

    static constexpr const char* kTooLong =
        "the run goes on beyond the largest time that can be held, about 36,000 years";

    Fab fab_;
    std::vector<std::uint32_t> file_order_;
    Shop shop_;
    std::optional<Tracer> tracer_;
    std::optional<Statistician> statistician_;
    bool outgrows_cache_ = !shop_.fab.streams.empty() || file_order_.size() > kCachedLots;
    double tool_cost_ = 0;
    Time until_ = kNever;
    /// The end of the warm-up, and after it `until_`.
    Time next_mark_ = kNever;
    std::int64_t wip_cap_ = 0;
};

Simulator::Simulator(const Fab& fab) : run_(std::make_unique<Run>(fab)) {}
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;
Simulator::~Simulator() = default;

const Outcome& Simulator::run(const Plan& plan, const RunOptions& options) {
    if (!run_) throw std::logic_error("this simulator has been moved from");
    return run_->run(plan, options);
}

}  // namespace lotflow
