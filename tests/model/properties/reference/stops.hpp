#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/results/trace.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow::properties::reference {

/// The breakdowns, maintenance and shifts of one tool.
class Stops {
public:
    /// Each stop is added to the log as it begins.
    Stops(const Scenario& scenario, std::uint32_t machine, std::uint32_t tool, std::vector<Trace::Stop>& log);

    /// Ends and begins what is due. A `busy` tool could not take its next lot.
    void update(Time now, bool busy);
    /// Begins the breakdown or the maintenance that has been waiting, if it can.
    void begin_outage(Time now, bool busy);
    void count_wafers(int wafers);

    /// Whether the tool may take no lot.
    [[nodiscard]] bool stopped() const { return outage_ || off_shift_; }
    /// Whether its running work stands still.
    [[nodiscard]] bool halted() const;
    /// The next instant at which a stop ends or falls due.
    [[nodiscard]] Time next_change(Time now) const;

private:
    struct Service {
        const Maintenance* plan = nullptr;
        std::optional<std::int64_t> due_at_wafers{};
        /// So one that falls due again meanwhile is done once.
        bool waiting = false;
    };

    struct Appointment {
        enum class Kind : std::uint8_t { failure, service, end_of_outage };

        Time time{};
        Kind kind = Kind::failure;
        std::size_t service = 0;
    };

    void keep(Appointment appointment);
    void begin(StopKind kind, Time now, Time end);

    const Machine* settings_;
    std::uint32_t machine_;
    std::uint32_t tool_;
    std::vector<Trace::Stop>* log_;
    /// In the order in which they were made, which is their order within an instant.
    std::vector<Appointment> diary_;
    std::vector<Service> services_;
    std::int64_t wafers_ = 0;
    bool failure_waits_ = false;
    /// A breakdown or a maintenance; never both.
    std::optional<StopKind> outage_;
    bool off_shift_ = false;
};

}  // namespace lotflow::properties::reference
