#include <algorithm>

#include "properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// What a job's past says about one of its timers.
struct Watch {
    const Span* span = nullptr;
    /// The latest start that is on time.
    Time deadline{};
    bool running = false;
    int returns = 0;

    [[nodiscard]] bool threatens() const { return running && span->can_expire(returns); }
    [[nodiscard]] bool scraps() const { return span->timer.on_expiry == OnExpiry::scrap; }
};

class TimerAudit {
public:
    TimerAudit(Evidence& evidence, const Itinerary& itinerary) : evidence_(evidence) {
        for (const Span& span : itinerary.spans) watches_.push_back({.span = &span});
    }

    void audit(const Visit& visit) {
        for (const Watch& watch : watches_) {
            const Time last_moment =
                visit.operation != nullptr ? watch.deadline : std::max(watch.deadline, visit.arrival);
            expect(!watch.threatens() || visit.until <= last_moment, visit, "overruns a timer that should expire");
        }
        if (visit.operation != nullptr) {
            audit_start(visit, *visit.operation);
        } else if (visit.sent_back != nullptr) {
            audit_return(visit, *visit.sent_back);
        } else {
            const auto is_cause = [&](const Watch& watch) { return watch.scraps() && is_due(watch, visit); };
            expect(std::ranges::any_of(watches_, is_cause), visit, "is scrapped without cause");
        }
    }

private:
    void expect(bool holds, const Visit& visit, const char* fault) {
        evidence_.expect(holds, visit.job, visit.until, fault);
    }

    static bool is_due(const Watch& watch, const Visit& visit) {
        return watch.threatens() && watch.deadline <= visit.until;
    }
    static bool is_overdue(const Watch& watch, const Visit& visit) {
        return watch.threatens() && watch.deadline < visit.until;
    }

    void audit_start(const Visit& visit, const Trace::Operation& operation) {
        Time violation{};
        for (Watch& watch : watches_) {
            if (watch.span->timed_step == visit.step) {
                violation += std::max(operation.start - watch.deadline, Time::zero());
                watch.running = false;
            } else if (watch.span->from == visit.step) {
                const bool own = watch.span->timer.starts == ClockStart::own_time;
                watch.deadline =
                    (own ? operation.start + evidence_.task(visit).time : operation.end) + watch.span->timer.limit;
                watch.running = true;
            }
        }
        expect(violation == operation.timer_violation, visit, "has a wrong timer violation");
    }

    /// The first listed timer that explains the return. One that expired in process comes before one just due.
    Watch* cause_of(const Visit& visit, const Trace::Recirculation& back) {
        for (const auto has_expired : {is_overdue, is_due}) {
            for (Watch& watch : watches_) {
                const bool fits = watch.span->from == back.back_to && watch.span->timed_step == back.timed_step;
                if (fits && !watch.scraps() && has_expired(watch, visit)) return &watch;
            }
        }
        return nullptr;
    }

    void audit_return(const Visit& visit, const Trace::Recirculation& back) {
        Watch* cause = cause_of(visit, back);
        expect(cause != nullptr, visit, "is sent back without cause");
        for (Watch& watch : watches_) {
            expect(!is_overdue(watch, visit) || (!watch.scraps() && watch.span->from >= back.back_to), visit,
                   "is sent back though a graver timer has expired");
            if (watch.span->from >= back.back_to) watch.running = false;
        }
        if (cause != nullptr) ++cause->returns;
    }

    Evidence& evidence_;
    std::vector<Watch> watches_;
};

}  // namespace

void check_timers(Evidence& evidence) {
    for (std::size_t job = 0; job < evidence.journeys.size(); ++job) {
        TimerAudit audit{evidence, evidence.itineraries[job]};
        for (const Visit& visit : evidence.journeys[job]) audit.audit(visit);
    }
}

}  // namespace lotflow::properties
