#include <deque>

#include "properties/checker/evidence.hpp"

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
        for (const Trace::Operation* operation : events_of(evidence_.trace.operations, here_.job)) {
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

    [[nodiscard]] bool may_do(std::uint32_t step) const {
        return here_.step <= step && step <= here_.last_step && tasks_[step].step->sample > 0;
    }

    /// A return leads to an earlier step, so an instant operation of the step that the job stands at comes before it.
    [[nodiscard]] bool comes_first(const Trace::Recirculation& back, const Trace::Operation& operation) const {
        if (back.time != operation.taken) return back.time < operation.taken;
        return operation.taken < operation.end || !may_do(operation.step);
    }

    /// `origins` are the steps whose machines it may come from; null for the fab's entrance.
    void set_out(std::uint32_t next, Time when, std::vector<const Task*> origins) {
        origins_ = std::move(origins);
        here_ = {.job = here_.job, .next = next, .left = when, .step = next, .last_step = next};
        while (here_.step < tasks_.size() && tasks_[here_.step].step->sample == 0) ++here_.step;
        while (here_.last_step < tasks_.size() && tasks_[here_.last_step].step->sample < 1) ++here_.last_step;
    }

    [[nodiscard]] Range arrival() const {
        std::optional<Range> move;
        for (std::uint32_t step = here_.step; step <= here_.last_step && step < tasks_.size(); ++step) {
            for (const Task* origin : origins_) {
                const Range leg =
                    origin == nullptr ? Range{} : transport_between(evidence_.scenario, *origin, tasks_[step]);
                move = either(move.value_or(leg), leg);
            }
        }
        return move.value_or(Range{}) + here_.left;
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
        here_.arrival = arrival();
        expect(when == here_.left || when >= here_.arrival.low, when, "leaves a queue before it is there");
        end_visit(when);
    }

    void work(const Trace::Operation& operation) {
        here_.step = here_.last_step = operation.step;
        expect(arrival().holds(operation.arrival), operation.taken, "has a wrong arrival time");
        expect(operation.taken >= operation.arrival, operation.taken, "leaves a queue before it is there");
        here_.arrival = exactly(operation.arrival);
        here_.operation = &operation;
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
            origins.push_back(&tasks_[step]);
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
            here_.arrival = arrival();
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
