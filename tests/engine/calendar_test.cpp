#include "engine/calendar.hpp"

#include <map>
#include <vector>

#include <catch2/catch.hpp>

#include "engine/random.hpp"

using namespace lotflow;
using namespace std::chrono_literals;

TEST_CASE("events come out by time, and at equal times as they were scheduled", "[calendar]") {
    Calendar<char> calendar;
    calendar.schedule(2h, 'c');
    calendar.schedule(1h, 'a');
    calendar.schedule(2h, 'd');
    calendar.schedule(1h, 'b');
    std::string order;
    while (!calendar.empty()) order += calendar.pop();
    CHECK(order == "abcd");
    CHECK(calendar.now() == 2h);
    CHECK(calendar.next_time() == kNever);
}

TEST_CASE("the calendar refuses the past, and a pop with no event", "[calendar]") {
    Calendar<int> calendar;
    CHECK_THROWS_AS(calendar.pop(), std::logic_error);
    calendar.schedule(1h, 0);
    calendar.pop();
    CHECK_THROWS_AS(calendar.schedule(59min, 0), std::invalid_argument);
    CHECK_THROWS_AS(calendar.schedule(kNever, 0), std::invalid_argument);
}

TEST_CASE("a ticket from before clear cancels nothing", "[calendar]") {
    Calendar<int> calendar;
    const EventTicket old = calendar.schedule(1h, 1);
    calendar.clear();
    calendar.schedule(1h, 2);
    calendar.cancel(old);
    calendar.cancel({});
    CHECK(calendar.pop() == 2);
}

TEST_CASE("a crowd of events, near and far and with many ties, comes out in order after each clear", "[calendar]") {
    RandomStream random(1);
    Calendar<int> calendar;
    for (const int digits : {2, 20, 60}) {
        calendar.schedule(kMaxTime, -1);
        calendar.clear();
        std::multimap<Time, int> expected;
        for (int event = 0; event < 20'000; ++event) {
            const Time time(random.below(std::uint64_t{1} << random.below(digits + 1)));
            calendar.schedule(time, event);
            expected.emplace(time, event);
        }
        int mismatches = 0;
        for (const auto& [time, event] : expected) mismatches += calendar.pop() != event || calendar.now() != time;
        CHECK(mismatches == 0);
        CHECK(calendar.empty());
    }
}

TEST_CASE("the calendar agrees with a sorted map under random use", "[calendar]") {
    // Few distinct times give many ties; tickets are reused, so spent ones are cancelled too.
    const auto spread = GENERATE(as<std::uint64_t>{}, 3, 1000, std::uint64_t{1} << 40);
    const auto cancel_share = GENERATE(0.0, 0.2, 0.6);
    RandomStream random(spread);
    Calendar<int> calendar;
    std::map<std::pair<Time, int>, int> expected;
    std::vector<EventTicket> tickets;
    int mismatches = 0;
    for (int turn = 0; turn < 30'000; ++turn) {
        if (!tickets.empty() && random.chance(cancel_share)) {
            const auto event = tickets.size() - 1 - random.below(std::min<std::size_t>(tickets.size(), 200));
            calendar.cancel(tickets[event]);
            expected.erase({tickets[event].time, static_cast<int>(event)});
        } else if (expected.empty() || random.chance(turn < 15'000 ? 0.7 : 0.3)) {
            const int event = static_cast<int>(tickets.size());
            tickets.push_back(calendar.schedule(calendar.now() + Time(random.below(spread)), event));
            expected[{tickets.back().time, event}] = event;
        } else {
            mismatches += calendar.pop() != expected.begin()->second;
            expected.erase(expected.begin());
        }
        mismatches += calendar.next_time() != (expected.empty() ? kNever : expected.begin()->first.first);
    }
    CHECK(mismatches == 0);
}
