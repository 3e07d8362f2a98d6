#include <algorithm>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// What a job's past says about one of its timers.
struct Watch {
    const Span* span = nullptr;
    /// The latest start that is on time. Empty while there is no clock to measure a start against.
    std::optional<Range> deadline{};
    bool running = false;
    /// The job may have skipped the timed step.
    bool maybe_dropped = false;
    int returns = 0;
    /// Those that may have been its own or another timer's.
    int doubtful_returns = 0;

    [[nodiscard]] bool may_expire() const { return running && span->can_expire(returns); }
    [[nodiscard]] bool must_expire() const {
        return running && !maybe_dropped && span->can_expire(returns + doubtful_returns);
    }
    [[nodiscard]] bool scraps() const { return span->timer.on_expiry == OnExpiry::scrap; }
    void drop() {
        deadline.reset();
        running = false;
    }
};

class TimerAudit {
public:
    TimerAudit(Evidence& evidence, std::size_t job, TimerTally& tally) : evidence_(evidence), tally_(tally) {
        const Itinerary& itinerary = evidence.itineraries[job];
        for (const Span& span : itinerary.spans) {
            Watch& watch = watches_.emplace_back(Watch{.span = &span, .running = itinerary.begins_within(span)});
            if (watch.running) watch.deadline = exactly(evidence.jobs[job].ready + span.timer.limit);
        }
    }

    void audit(const Visit& visit) {
        note_skips(visit);
        for (const Watch& watch : watches_) {
            if (!watch.must_expire()) continue;
            const Time deadline = watch.deadline->high;
            const Time after_move = deadline < visit.left ? visit.left : std::max(deadline, visit.arrival.high);
            expect(visit.until <= (visit.operation != nullptr ? deadline : after_move), visit,
                   "overruns a timer that should expire");
        }
        if (visit.operation != nullptr) audit_start(visit, *visit.operation);
        if (visit.rework != nullptr) audit_rework(visit, *visit.rework);
        if (visit.sent_back != nullptr) audit_return(visit, *visit.sent_back);
        if (visit.scrapped) {
            const auto is_cause = [&](const Watch& watch) { return watch.scraps() && is_due(watch, visit.until); };
            expect(std::ranges::any_of(watches_, is_cause), visit, "is scrapped without cause");
        }
        if ((visit.scrapped || visit.sent_back != nullptr) && counts_end(evidence_.scenario, visit.until)) {
            ++tally_.checks;
            ++tally_.violations;
        }
    }

private:
    void expect(bool holds, const Visit& visit, const char* fault) {
        evidence_.expect(holds, visit.job, visit.until, fault);
    }

    static bool is_due(const Watch& watch, Time now) { return watch.may_expire() && watch.deadline->low <= now; }
    static bool is_overdue(const Watch& watch, Time now) { return watch.must_expire() && watch.deadline->high < now; }

    void note_skips(const Visit& visit) {
        for (Watch& watch : watches_) {
            const std::uint32_t timed = watch.span->timed_step;
            // A timer that expired in process acts before any step is skipped.
            if (timed < visit.next || timed >= visit.last_step || is_overdue(watch, visit.left)) continue;
            watch.maybe_dropped = true;
            if (visit.operation != nullptr) watch.running = false;
        }
    }

    /// A setup holds its step's timers off only until it is due to end.
    void audit_delayed_setup(const Visit& visit, const Trace::Operation& operation) {
        const auto left = evidence_.left_setup.find(&operation);
        const Time stayed =
            left == evidence_.left_setup.end() ? std::min(operation.start, evidence_.trace.end) : left->second;
        for (const Watch& watch : watches_) {
            if (watch.span->timed_step != visit.step || !watch.must_expire()) continue;
            expect(stayed <= std::max(watch.deadline->high, operation.taken + operation.setup), visit,
                   "overruns a timer in a delayed setup");
        }
    }

    void audit_start(const Visit& visit, const Trace::Operation& operation) {
        audit_delayed_setup(visit, operation);
        if (operation.start == kNever || evidence_.left_setup.contains(&operation)) return;
        Range violation;
        for (Watch& watch : watches_) {
            if (watch.span->timed_step == visit.step && watch.deadline) {
                violation = violation + lateness(watch, operation);
                watch.running = false;
            } else if (watch.span->from == visit.step && operation.end != kNever) {
                watch.deadline = clock_start(watch.span->timer, operation) + watch.span->timer.limit;
                watch.running = true;
                watch.maybe_dropped = false;
            }
        }
        expect(violation.holds(operation.timer_violation), visit, "has a wrong timer violation");
    }

    Range lateness(const Watch& watch, const Trace::Operation& operation) {
        const Time start = operation.start;
        const Range late = longer_of({start - watch.deadline->high, start - watch.deadline->low}, Range{});
        if (counts_start(evidence_.scenario, operation)) {
            ++tally_.checks;
            tally_.violations += late.low > Time::zero() ? 1 : 0;
            tally_.exact &= late.exact() || late.low > Time::zero();
        }
        return late;
    }

    [[nodiscard]] Range clock_start(const Timer& timer, const Trace::Operation& operation) const {
        if (timer.starts == ClockStart::batch_end ||
            evidence_.started(evidence_.batches.at(operation.batch)).size() == 1) {
            return exactly(operation.end);
        }
        const Time length = evidence_.length(operation);
        return evidence_.task(operation).own.at_most(length) + (operation.end - length);
    }

    void stop_clocks_from(std::uint32_t step) {
        for (Watch& watch : watches_) {
            if (watch.span->from >= step) watch.drop();
        }
    }

    void audit_rework(const Visit& visit, const Trace::Rework& rework) {
        for (const Watch& watch : watches_) {
            expect(!is_overdue(watch, rework.time), visit, "is reworked though a timer has expired");
        }
        stop_clocks_from(rework.back_to);
    }

    /// Counts the return for the first listed timer that explains it. One that expired earlier comes before one just
    /// due, unless a setup held both off.
    bool find_cause(const Trace::Recirculation& back, bool is_in_setup) {
        std::vector<Watch*> causes;
        for (Watch& watch : watches_) {
            const bool fits = watch.span->from == back.back_to && watch.span->timed_step == back.timed_step;
            if (fits && !watch.scraps() && is_due(watch, back.time)) causes.push_back(&watch);
        }
        const auto is_sure = [](const Watch* one) { return one->deadline->exact() && one->doubtful_returns == 0; };
        if (causes.size() > 1 && (is_in_setup || !std::ranges::all_of(causes, is_sure))) {
            for (Watch* cause : causes) ++cause->doubtful_returns;
        } else if (!causes.empty()) {
            const auto early = std::ranges::find_if(causes, [&](Watch* one) { return one->deadline->low < back.time; });
            ++(early == causes.end() ? causes.front() : *early)->returns;
        }
        return !causes.empty();
    }

    void audit_return(const Visit& visit, const Trace::Recirculation& back) {
        for (const Watch& watch : watches_) {
            expect(!is_overdue(watch, back.time) || (!watch.scraps() && watch.span->from >= back.back_to), visit,
                   "is sent back though a graver timer has expired");
        }
        expect(find_cause(back, visit.is_in_setup), visit, "is sent back without cause");
        stop_clocks_from(back.back_to);
    }

    Evidence& evidence_;
    TimerTally& tally_;
    std::vector<Watch> watches_;
};

}  // namespace

TimerTally tally_timers(Evidence& evidence) {
    TimerTally tally;
    for (std::size_t job = 0; job < evidence.journeys.size(); ++job) {
        TimerAudit audit{evidence, job, tally};
        for (const Visit& visit : evidence.journeys[job]) audit.audit(visit);
    }
    return tally;
}

void check_timers(Evidence& evidence) { std::ignore = tally_timers(evidence); }

}  // namespace lotflow::properties
