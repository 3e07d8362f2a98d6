#pragma once
#include <optional>
#include <vector>

#include "model/simulation/mechanisms/setups.hpp"
#include "model/simulation/observers/forecasts.hpp"
#include "model/simulation/station.hpp"

namespace lotflow {

/// Answers the questions of rules and policies about the run.
class DecisionView final : public ShopView {
public:
    DecisionView(const FabTables& fab, const ToolSetups& setups, const Forecasts& forecasts)
        : fab_(fab), setups_(setups), forecasts_(forecasts) {}

    /// Begins the decision of one tool.
    void focus(Station& station, std::uint32_t tool, Time now) {
        station_ = &station;
        tool_ = station.machine.tools[tool];
        now_ = now;
        means_.reset();
    }

    [[nodiscard]] Time now() const override { return now_; }
    [[nodiscard]] Time setup(const WaitingJob& job) const override { return setups_.time(tool_, *job.place->work); }
    [[nodiscard]] Time mean_time() const override { return means().time; }
    [[nodiscard]] Time mean_setup() const override { return means().setup; }
    [[nodiscard]] Time timer_slack(const WaitingJob& job) const override;
    [[nodiscard]] std::optional<NextStep> next_step(const WaitingJob& job) const override;
    [[nodiscard]] std::span<const Arrival> arrivals_before(Time limit) const override;

private:
    struct Means {
        Time time;
        Time setup;
    };

    [[nodiscard]] const Means& means() const;
    void require_forecasts() const;

    const FabTables& fab_;
    const ToolSetups& setups_;
    const Forecasts& forecasts_;
    Station* station_ = nullptr;
    ToolId tool_{};
    Time now_{};
    mutable std::optional<Means> means_;
    mutable std::vector<Arrival> arrivals_;
};

}  // namespace lotflow
