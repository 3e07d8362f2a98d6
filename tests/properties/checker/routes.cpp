#include <deque>

#include "properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// Merges one job's operations and returns into visits. A return always leads to an earlier step, so an operation of
/// the step that the job stands at comes before any return, even at one instant.
class Follower {
public:
    Follower(Evidence& evidence, std::uint32_t job)
        : evidence_(evidence), here_{.job = job, .arrival = evidence.scenario.jobs[job].ready} {
        for (const Trace::Recirculation& back : evidence.trace.recirculations) {
            if (back.job == job) returns_.push_back(&back);
        }
    }

    std::vector<Visit> follow() && {
        for (const Trace::Operation& operation : evidence_.trace.operations) {
            if (operation.job != here_.job) continue;
            while (here_.step > operation.step && !returns_.empty()) go_back();
            if (!expect(here_.step == operation.step, operation.start, "runs its steps out of order")) return {};
            work(operation);
        }
        while (!returns_.empty()) go_back();
        leave();
        return std::move(visits_);
    }

private:
    bool expect(bool condition, Time when, const char* fault) {
        return evidence_.expect(condition, here_.job, when, fault);
    }

    void move_on(Time until, std::uint32_t step, Time arrival) {
        expect(until >= here_.arrival, until, "leaves a queue before it is there");
        here_.until = until;
        visits_.push_back(here_);
        here_ = {.job = here_.job, .step = step, .arrival = arrival};
    }

    void work(const Trace::Operation& operation) {
        expect(operation.arrival == here_.arrival, operation.start, "has a wrong arrival time");
        here_.operation = &operation;
        move_on(operation.taken, operation.step + 1, operation.end);
    }

    void go_back() {
        const Trace::Recirculation& back = *returns_.front();
        returns_.pop_front();
        expect(back.back_to < here_.step && here_.step <= back.timed_step && !finished(), back.time,
               "is sent back from outside the timer's span");
        here_.sent_back = &back;
        move_on(back.time, back.back_to, back.time);
    }

    void leave() {
        const Trace::Job& job = evidence_.trace.jobs[here_.job];
        if (finished()) {
            expect(job.completion == here_.arrival && !job.scrapped, here_.arrival, "does not complete as it ends");
        } else if (job.scrapped && !job.completion) {
            move_on(*job.scrapped, here_.step, *job.scrapped);
        } else {
            expect(false, here_.arrival, "is lost before the end of its route");
        }
    }

    [[nodiscard]] bool finished() const { return here_.step >= evidence_.itineraries[here_.job].tasks.size(); }

    Evidence& evidence_;
    Visit here_;
    std::deque<const Trace::Recirculation*> returns_;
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
