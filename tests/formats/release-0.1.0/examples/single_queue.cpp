// The kernel alone: one server, with customers who come once an hour and need 30 minutes, both on average.
#include <cstdio>
#include <queue>
#include <vector>

#include "lotflow/engine/calendar.hpp"
#include "lotflow/engine/distribution.hpp"
#include "lotflow/engine/estimate.hpp"
#include "lotflow/engine/moments.hpp"

using namespace lotflow;
using namespace std::chrono_literals;

enum class Event : std::uint8_t { arrival, departure };

double mean_stay(const RandomStream& replication) {
    constexpr Distribution kGap = Distribution::exponential(1h);
    constexpr Distribution kService = Distribution::exponential(30min);
    RandomStream gaps = replication.branch(0);
    RandomStream services = replication.branch(1);

    Calendar<Event> calendar;
    std::queue<Time> arrivals;  // The first is being served.
    Moments stays;
    const auto serve = [&] { calendar.schedule(calendar.now() + kService.draw(services), Event::departure); };

    calendar.schedule(0h, Event::arrival);
    while (stays.count() < 50'000) {
        if (calendar.pop() == Event::arrival) {
            calendar.schedule(calendar.now() + kGap.draw(gaps), Event::arrival);
            arrivals.push(calendar.now());
            if (arrivals.size() == 1) serve();
        } else {
            stays.add(calendar.now() - arrivals.front());
            arrivals.pop();
            if (!arrivals.empty()) serve();
        }
    }
    return stays.mean(TimeUnit::hours);
}

int main() {
    constexpr std::uint64_t kSeed = 1;
    std::vector<double> means(10);
    for (std::size_t run = 0; run < means.size(); ++run) means[run] = mean_stay(RandomStream(kSeed, {run}));
    const Estimate stay = estimate_of(means);
    std::printf("A customer stays %.2f h, give or take %.2f h\n", stay.mean, stay.ci95);
}
