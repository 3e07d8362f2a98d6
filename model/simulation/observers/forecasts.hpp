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

    void released(Moment at, const Lot& lot) override;
    void moving(Moment at, const Lot& lot, const Distribution& time) override;
    void stopped(Moment at, MachineId machine, std::uint32_t tool, StopKind kind, Time end) override;
    void completed(Moment at, const Lot& lot) override { forget(at.lots.id_of(lot)); }
    void queued(Moment at, const Place& place) override;
    void withdrawn(Moment at, const Place& place) override;
    void taken(Moment at, PlaceId lead, std::uint32_t tool, Time setup) override;
    void scrapped(Moment at, const Lot& lot, const TimerRow& /*timer*/) override { forget(at.lots.id_of(lot)); }

    [[nodiscard]] const Outlook& outlook(MachineId machine) const { return machines_[machine].outlook; }
    /// Fills in `first_free` and `runs_dry`.
    void add_tool_times(MachineId machine, Time now, NextStep& next) const;

    /// When an absent lot will come for this work; kNever if that is not forecast.
    [[nodiscard]] Time arrival_of(Moment at, LotId id, const Work& work) const;
    /// The first arrivals in a lane, in order.
    void first_arrivals(LaneId lane, std::size_t most, Time now, std::vector<Arrival>& found) const;
    void arrivals_before(MachineId machine, Time limit, Time now, std::vector<Arrival>& found) const;

private:
    struct Inbound {
        LotId lot{};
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

    void count_waiting(const Lots& lots, const Place& place, int sign);
    void expect(const Lots& lots, LotId lot, const Work& work, Time at);
    void add_stream(std::uint32_t stream, Time now, Time limit, std::size_t most, std::vector<Arrival>& found) const;
    void forget(LotId lot);

    const FabTables* fab_;
    Table<MachineId, Watch> machines_;
    Table<LaneId, std::vector<Arrival>> lane_releases_;
    Table<ToolId, Time> free_at_;
    std::vector<Entry> entries_;
};

}  // namespace lotflow
