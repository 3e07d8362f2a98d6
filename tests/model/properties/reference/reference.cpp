#include "tests/model/properties/reference/reference.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <stdexcept>
#include <utility>

#include "tests/model/properties/reference/offers.hpp"

namespace lotflow::properties {
namespace {

using State = Lot::State;

class Reference {
public:
    explicit Reference(const Case& input)
        : scenario_(input.scenario), itineraries_(itineraries_of(scenario_, scenario_.jobs)) {
        for (const Job& job : scenario_.jobs) trace_.jobs.push_back({job.id, job.ready, job.due, job.weight, {}, {}});
        for (const std::uint32_t index : input.sequence) {
            Lot lot{index, &scenario_.jobs[index], &itineraries_[index], lots_.size()};
            for (const Span& span : lot.itinerary->spans) lot.clocks.push_back({.span = &span});
            for (; lot.step < lot.itinerary->first_step; ++lot.step) lot.machines_seen.insert(lot.task().machine);
            lots_.push_back(lot);
        }
    }

    Trace run() && {
        while (std::ranges::count(lots_, State::gone, &Lot::state) < std::ssize(lots_)) {
            do {
                changed_ = false;
                apply_ends_and_arrivals();
                start_free_machines();
                expire_due_timers();
            } while (changed_);
            if (const Time next = next_instant(); next != kNever) {
                now_ = next;
            } else {
                start_first_held_batch();
            }
        }
        return std::move(trace_);
    }

private:
    void apply_ends_and_arrivals() {
        for (Lot& lot : lots_) {
            if (lot.state == State::unreleased && lot.job->ready == now_) release(lot);
            if (lot.state == State::working && lot.end == now_) finish(lot);
        }
    }

    void start_free_machines() {
        for (std::uint32_t machine = 0; machine < scenario_.machines.size(); ++machine) {
            while (const auto tool = free_tool(machine)) {
                const std::vector<Offer> offers = offers_to(machine, *tool);
                const auto best =
                    std::ranges::find_if(offers, [&](const Offer& offer) { return offer.held_until <= now_; });
                if (best == offers.end()) break;
                start(*best, machine, *tool);
            }
        }
    }

    void expire_due_timers() {
        for (Lot& lot : lots_) {
            for (Clock& clock : lot.clocks) clock.expired |= clock.pending() && clock.deadline <= now_;
            if (lot.state == State::waiting) obey_expired_timers(lot);
        }
    }

    Time next_instant() {
        Time next = kNever;
        for (const Lot& lot : lots_) {
            if (lot.state == State::unreleased) next = std::min(next, lot.job->ready);
            if (lot.state == State::working) next = std::min(next, lot.end);
            for (const Clock& clock : lot.clocks) next = std::min(next, clock.pending() ? clock.deadline : kNever);
        }
        for (std::uint32_t machine = 0; machine < scenario_.machines.size(); ++machine) {
            const auto tool = free_tool(machine);
            if (!tool) continue;
            for (const Offer& offer : offers_to(machine, *tool)) next = std::min(next, offer.held_until);
        }
        return next;
    }

    void start_first_held_batch() {
        for (std::uint32_t machine = 0; machine < scenario_.machines.size(); ++machine) {
            const std::vector<Offer> offers = offers_to(machine, 0);
            if (!offers.empty()) return start(offers.front(), machine, 0);
        }
        if (std::ranges::any_of(lots_, [](const Lot& lot) { return lot.state != State::gone; })) {
            throw std::runtime_error("the reference simulator is deadlocked");
        }
    }

    std::vector<Offer> offers_to(std::uint32_t machine, std::uint32_t tool) {
        return offers_of({scenario_.machines[machine], now_, set_up_for_[{machine, tool}]}, machine, lots_);
    }

    [[nodiscard]] std::optional<std::uint32_t> free_tool(std::uint32_t machine) const {
        for (std::uint32_t tool = 0; std::cmp_less(tool, scenario_.machines[machine].count); ++tool) {
            const auto is_on_it = [&](const Lot& lot) {
                return lot.state == State::working && lot.task().machine == machine && lot.tool == tool;
            };
            if (std::ranges::none_of(lots_, is_on_it)) return tool;
        }
        return std::nullopt;
    }

    void release(Lot& lot) {
        for (Clock& clock : lot.clocks) {
            if (!lot.itinerary->begins_within(*clock.span)) continue;
            clock.deadline = now_ + clock.span->timer.limit;
            clock.running = true;
        }
        enqueue(lot, lot.step);
    }

    void enqueue(Lot& lot, std::uint32_t step) {
        lot.state = State::waiting;
        lot.step = step;
        lot.arrival = now_;
        changed_ = true;
    }

    void leave(Lot& lot, std::optional<Time> Trace::Job::*how) {
        trace_.jobs[lot.index].*how = now_;
        lot.state = State::gone;
        lot.clocks.clear();
        changed_ = true;
    }

    void start(const Offer& offer, std::uint32_t machine, std::uint32_t tool) {
        const Task& lead = offer.lots.front()->task();
        const Task* last = std::exchange(set_up_for_[{machine, tool}], &lead);
        const Time start = now_ + setup_between(scenario_.machines[machine], last, lead);
        Time end = start;
        for (const Lot* lot : offer.lots) end = std::max(end, start + lot->task().time);
        for (Lot* lot : offer.lots) {
            lot->state = State::working;
            lot->start = start;
            lot->end = end;
            lot->tool = tool;
            lot->machines_seen.insert(machine);
            trace_.operations.push_back({lot->index, lot->step, lot->task().name, machine, tool, batch_count_,
                                         lot->arrival, now_, start, end, end, stop_clocks(*lot), kNever, start - now_});
        }
        ++batch_count_;
        changed_ = true;
    }

    void finish(Lot& lot) {
        if (lot.step + 1 == lot.itinerary->tasks.size()) return leave(lot, &Trace::Job::completion);
        start_clocks(lot);
        enqueue(lot, lot.step + 1);
        obey_expired_timers(lot);
    }

    void start_clocks(Lot& lot) const {
        for (Clock& clock : lot.clocks) {
            if (clock.span->from != lot.step) continue;
            const Timer& timer = clock.span->timer;
            clock.deadline = (timer.starts == ClockStart::own_time ? lot.start + lot.task().time : now_) + timer.limit;
            clock.running = true;
            clock.expired = clock.pending() && clock.deadline < now_;
        }
    }

    /// Returns the violation.
    static Time stop_clocks(Lot& lot) {
        Time violation{};
        for (Clock& clock : lot.clocks) {
            if (clock.span->timed_step != lot.step) continue;
            violation += lot.start - std::min(lot.start, clock.deadline);
            clock.running = false;
        }
        return violation;
    }

    void obey_expired_timers(Lot& lot) {
        Clock* cause = nullptr;
        for (Clock& clock : lot.clocks) {
            if (!clock.expired) continue;
            if (clock.span->timer.on_expiry == OnExpiry::scrap) return leave(lot, &Trace::Job::scrapped);
            if (cause == nullptr || clock.span->from < cause->span->from) cause = &clock;
        }
        if (cause == nullptr) return;
        ++cause->returns;
        for (Clock& clock : lot.clocks) {
            if (clock.span->from >= cause->span->from) clock.running = clock.expired = false;
        }
        trace_.recirculations.push_back({lot.index, now_, cause->span->timed_step, cause->span->from});
        enqueue(lot, cause->span->from);
    }

    const Scenario& scenario_;
    std::vector<Itinerary> itineraries_;
    /// In sequence order.
    std::vector<Lot> lots_;
    /// By machine and tool.
    std::map<std::pair<std::uint32_t, std::uint32_t>, const Task*> set_up_for_;
    Time now_{};
    bool changed_ = false;
    std::uint64_t batch_count_ = 0;
    Trace trace_;
};

}  // namespace

Case within_reference(Case input) {
    for (Machine& machine : input.scenario.machines) {
        std::erase_if(machine.dispatch, [](const Choice& rule) { return !knows_rule(rule.name); });
        if (looks_ahead(machine)) machine.batch.policy = Batching{}.policy;
    }
    return input;
}

Trace reference_trace(const Case& input) { return Reference{input}.run(); }

}  // namespace lotflow::properties
