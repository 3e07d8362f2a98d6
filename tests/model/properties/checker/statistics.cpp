#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "tests/model/properties/checker/checker.hpp"
#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

using Share = double Statistics::Machine::*;

/// What a tool is doing at one time. Of several states, the first here counts.
Share state_at(const Tool& tool, Time time) {
    using Machine = Statistics::Machine;
    const auto stopped = [&](StopKind kind) {
        return std::ranges::any_of(tool.stops, [&](const Trace::Stop& stop) {
            return stop.kind == kind && stop.start <= time && time < stop.end;
        });
    };
    if (stopped(StopKind::breakdown)) return &Machine::down;
    if (stopped(StopKind::maintenance)) return &Machine::maintenance;
    const bool off = stopped(StopKind::off_shift);
    if (off && tool.machine->shifts->pause) return &Machine::off_shift;
    for (const Batch& batch : tool.batches) {
        const Trace::Operation& lead = *batch.front();
        if (lead.taken <= time && time < lead.tool_freed)
            return time < lead.start ? &Machine::setup : &Machine::utilization;
    }
    return off ? &Machine::off_shift : &Machine::idle;
}

class StatisticsAudit {
public:
    StatisticsAudit(Evidence& evidence, const Statistics& reported)
        : evidence_(evidence),
          scenario_(evidence.scenario),
          reported_(reported),
          window_{scenario_.simulation.warmup, evidence.trace.end} {}

    void audit() {
        expect("the run", "span", units(reported_.span), units(window_.to - window_.from));
        if (window_.to == window_.from) return;
        audit_product(reported_.total, true);
        expect("the fab", "mean_wip", reported_.mean_wip, reported_.total.mean_wip);
        for (const Statistics::Product& product : reported_.products) audit_product(product, false);
        for (std::uint32_t machine = 0; machine < scenario_.machines.size(); ++machine) {
            audit_shares(machine);
            audit_work(machine);
            audit_queue(machine);
        }
        audit_timers();
        audit_wip_over_time();
    }

private:
    [[nodiscard]] double units(Time time) const { return in_units(time, scenario_.time_unit); }
    [[nodiscard]] double share(Interval time) const { return units(time.overlap(window_)) / units(reported_.span); }
    static double mean(double sum, double count) { return count == 0 ? std::nan("") : sum / count; }

    void expect(const std::string& subject, const char* figure, auto reported, double traced) {
        const auto value = static_cast<double>(reported);
        if (close(traced, value) || (std::isnan(traced) && std::isnan(value))) return;
        evidence_.faults.push_back(fmt::format("{} of {} is {}, but {} by the trace", figure, subject, value, traced));
    }

    void audit_product(const Statistics::Product& product, bool is_total) {
        double released = 0;
        double completed = 0;
        double scrapped = 0;
        double on_time = 0;
        double wip = 0;
        std::vector<double> cycle_times;
        for (std::size_t index = 0; index < evidence_.jobs.size(); ++index) {
            const Trace::Job& job = evidence_.trace.jobs[index];
            if (!is_total && job.product != product.name) continue;
            wip += share(evidence_.stay(job));
            released += counts_start(scenario_, job.ready) ? 1 : 0;
            scrapped += job.scrapped && counts_end(scenario_, *job.scrapped) ? 1 : 0;
            if (!job.completion || !counts_end(scenario_, *job.completion)) continue;
            ++completed;
            on_time += *job.completion <= job.due.value_or(kNever) ? 1 : 0;
            if (evidence_.itineraries[index].first_step == 0) cycle_times.push_back(units(*job.completion - job.ready));
        }
        expect(product.name, "released", product.released, released);
        expect(product.name, "completed", product.completed, completed);
        expect(product.name, "scrapped", product.scrapped, scrapped);
        expect(product.name, "throughput", product.throughput, completed / units(reported_.span));
        expect(product.name, "mean_wip", product.mean_wip, wip);
        expect(product.name, "on_time_share", product.on_time_share, mean(on_time, completed));
        audit_cycle_times(product, cycle_times);
    }

    void audit_cycle_times(const Statistics::Product& product, std::vector<double> times) {
        double sum = 0;
        for (const double time : times) sum += time;
        const auto count = static_cast<double>(times.size());
        expect(product.name, "mean_cycle_time", product.mean_cycle_time, mean(sum, count));
        if (times.empty()) return;
        std::ranges::sort(times);
        const auto expect_percentile = [&](const char* figure, double reported, double part) {
            const double exact = times[static_cast<std::size_t>(std::ceil(part * count)) - 1];
            if (std::abs(reported - exact) > 0.004 * exact + 1e-9) expect(product.name, figure, reported, exact);
        };
        expect_percentile("median_cycle_time", product.median_cycle_time, 0.5);
        expect_percentile("p90_cycle_time", product.p90_cycle_time, 0.9);
        expect_percentile("p95_cycle_time", product.p95_cycle_time, 0.95);
    }

    void audit_shares(std::uint32_t index) {
        const Machine& machine = scenario_.machines[index];
        Statistics::Machine traced;
        for (const Tool& tool : evidence_.tools[index]) {
            std::set<Time> changes{window_.to};
            for (const Trace::Stop& stop : tool.stops) changes.insert({stop.start, stop.end});
            for (const Batch& batch : tool.batches) {
                changes.insert({batch.front()->taken, batch.front()->start, batch.front()->tool_freed});
            }
            Time last{};
            for (const Time change : changes) {
                traced.*state_at(tool, last) += share({last, change}) / machine.count;
                last = change;
            }
        }
        const Statistics::Machine& reported = reported_.machines.at(index);
        expect(machine.name, "utilization", reported.utilization, traced.utilization);
        expect(machine.name, "setup", reported.setup, traced.setup);
        expect(machine.name, "down", reported.down, traced.down);
        expect(machine.name, "maintenance", reported.maintenance, traced.maintenance);
        expect(machine.name, "off_shift", reported.off_shift, traced.off_shift);
        expect(machine.name, "idle", reported.idle, traced.idle);
    }

    void audit_work(std::uint32_t index) {
        double operations = 0;
        double waits = 0;
        std::set<std::uint64_t> batches;
        for (const auto& [number, batch] : evidence_.batches) {
            if (batch.front()->machine != index || !counts_start(scenario_, batch.front()->taken)) continue;
            operations += static_cast<double>(batch.size());
            for (const Trace::Operation* done : batch) waits += units(done->taken - done->arrival);
            batches.insert(number);
        }
        const std::string& name = scenario_.machines[index].name;
        const Statistics::Machine& reported = reported_.machines.at(index);
        expect(name, "operations", reported.operations, operations);
        expect(name, "mean_wait", reported.mean_wait, mean(waits, operations));
        expect(name, "mean_batch_size", reported.mean_batch_size,
               mean(operations, static_cast<double>(batches.size())));
    }

    void audit_queue(std::uint32_t index) {
        double least = 0;
        double most = 0;
        for (const std::vector<Visit>& journey : evidence_.journeys) {
            for (const Visit& visit : journey) {
                if (visit.is_in_setup) continue;
                if (!visit.known()) {
                    most += share({visit.arrival.low, visit.until});
                } else if (visit.until > visit.left && evidence_.task_on(index, visit.job, visit.step) != nullptr) {
                    least += share({visit.arrival.low, visit.until});
                }
            }
        }
        const double reported = reported_.machines.at(index).mean_queue;
        expect(scenario_.machines[index].name, "mean_queue", reported, std::clamp(reported, least, least + most));
    }

    void audit_timers() {
        const TimerTally traced = tally_timers(evidence_);
        if (!traced.exact) return;
        std::uint64_t checks = 0;
        std::uint64_t violations = 0;
        for (const Statistics::Timer& timer : reported_.timers) {
            checks += timer.checks;
            violations += timer.violations;
        }
        expect("the timers", "checks", checks, traced.checks);
        expect("the timers", "violations", violations, traced.violations);
    }

    void audit_wip_over_time() {
        const auto parts = std::ssize(reported_.wip_over_time);
        for (std::ptrdiff_t part = 0; part < parts; part += 7) {
            const Interval time{window_.to * part / parts, window_.to * (part + 1) / parts};
            Time stays{};
            for (const Trace::Job& job : evidence_.trace.jobs) stays += evidence_.stay(job).overlap(time);
            expect("the fab", "wip_over_time", reported_.wip_over_time[part],
                   units(stays) / units(time.to - time.from));
        }
    }

    Evidence& evidence_;
    const Scenario& scenario_;
    const Statistics& reported_;
    Interval window_;
};

}  // namespace

Faults check_statistics(const Scenario& scenario, const Trace& trace, const Statistics& statistics) {
    Evidence evidence = gather_evidence(scenario, trace);
    if (evidence.faults.empty()) StatisticsAudit{evidence, statistics}.audit();
    return evidence.faults;
}

}  // namespace lotflow::properties
