// The event calendar alone, on the classic hold model: pop the next event, and schedule it again.
#include <queue>
#include <stdexcept>
#include <vector>

#include "engine/calendar.hpp"
#include "engine/distribution.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {
namespace {

/// As large as the simulator's events.
struct Payload {
    std::uint64_t number = 0;
    std::uint64_t unused = 0;
};

/// The same order of events from the standard library. It cannot cancel.
class StandardCalendar {
public:
    [[nodiscard]] Time now() const { return now_; }
    void schedule(Time time, Payload payload) { queue_.push({time.count(), ++serial_, payload}); }

    Payload pop() {
        const Entry entry = queue_.top();
        queue_.pop();
        now_ = Time{entry.time};
        return entry.payload;
    }

private:
    struct Entry {
        std::int64_t time;
        std::uint64_t serial;
        Payload payload;

        bool operator<(const Entry& other) const {
            return time != other.time ? time > other.time : serial > other.serial;
        }
    };

    std::priority_queue<Entry> queue_;
    std::uint64_t serial_ = 0;
    Time now_{};
};

constexpr std::size_t kHolds = 2'000'000;
constexpr std::size_t kDelays = std::size_t{1} << 20;

Time exponential_delay(RandomStream& random) { return Distribution::exponential(std::chrono::hours{1}).draw(random); }
Time whole_minutes_delay(RandomStream& random) { return std::chrono::minutes{1 + random.below(60)}; }

template <class Events>
Milliseconds time_holds(std::size_t pending, const std::vector<Time>& delays, std::uint64_t& order_digest) {
    Events events;
    for (std::size_t number = 0; number < pending; ++number) events.schedule(delays[number % kDelays], {number});
    return cpu_time_of([&] {
        std::uint64_t digest = 0;
        for (std::size_t hold = 0; hold < kHolds; ++hold) {
            const Payload payload = events.pop();
            digest = digest * 31 + payload.number;
            events.schedule(events.now() + delays[(pending + hold) % kDelays], payload);
        }
        order_digest = digest;
    });
}

void kernel_beside_priority_queue(benchmark::State& state, Time (*draw_delay)(RandomStream&)) {
    const auto pending = static_cast<std::size_t>(state.range(0));
    RandomStream random(1);
    std::vector<Time> delays(kDelays);
    for (Time& delay : delays) delay = draw_delay(random);
    std::uint64_t ours = 0;
    std::uint64_t theirs = 0;
    report_ratio(state, {"lotflow", [&] { return time_holds<Calendar<Payload>>(pending, delays, ours); }},
                 Contender{"priority_queue", [&] { return time_holds<StandardCalendar>(pending, delays, theirs); }});
    if (ours != theirs) throw std::logic_error("the two calendars gave their events in different orders");
}
BENCHMARK_CAPTURE(kernel_beside_priority_queue, exponential, exponential_delay)
    ->RangeMultiplier(10)
    ->Range(100, 1'000'000)
    ->Apply(rounds<3>);
BENCHMARK_CAPTURE(kernel_beside_priority_queue, whole_minutes, whole_minutes_delay)
    ->RangeMultiplier(10)
    ->Range(100, 1'000'000)
    ->Apply(rounds<3>);

}  // namespace
}  // namespace lotflow::benchmarks
