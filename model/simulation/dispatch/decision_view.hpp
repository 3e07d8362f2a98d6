#pragma once
#include <optional>

#include "model/simulation/dispatch/workspace.hpp"
#include "model/simulation/floor/floor.hpp"

namespace lotflow {

/// One tool's decision, while it lasts. It answers the questions of rules and policies about the run.
class DecisionView final : public ShopView {
public:
    DecisionView(Floor& on, Workspace& in, Station& at, std::uint32_t number)
        : floor(on), room(in), station(at), tool(number) {}

    [[nodiscard]] Time now() const override { return floor.now; }
    [[nodiscard]] Time setup(const WaitingJob& job) const override { return setup_for(*job.place->work); }
    [[nodiscard]] Time mean_time() const override { return means().time; }
    [[nodiscard]] Time mean_setup() const override { return means().setup; }
    [[nodiscard]] Time timer_slack(const WaitingJob& job) const override;
    [[nodiscard]] std::optional<NextStep> next_step(const WaitingJob& job) const override;
    [[nodiscard]] std::span<const Arrival> arrivals_before(Time limit) const override;
    /// Throws std::logic_error unless the machine looks ahead.
    [[nodiscard]] const Forecasts& forecasts() const;

    Floor& floor;
    Workspace& room;
    Station& station;
    /// Within its machine.
    const std::uint32_t tool;

private:
    struct Means {
        Time time;
        Time setup;
    };

    [[nodiscard]] Time setup_for(const Work& work) const;
    [[nodiscard]] const Means& means() const;

    mutable std::optional<Means> means_;
};

}  // namespace lotflow
