#include "model/validation/raw_values.hpp"

#include "model/validation/checker.hpp"

namespace lotflow::validation {
namespace {

class RawValues {
public:
    explicit RawValues(Diagnostics& diagnostics) : check_(diagnostics) {}

    bool are_sound(const Scenario& scenario) {
        const Source& source = scenario.source;
        at_most(TimeUnit::days, scenario.time_unit, source, "time_unit");
        if (const Time start = scenario.start.value_or(Date{}).time_since_epoch();
            start < -kMaxTime || start > kMaxTime) {
            is_sound_ = false;
            check_.error(source.of("start"), "the start is more than 36,000 years away");
        }
        for (const Machine& machine : scenario.machines) check_machine(machine);
        for (const Route& route : scenario.routes) check_steps(route.steps);
        for (const Job& job : scenario.jobs) check_steps(job.steps);
        for (const Objective objective : scenario.objectives)
            at_most(kAllObjectives.back(), objective, source, "objectives");
        const OptimizerSettings& search = scenario.optimizer;
        if (search.keys) at_most(ScheduleKeys::none, *search.keys, search.source, "keys");
        for (const Constraint& constraint : search.constraints)
            at_most(kAllObjectives.back(), constraint.objective, search.source, "constraints");
        return is_sound_;
    }

private:
    template <class Enumeration>
    void at_most(Enumeration last, Enumeration value, const Source& source, std::string_view key) {
        if (value <= last) return;
        is_sound_ = false;
        check_.error(source.of(key), "'{}' holds the number {}, which stands for none of its values", key,
                     static_cast<int>(value));
    }

    void check_machine(const Machine& machine) {
        at_most(BatchUnit::wafers, machine.batch.unit, machine.batch.source, "unit");
        at_most(ToolOrder::longest_idle, machine.tool_order, machine.source, "tool_order");
        if (const std::optional<Setups>& setup = machine.setup)
            at_most(ToolChoice::least_setup, setup->tool_choice, setup->source, "tool_choice");
    }

    void check_steps(const std::vector<Step>& steps) {
        for (const Step& step : steps) {
            at_most(TimePer::batch, step.per, step.source, "per");
            for (const Timer& timer : step.timers) {
                at_most(ClockStart::own_time, timer.starts, timer.source, "starts");
                at_most(OnExpiry::scrap, timer.on_expiry, timer.source, "on_expiry");
            }
        }
    }

    Checker check_;
    bool is_sound_ = true;
};

}  // namespace

bool check_raw_values(const Scenario& scenario, Diagnostics& diagnostics) {
    return RawValues(diagnostics).are_sound(scenario);
}

}  // namespace lotflow::validation
