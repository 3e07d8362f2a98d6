#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "engine/histogram.hpp"
#include "engine/moments.hpp"
#include "model/results/statistics.hpp"
#include "model/simulation/observers/observer.hpp"

namespace lotflow {

/// Keeps the tallies of a run, and writes its Statistics at the end. Its memory does not grow with the run's length.
class Statistician final : public Observer {
public:
    explicit Statistician(const FabTables& fab);

    /// Whole once the run has finished.
    [[nodiscard]] Statistics& result() { return result_; }

    void released(Moment at, const Lot& lot) override;
    void queued(Moment at, const Place& place) override;
    void withdrawn(Moment at, const Place& place) override;
    void taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup_time) override;
    void set_up(Moment at, MachineId machine, std::uint32_t tool) override;
    void tool_freed(Moment at, MachineId machine, std::uint32_t tool) override;
    void stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time end) override;
    void resumed(Moment at, MachineId machine, std::uint32_t tool, StopKind kind) override;
    void started(Moment at, const Place& member) override;
    void sent_back(Moment at, const Lot& lot, const TimerRow& timer) override;
    void completed(Moment at, const Lot& lot) override;
    void scrapped(Moment at, const Lot& lot, const TimerRow& timer) override;
    void warmed_up(Moment at) override;
    void finished(Moment at) override;

private:
    enum State : std::uint8_t { idle, setup, work, down, maintenance, off_shift, state_count };

    /// A count, and its integral over time.
    struct Level {
        std::int64_t count = 0;
        Time since{};
        double area = 0;

        void change(std::int64_t by, Time now) {
            area += static_cast<double>(count) * in_microseconds(now - since);
            count += by;
            since = now;
        }
    };

    struct ToolTally {
        Time since{};
        /// What the tool's time counts as, and the three things that decide it.
        State state = idle;
        State activity = idle;
        State outage = idle;
        bool is_off_shift = false;
    };

    struct MachineTally {
        Level queue;
        std::array<double, state_count> times{};
        double waits = 0;
        std::uint64_t operations = 0;
        std::uint64_t batches = 0;
        std::int64_t longest_queue = 0;
        ToolId first_tool{};
        bool pauses = false;

        /// A lot that starts in the instant of its arrival has made no queue.
        void change_queue(std::int64_t by, Time now) {
            longest_queue = std::max(longest_queue, queue.count * static_cast<std::int64_t>(now != queue.since));
            queue.change(by, now);
        }
    };

    struct ProductTally {
        Level wip;
        std::uint64_t released = 0;
        std::uint64_t completed = 0;
        std::uint64_t scrapped = 0;
        std::uint64_t on_time = 0;
        Moments cycle_times{};
        Histogram histogram{};
        double raw_times = 0;
    };

    struct TimerTally {
        std::uint64_t starts = 0;
        std::uint64_t late_starts = 0;
        std::uint64_t expiries = 0;
        double excess = 0;
        Time max_excess{};
    };

    /// Books the tool's time up to now, applies `change` to it, and works out its new state.
    template <class Change>
    void update_tool(MachineId machine, std::uint32_t tool, Time now, Change change);
    /// Applies `change` to the tally of the lot's product and to that of all products.
    template <class Change>
    void update_products(const Lot& lot, Time now, Change change);
    void extend_wip_curve(Time now);
    void close_books(Time now);

    [[nodiscard]] Statistics::Product summary_of(const ProductTally& tally, const std::string& name) const;
    [[nodiscard]] Statistics::Machine summary_of(MachineId machine) const;
    [[nodiscard]] Statistics::Timer summary_of(const TimerTally& tally, const WrittenTimer& timer) const;

    const FabTables* fab_;
    Statistics result_;
    Table<ToolId, ToolTally> tools_;
    Table<MachineId, MachineTally> machines_;
    std::vector<ProductTally> products_;
    ProductTally total_;
    std::vector<TimerTally> timers_;
    Time start_{};
    Time curve_end_{};
};

}  // namespace lotflow
