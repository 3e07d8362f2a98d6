#include <deque>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

const std::string& location_of(const Machine& machine) {
    return machine.location.empty() ? machine.name : machine.location;
}

Range transport_between(const Scenario& scenario, const Task& from, const Task& to) {
    for (const Transport::Leg& leg : scenario.transport.times) {
        if (leg.from == location_of(scenario.machines[from.machine]) &&
            leg.to == location_of(scenario.machines[to.machine])) {
            return range_of(leg.time);
        }
    }
    return range_of(scenario.transport.default_time);
}

template <class Event>
std::deque<const Event*> events_of(const std::vector<Event>& events, std::uint32_t job) {
    std::deque<const Event*> own;
    for (const Event& event : events) {
        if (event.job == job) own.push_back(&event);
    }
    return own;
}

/// Merges one job's operations, reworks and returns into visits.
class Follower {
public:
    Follower(Evidence& evidence, std::uint32_t job)
        : evidence_(evidence),
          tasks_(evidence.itineraries[job].tasks),
          here_{.job = job},
          returns_(events_of(evidence.trace.recirculations, job)),
          reworks_(events_of(evidence.trace.reworks, job)),
          tools_(tasks_.size()) {
        set_out(evidence.itineraries[job].first_step, evidence.jobs[job].ready, {nullptr});
    }

    std::vector<Visit> follow() && {
        for (const Trace::Operation* operation : own_operations()) {
            while (!returns_.empty() && comes_first(*returns_.front(), *operation)) go_back();
            if (!expect(may_do(operation->step), operation->taken, "runs its steps out of order")) return {};
            work(*operation);
        }
        while (!returns_.empty()) go_back();
        expect(reworks_.empty(), here_.left, "is reworked after no operation");
        leave();
        return std::move(visits_);
    }

private:
    bool expect(bool condition, Time when, const char* fault) {
        return evidence_.expect(condition, here_.job, when, fault);
    }

    [[nodiscard]] std::vector<const Trace::Operation*> own_operations() const {
        std::vector<const Trace::Operation*> own;
        for (const auto& [number, batch] : evidence_.batches) {
            std::ranges::copy_if(batch, std::back_inserter(own), [&](auto* one) { return one->job == here_.job; });
        }
        return own;
    }

    [[nodiscard]] bool may_do(std::uint32_t step) const {
        return here_.step <= step && step <= here_.last_step && tasks_[step].step->sample > 0;
    }

    /// A return leads to an earlier step, so an instant operation of the step that the job stands at comes before it.
    [[nodiscard]] bool comes_first(const Trace::Recirculation& back, const Trace::Operation& operation) const {
        if (back.time != operation.taken) return back.time < operation.taken;
        return here_.is_in_setup || operation.taken < operation.end || !may_do(operation.step);
    }

    /// `origins` are the steps whose machines it may come from; null for the fab's entrance.
    void set_out(std::uint32_t next, Time when, std::vector<const Task*> origins) {
        origins_ = std::move(origins);
        here_ = {.job = here_.job, .next = next, .left = when, .step = next, .last_step = next};
        while (here_.step < tasks_.size() && tasks_[here_.step].step->sample == 0) ++here_.step;
        while (here_.last_step < tasks_.size() && tasks_[here_.last_step].step->sample < 1) ++here_.last_step;
    }

    /// From any of the origins.
    [[nodiscard]] Range arrival_at(const Task& way) const {
        std::optional<Range> move;
        for (const Task* origin : origins_) {
            const Range leg = origin == nullptr ? Range{} : transport_between(evidence_.scenario, *origin, way);
            move = either(move.value_or(leg), leg);
        }
        return move.value_or(Range{}) + here_.left;
    }

    void note_arrival() {
        std::optional<Range> first;
        for (std::uint32_t step = here_.step; step <= here_.last_step && step < tasks_.size(); ++step) {
            Range nearest = arrival_at(tasks_[step]);
            Range any = nearest;
            for (const Task& other : tasks_[step].others) {
                const Range there = arrival_at(other);
                nearest = {std::min(nearest.low, there.low), std::min(nearest.high, there.high)};
                any = either(any, there);
            }
            if (!tasks_[step].others.empty()) here_.detour = std::max(here_.detour, any.high - any.low);
            first = either(first.value_or(nearest), nearest);
        }
        here_.arrival = here_.is_in_setup ? exactly(here_.left) : first.value_or(exactly(here_.left));
    }

    void end_visit(Time until) {
        here_.until = until;
        for (std::uint32_t skipped = here_.next; skipped < here_.step; ++skipped) tools_[skipped].reset();
        if (here_.step < tasks_.size() && tasks_[here_.step].same_tool_as) {
            here_.tool = tools_[*tasks_[here_.step].same_tool_as];
        }
        visits_.push_back(here_);
    }

    /// A timer acts as an operation ends, or once the job is in the next queue.
    void end_by_timer(Time when) {
        note_arrival();
        expect(when == here_.left || when >= here_.arrival.low, when, "leaves a queue before it is there");
        end_visit(when);
    }

    void work(const Trace::Operation& operation) {
        expect(!here_.is_in_setup, here_.left, "leaves a setup without a timer's cause");
        here_.step = here_.last_step = operation.step;
        expect(arrival_at(evidence_.task(operation)).holds(operation.arrival), operation.taken,
               "has a wrong arrival time");
        expect(operation.taken >= operation.arrival, operation.taken, "leaves a queue before it is there");
        note_arrival();
        if (here_.detour == Time::zero()) here_.arrival = exactly(operation.arrival);
        here_.operation = &operation;
        if (const auto left = evidence_.left_setup.find(&operation); left != evidence_.left_setup.end()) {
            end_visit(operation.taken);
            set_out(operation.step, left->second, {&evidence_.task(operation)});
            here_.last_step = operation.step;
            here_.is_in_setup = true;
            return;
        }
        std::uint32_t next = operation.step + 1;
        if (!reworks_.empty() && reworks_.front()->time == operation.end && reworks_.front()->step == operation.step) {
            here_.rework = reworks_.front();
            reworks_.pop_front();
            next = here_.rework->back_to;
            expect(next == tasks_[operation.step].rework_to, operation.end, "is reworked against its route");
        }
        end_visit(operation.taken);
        tools_[operation.step] = operation.tool;
        set_out(next, operation.end, {&evidence_.task(operation)});
    }

    void go_back() {
        const Trace::Recirculation& back = *returns_.front();
        returns_.pop_front();
        expect(back.back_to < here_.next && here_.next <= back.timed_step && back.timed_step < tasks_.size(), back.time,
               "is sent back from outside the timer's span");
        here_.sent_back = &back;
        end_by_timer(back.time);
        std::vector<const Task*> origins = back.time == here_.left ? origins_ : std::vector<const Task*>{};
        for (std::uint32_t step = here_.step; step <= here_.last_step && step < tasks_.size(); ++step) {
            const auto add_if_nearest = [&](const Task& way) {
                if (!here_.is_in_setup && arrival_at(way).low <= here_.arrival.high) origins.push_back(&way);
            };
            add_if_nearest(tasks_[step]);
            std::ranges::for_each(tasks_[step].others, add_if_nearest);
        }
        set_out(back.back_to, back.time, origins);
    }

    void leave() {
        const Trace::Job& job = evidence_.trace.jobs[here_.job];
        const bool cut_off = evidence_.scenario.simulation.until.has_value();
        if (job.completion) {
            expect(here_.last_step >= tasks_.size(), here_.left, "is lost before the end of its route");
            expect(job.completion == here_.left && !job.scrapped, here_.left, "does not complete as it ends");
        } else if (job.scrapped) {
            here_.scrapped = true;
            end_by_timer(*job.scrapped);
        } else if (!cut_off || here_.left < evidence_.trace.end || (here_.left != kNever && !visits_.empty())) {
            if (!expect(cut_off && here_.step < tasks_.size(), here_.left, "is lost")) return;
            note_arrival();
            end_visit(evidence_.trace.end);
        }
    }

    Evidence& evidence_;
    const std::vector<Task>& tasks_;
    Visit here_;
    std::vector<const Task*> origins_;
    std::deque<const Trace::Recirculation*> returns_;
    std::deque<const Trace::Rework*> reworks_;
    /// By step, the tool that did it last.
    std::vector<std::optional<std::uint32_t>> tools_;
    std::vector<Visit> visits_;
};

}  // namespace

void follow_jobs(Evidence& evidence) {
    Time last{};
    for (const Trace::Recirculation& back : evidence.trace.recirculations) {
        evidence.expect(back.job < evidence.trace.jobs.size() && back.time >= last, back.job, back.time,
                        "has a return that is listed out of place");
        last = back.time;
    }
    for (std::uint32_t job = 0; job < evidence.trace.jobs.size(); ++job) {
        evidence.journeys.push_back(Follower{evidence, job}.follow());
    }
}

}  // namespace lotflow::properties
