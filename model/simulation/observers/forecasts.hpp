#pragma once
#include <cstdint>
#include <vector>

#include "model/rules/shop_view.hpp"
#include "model/simulation/observers/observer.hpp"

namespace lotflow {

/// What is expected at each machine. It is built from expected times alone, so it cannot leak a random run's future.
class Forecasts final : public Observer {
public:
    /// A machine's load.
    struct Outlook {
        Time work_waiting{};
        /// The same, as tool time in full batches.
        Time tool_time_waiting{};
        Time tool_time_inbound{};
        double weight_waiting = 0;
        std::uint32_t jobs_waiting = 0;
    };

    explicit Forecasts(const FabTables& fab);

    void reset();

    void released(const Lot& lot, Time now) override;
    void moving(const Lot& lot, Time now, const Distribution& time) override;
    void stopped(MachineId machine, std::uint32_t tool, StopKind kind, Time now, Time end) override;
    void completed(const Lot& lot, Time /*now*/) override { forget(lot); }
    void queued(const Place& place, Time now) override;
    void withdrawn(const Place& place, Time now) override;
    void taken(const Place& lead, std::uint32_t tool, Time now, Time setup) override;
    void scrapped(const Lot& lot, const TimerRow& /*timer*/, Time /*now*/) override { forget(lot); }

    [[nodiscard]] const Outlook& outlook(MachineId machine) const { return machines_[machine].outlook; }
    /// Fills in `first_free` and `runs_dry`.
    void add_tool_times(MachineId machine, Time now, NextStep& next) const;

    /// When an absent lot will come for this work; kNever if that is not forecast.
    [[nodiscard]] Time arrival_of(const Lot& lot, const Work& work, Time now) const;
    /// The first arrivals in a lane, in order.
    void first_arrivals(LaneId lane, std::size_t most, Time now, std::vector<Arrival>& found) const;
    void arrivals_before(MachineId machine, Time limit, Time now, std::vector<Arrival>& found) const;

private:
    struct Inbound {
        const Lot* lot = nullptr;
        const Work* work = nullptr;
        Arrival arrival{};
    };

    struct Watch {
        Outlook outlook;
        /// Lots in a tool or in transit whose next step is here, in no order.
        std::vector<Inbound> inbound;
        /// The jobs whose first step is here, by ready time.
        std::vector<Arrival> releases;
        /// The streams whose first step is here, and whose releases are certain.
        std::vector<std::uint32_t> streams;
    };

    /// Where a lot stands in a Watch's `inbound`.
    struct Entry {
        MachineId machine = kNo<MachineId>;
        std::uint32_t index = 0;
    };

    void count_waiting(const Place& place, int sign);
    void expect(const Lot& lot, const Work& work, Time at);
    void add_stream(std::uint32_t stream, Time now, Time limit, std::size_t most, std::vector<Arrival>& found) const;
    void forget(const Lot& lot);

    const FabTables& fab_;
    Table<MachineId, Watch> machines_;
    Table<LaneId, std::vector<Arrival>> lane_releases_;
    Table<ToolId, Time> free_at_;
    std::vector<Entry> entries_;
};

}  // namespace lotflow
