#include "tests/model/properties/reference/reference.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "tests/model/properties/cases/ranking.hpp"
#include "tests/model/properties/reference/dispatch.hpp"

namespace lotflow::properties {
namespace {

using namespace reference;

/// Far beyond the end of any generated case. Stops go on for ever, so a run that is stuck needs a limit.
constexpr Time kLatestEnd = std::chrono::hours{100'000};

class Reference {
public:
    explicit Reference(const Case& input) : shop_(input) {
        for (std::vector<Tool>& machine : shop_.tools) {
            for (Tool& tool : machine) tools_.push_back(&tool);
        }
    }

    Trace run() && {
        for (settle_instant(); work_remains(); settle_instant()) {
            const Time next = next_event();
            if (next == kNever && !waits_for_a_stop() && break_deadlock()) continue;
            advance_to(std::min(next, next_change_of_stops()));
        }
        std::erase_if(shop_.trace.operations, [](const Trace::Operation& done) { return done.start == kNever; });
        shop_.trace.end = shop_.now;
        return std::move(shop_.trace);
    }

private:
    void settle_instant() {
        do {
            shop_.changed = false;
            apply_ends();
            release_jobs();
            update_stops();
            for (std::uint32_t machine = 0; machine < shop_.tools.size(); ++machine) start_free_tools(shop_, machine);
            expire_due_timers();
        } while (shop_.changed);
    }

    /// Setups end first, so an operation of no length ends with its setup.
    void apply_ends() {
        for (Tool* tool : tools_at_the_end_of(Tool::State::setting_up)) shop_.start(*tool);
        for (Tool* tool : tools_at_the_end_of(Tool::State::working)) shop_.free(*tool);
        for (Lot& lot : shop_.lots) {
            if (lot.state == Lot::State::working && lot.end == lot.tools.at(lot.step)->own_time) shop_.finish(lot);
            if (lot.state == Lot::State::moving || lot.state == Lot::State::waiting) shop_.arrive(lot);
            if (lot.state == Lot::State::waiting) shop_.obey_timers(lot);
        }
    }

    /// In the order in which they began it.
    [[nodiscard]] std::vector<Tool*> tools_at_the_end_of(Tool::State state) const {
        std::vector<Tool*> done;
        for (Tool* tool : tools_) {
            if (tool->state == state && tool->busy_until == tool->own_time) done.push_back(tool);
        }
        std::ranges::sort(done, {}, &Tool::turn);
        return done;
    }

    void release_jobs() {
        for (Lot& lot : shop_.lots) {
            if (lot.state == Lot::State::unreleased && lot.job->ready == shop_.now) shop_.release(lot);
        }
    }

    void update_stops() {
        for (Tool* tool : tools_) tool->stops.update(shop_.now, tool->state != Tool::State::idle);
    }

    void expire_due_timers() {
        for (Lot& lot : shop_.lots) {
            lot.clocks.expire(shop_.now);
            if (lot.state == Lot::State::waiting) shop_.obey_timers(lot);
            if (lot.state == Lot::State::in_setup && lot.clocks.has_expired_at(lot.step)) shop_.withdraw(lot);
        }
    }

    [[nodiscard]] bool work_remains() const {
        return std::ranges::any_of(shop_.lots, [](const Lot& lot) { return lot.state != Lot::State::gone; });
    }

    /// Asked when no event is in sight: work stands still, or a queue's machine has no tool that is not stopped.
    [[nodiscard]] bool waits_for_a_stop() const {
        const auto is_busy = [](const Tool* tool) { return tool->state != Tool::State::idle; };
        if (std::ranges::any_of(tools_, is_busy) || std::ranges::any_of(shop_.lots, &Lot::in_tool)) return true;
        return std::ranges::any_of(shop_.tools, [&](const std::vector<Tool>& machine) {
            const auto waits = [&](const Lot& lot) { return lot.queued_at(machine.front().machine) != nullptr; };
            return std::ranges::none_of(machine, &Tool::free) && std::ranges::any_of(shop_.lots, waits);
        });
    }

    /// The next release, expiry, or end of a move, a setup, an operation or a hold.
    Time next_event() {
        Time next = kNever;
        const auto expect = [&](Time time) { next = std::min(next, time); };
        for (const Lot& lot : shop_.lots) {
            if (lot.state == Lot::State::gone) continue;
            if (lot.state == Lot::State::unreleased) expect(lot.job->ready);
            if (lot.state == Lot::State::working) expect(lot.tools.at(lot.step)->when(lot.end, shop_.now));
            for (const Lot::Way& way : lot.ways) expect(way.arrived ? kNever : way.arrival);
            expect(lot.clocks.next_expiry());
        }
        for (const Tool* tool : tools_) {
            if (tool->state != Tool::State::idle) expect(tool->when(tool->busy_until, shop_.now));
        }
        for (std::uint32_t machine = 0; machine < shop_.tools.size(); ++machine)
            expect(end_of_first_hold(shop_, machine));
        return next;
    }

    [[nodiscard]] Time next_change_of_stops() const {
        Time next = kNever;
        for (const Tool* tool : tools_) next = std::min(next, tool->stops.next_change(shop_.now));
        return next;
    }

    void advance_to(Time next) {
        if (next > kLatestEnd) throw std::runtime_error("the reference simulator is deadlocked");
        for (Tool* tool : tools_) {
            if (!tool->stops.halted()) tool->own_time += next - shop_.now;
        }
        shop_.now = next;
    }

    bool break_deadlock() {
        for (std::uint32_t machine = 0; machine < shop_.tools.size(); ++machine) {
            if (force_start(shop_, machine)) return true;
        }
        return false;
    }

    Shop shop_;
    /// Of all machines.
    std::vector<Tool*> tools_;
};

}  // namespace

Case within_reference(Case input) {
    for (Machine& machine : input.scenario.machines) {
        std::erase_if(machine.dispatch, [](const Choice& rule) { return !knows_rule(rule.name); });
        if (looks_ahead(machine)) machine.batch.policy = Batching{}.policy;
        // Stops bring tools back at one instant, and the manual does not say which is then the longest idle.
        if (machine.breakdowns || machine.shifts || !machine.maintenance.empty()) machine.tool_order = {};
    }
    // Nor does it say whether a step that allows one lot alone counts among those that a batch waits for.
    for_each_route(input.scenario, [](std::vector<Step>& steps) {
        for (Step& step : steps) {
            if (step.batch.max == 1) step.batch = {};
        }
    });
    return input;
}

Trace reference_trace(const Case& input) { return Reference{input}.run(); }

}  // namespace lotflow::properties
