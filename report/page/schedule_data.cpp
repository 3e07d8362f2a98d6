// Packs a trace for assets/data/schedule.js, which reads the same numbers in the same order.
#include <algorithm>
#include <map>
#include <numeric>

#include "report/page/run_data.hpp"

namespace lotflow::report {
namespace {

/// Of operations, and of stops. Beyond this a page is slow to open and too large to mail.
constexpr std::size_t kMostBars = 100'000;

/// Whole numbers as text. Each character holds five bits, lowest first, and a sixth that says whether more follow.
class PackedNumbers {
public:
    void add(std::uint64_t number) { entries_.push_back({number, false}); }
    /// Never negative.
    void add(Time time) {
        entries_.push_back({static_cast<std::uint64_t>(time.count()), true});
        tick_ = std::gcd(tick_, entries_.back().value);
    }

    /// Begins with the tick: the microseconds of which all times are multiples.
    [[nodiscard]] std::string text() const {
        const std::uint64_t tick = std::max<std::uint64_t>(tick_, 1);
        std::string packed;
        append(packed, tick);
        for (const Entry& entry : entries_) append(packed, entry.is_time ? entry.value / tick : entry.value);
        return packed;
    }

private:
    struct Entry {
        std::uint64_t value;
        bool is_time;
    };

    static void append(std::string& packed, std::uint64_t number) {
        constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
        for (; number >= 32; number /= 32) packed += kDigits[32 + number % 32];
        packed += kDigits[number];
    }

    std::vector<Entry> entries_;
    std::uint64_t tick_ = 0;
};

class SchedulePacker {
public:
    explicit SchedulePacker(const Trace& trace) : trace_(trace), end_(trace.end) {
        if (trace.operations.size() > kMostBars) end_ = trace.operations[kMostBars].taken;
        if (trace.stops.size() > kMostBars) end_ = std::min(end_, trace.stops[kMostBars].start);
        operations_ = trace.operations;
        if (end_ < trace.end) {
            const auto is_early = [&](const Trace::Operation& operation) { return operation.taken <= end_; };
            const auto early = static_cast<std::size_t>(std::ranges::count_if(operations_, is_early));
            operations_ = operations_.first(std::min(early, kMostBars));
        }
        choose_jobs();
        for (const Trace::Operation& operation : operations_) steps_.emplace(operation.step_name, 0);
        std::size_t number = 0;
        for (auto& step : steps_) step.second = number++;
    }

    [[nodiscard]] Json data(Page& page) {
        numbers_.add(end_);
        add_jobs();
        add_operations();
        add_returns(trace_.recirculations);
        add_returns(trace_.reworks);
        add_stops();
        std::vector<std::string> steps;
        steps.reserve(steps_.size());
        for (const auto& step : steps_) steps.emplace_back(step.first);
        return Json::object({{"jobs", Json::value(page.pooled(job_list()))},
                             {"steps", Json::value(page.pooled(Json::texts(steps)))},
                             {"omitted", Json::value(trace_.operations.size() - operations_.size())},
                             {"packed", Json::value(numbers_.text())}});
    }

private:
    static constexpr std::size_t kLeftOut = std::numeric_limits<std::size_t>::max();

    /// All, unless they are too many or the trace is cut. Then those with an operation.
    void choose_jobs() {
        const bool takes_all = operations_.size() == trace_.operations.size() && trace_.jobs.size() <= kMostBars;
        places_.assign(trace_.jobs.size(), takes_all ? 0 : kLeftOut);
        for (const Trace::Operation& operation : operations_) places_[operation.job] = 0;
        for (std::size_t job = 0; job < places_.size(); ++job) {
            if (places_[job] == kLeftOut) continue;
            places_[job] = jobs_.size();
            jobs_.push_back(&trace_.jobs[job]);
        }
    }

    /// What does not depend on the schedule. Times are in microseconds.
    [[nodiscard]] Json job_list() const {
        std::vector<Json> rows;
        rows.reserve(jobs_.size());
        for (const Trace::Job* job : jobs_) {
            const Cell due = job->due ? Cell(in_microseconds(*job->due)) : Cell();
            rows.push_back(Json::values({job->id, job->product, in_microseconds(job->ready), due, job->weight}));
        }
        return Json::row(rows);
    }

    void add_jobs() {
        for (const Trace::Job* job : jobs_) {
            numbers_.add(job->completion ? 1U : job->scrapped ? 2U : 0U);
            numbers_.add(job->completion.value_or(job->scrapped.value_or(job->ready)) - job->ready);
        }
    }

    void add_operations() {
        numbers_.add(operations_.size());
        const Trace::Operation* last = nullptr;
        for (const Trace::Operation& operation : operations_) {
            const bool leads = last == nullptr || operation.batch != last->batch;
            numbers_.add(2 * places_[operation.job] + (leads ? 1 : 0));
            numbers_.add(steps_.at(operation.step_name));
            numbers_.add(operation.taken - operation.arrival);
            numbers_.add(operation.timer_violation);
            if (leads) add_batch(operation, last == nullptr ? Time::zero() : last->taken);
            last = &operation;
        }
    }

    /// The members of a batch share their tool and times. What the run did not reach is drawn up to its end.
    void add_batch(const Trace::Operation& lead, Time last_taken) {
        const Time start = std::min(lead.start, trace_.end);
        numbers_.add(lead.machine);
        numbers_.add(2 * std::uint64_t{lead.tool} + (lead.end > trace_.end ? 1 : 0));
        numbers_.add(lead.taken - last_taken);
        numbers_.add(start - lead.taken);
        numbers_.add(std::min(lead.setup, start - lead.taken));
        numbers_.add(std::min(lead.end, trace_.end) - start);
    }

    /// Each as the operation with which the job began again, and the time at which it was sent back.
    template <class Return>
    void add_returns(const std::vector<Return>& returns) {
        std::multimap<std::pair<std::uint32_t, std::uint32_t>, Time> pending;
        for (const Return& event : returns) pending.emplace(std::pair(event.job, event.back_to), event.time);
        std::vector<std::pair<std::size_t, Time>> repeats;
        for (std::size_t index = 0; index < operations_.size(); ++index) {
            const Trace::Operation& operation = operations_[index];
            auto [event, last] = pending.equal_range({operation.job, operation.step});
            for (; event != last && event->second <= operation.arrival; event = pending.erase(event))
                repeats.emplace_back(index, event->second);
        }
        numbers_.add(repeats.size());
        for (const auto& [operation, time] : repeats) {
            numbers_.add(operation);
            numbers_.add(time);
        }
    }

    void add_stops() {
        std::vector<Trace::Stop> stops = trace_.stops;
        std::erase_if(stops, [&](const Trace::Stop& stop) { return stop.start >= end_; });
        numbers_.add(stops.size());
        for (const Trace::Stop& stop : stops) {
            numbers_.add(static_cast<std::uint64_t>(stop.kind));
            numbers_.add(stop.machine);
            numbers_.add(stop.tool);
            numbers_.add(stop.start);
            numbers_.add(std::min(stop.end, trace_.end) - stop.start);
        }
    }

    const Trace& trace_;
    Time end_;
    std::span<const Trace::Operation> operations_;
    std::vector<const Trace::Job*> jobs_;
    /// For each job of the trace, its place among `jobs_`.
    std::vector<std::size_t> places_;
    std::map<std::string_view, std::size_t> steps_;
    PackedNumbers numbers_;
};

}  // namespace

std::size_t pool_schedule(Page& page, const Trace& trace) { return page.pooled(SchedulePacker(trace).data(page)); }

}  // namespace lotflow::report
