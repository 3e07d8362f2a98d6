#include <algorithm>
#include <deque>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

/// What is left to do of one kind of maintenance on one tool.
struct Backlog {
    const Maintenance* plan = nullptr;
    std::deque<Time> due{};
    /// The first fell due just as the last stop began, and so may have been done with it.
    bool first_may_be_done = false;
};

class StopAudit {
public:
    StopAudit(Evidence& evidence, const Tool& tool)
        : evidence_(evidence), tool_(tool), machine_(*tool.machine), end_(evidence.trace.end) {}

    void audit() {
        audit_overlaps();
        audit_shifts();
        audit_breakdowns();
        audit_maintenance();
    }

private:
    bool expect(bool holds, Time when, const char* fault) { return evidence_.expect(holds, tool_, when, fault); }

    [[nodiscard]] std::vector<Interval> stops(StopKind kind) const {
        std::vector<Interval> found;
        for (const Trace::Stop& stop : tool_.stops) {
            if (stop.kind == kind) found.push_back({stop.start, stop.end});
        }
        return found;
    }

    void audit_overlaps() {
        Time back{};
        for (const Trace::Stop& stop : tool_.stops) {
            for (const Batch& batch : tool_.batches) {
                const Trace::Operation& lead = *batch.front();
                if (stop.kind == StopKind::maintenance) {
                    expect(lead.tool_freed <= stop.start || stop.start <= lead.taken, stop.start,
                           "is maintained in the middle of a job");
                    if (lead.tool_freed == stop.start) continue;
                }
                expect(lead.taken < stop.start || stop.end <= lead.taken, lead.taken,
                       "takes a job while it is stopped");
            }
            if (stop.kind == StopKind::off_shift) continue;
            expect(back <= stop.start, stop.start, "has two stops at once");
            back = stop.end;
        }
    }

    void audit_shifts() {
        std::vector<Interval> work;
        if (!machine_.shifts) work.push_back({Time::zero(), end_});
        for (Time day{}; machine_.shifts && day < end_; day += machine_.shifts->period) {
            for (const Shifts::Window shift : machine_.shifts->work) work.push_back({day + shift.from, day + shift.to});
        }
        std::vector<Interval> off = stops(StopKind::off_shift);
        for (const Interval shift : work) {
            expect(std::ranges::none_of(off, [&](Interval stop) { return stop.overlap(shift) > Time::zero(); }),
                   shift.from, "is off during a shift");
        }
        off.insert(off.end(), work.begin(), work.end());
        for (const Interval gap : gaps(off, {Time::zero(), end_})) expect(false, gap.from, "is on between shifts");
    }

    void audit_breakdowns() {
        const std::vector<Interval> failures = stops(StopKind::breakdown);
        if (!machine_.breakdowns) {
            expect(failures.empty(), {}, "fails though it cannot");
            return;
        }
        const Breakdowns& plan = *machine_.breakdowns;
        const std::vector<Interval> maintained = stops(StopKind::maintenance);
        Range due = range_of(plan.first.value_or(plan.between));
        const auto latest = [&] {
            const auto running = std::ranges::find_if(maintained, [&](Interval stop) { return stop.holds(due.high); });
            return running == maintained.end() ? due.high : running->to;
        };
        for (const Interval failure : failures) {
            expect(due.low <= failure.from && failure.from <= latest(), failure.from, "fails at the wrong time");
            expect(range_of(plan.repair).holds(failure.to - failure.from), failure.from,
                   "has a repair of the wrong length");
            due = range_of(plan.between) + failure.to;
        }
        expect(latest() >= end_, due.high, "misses a failure");
    }

    [[nodiscard]] Backlog backlog_of(const Maintenance& plan) const {
        Backlog backlog{&plan};
        const auto staggered = [&](auto first) { return first * (tool_.index + 1) / machine_.count; };
        if (plan.every) {
            for (Time due = staggered(plan.first.value_or(*plan.every)); due <= end_; due += *plan.every) {
                backlog.due.push_back(due);
            }
            return backlog;
        }
        std::int64_t left = staggered(plan.first_wafers.value_or(*plan.every_wafers));
        for (const Batch& batch : tool_.batches) {
            for (const Trace::Operation* member : evidence_.started(batch)) left -= evidence_.jobs[member->job].wafers;
            if (left <= 0) backlog.due.push_back(batch.front()->tool_freed);
            while (left <= 0) left += *plan.every_wafers;
        }
        return backlog;
    }

    /// Only the job that was running when it fell due, and other stops, may put maintenance off.
    void expect_no_delay(const Backlog& backlog, Time until) {
        const std::size_t first = backlog.first_may_be_done ? 1 : 0;
        if (first >= backlog.due.size()) return;
        const Time due = backlog.due[first];
        std::vector<Interval> excuses = stops(StopKind::breakdown);
        for (const Interval stop : stops(StopKind::maintenance)) excuses.push_back(stop);
        for (const Batch& batch : tool_.batches) {
            if (batch.front()->taken < due) excuses.push_back({batch.front()->taken, batch.front()->tool_freed});
        }
        expect(gaps(excuses, {due, until}).empty(), due, "puts off its maintenance");
    }

    void audit_maintenance() {
        std::vector<Backlog> backlogs;
        for (const Maintenance& plan : machine_.maintenance) backlogs.push_back(backlog_of(plan));
        for (const Interval stop : stops(StopKind::maintenance)) {
            const auto cause = std::ranges::find_if(backlogs, [&](const Backlog& backlog) {
                return !backlog.due.empty() && backlog.due.front() <= stop.from &&
                       range_of(backlog.plan->duration).holds(stop.to - stop.from);
            });
            if (!expect(cause != backlogs.end(), stop.from, "has maintenance that is not due")) return;
            expect_no_delay(*cause, stop.from);
            cause->due.pop_front();
            std::erase_if(cause->due, [&](Time due) { return due < stop.from; });
            while (cause->due.size() > 1 && cause->due[1] == stop.from) cause->due.pop_front();
            cause->first_may_be_done = !cause->due.empty() && cause->due.front() == stop.from;
        }
        for (const Backlog& backlog : backlogs) expect_no_delay(backlog, end_);
    }

    Evidence& evidence_;
    const Tool& tool_;
    const Machine& machine_;
    Time end_;
};

}  // namespace

void check_stops(Evidence& evidence) {
    for (const std::vector<Tool>& tools : evidence.tools) {
        for (const Tool& tool : tools) StopAudit{evidence, tool}.audit();
    }
}

}  // namespace lotflow::properties
