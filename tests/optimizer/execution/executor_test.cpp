// One suite for both kinds of Executor, and then what only ranks can do.
#include "optimizer/execution/executor.hpp"

#include <atomic>
#include <numeric>

#include "optimizer/execution/serialiser.hpp"
#include "tests/optimizer/execution/memory_cluster.hpp"

namespace lotflow::testing {
namespace {

using Work = std::function<std::size_t(int rank, std::size_t number)>;
using Numbers = std::vector<std::size_t>;

enum class Kind : std::uint8_t { one_thread, four_threads, three_ranks };

auto every_kind() { return Catch::Generators::values({Kind::one_thread, Kind::four_threads, Kind::three_ranks}); }

Answerer answerer_of(const Work& work, int rank) {
    return [work, rank](std::string_view request) { return serialise(work(rank, deserialised<std::size_t>(request))); };
}

/// An Executor with a Service. Ranks have two threads each, and refuse any kind of service but "work".
struct Bench {
    Bench(Kind kind, const Work& work, const StopCheck& should_stop = {})
        : service{"work", [] { return ""; }, answerer_of(work, 0)} {
        if (kind != Kind::three_ranks) {
            executor.emplace(kind == Kind::one_thread ? 1 : 4, nullptr, should_stop);
            return;
        }
        ranks.emplace([&](int rank) -> PrepareService {
            return [this, work, rank](std::string_view name, std::string_view /*description*/) {
                ++briefings;
                return name == "work" ? answerer_of(work, rank) : throw std::runtime_error("no such work");
            };
        });
        executor.emplace(2, ranks->get(), should_stop);
    }

    void ask_for(std::size_t count) {
        results.clear();
        executor->map(service, count, serialise<std::size_t>, [&](std::size_t number, std::string_view reply) {
            if (number == results.size()) results.push_back(deserialised<std::size_t>(reply));
        });
    }

    Service service;
    std::atomic<int> briefings = 0;
    std::optional<MemoryCluster> ranks;
    std::optional<Executor> executor;
    Numbers results;
};

Numbers numbers_below(std::size_t count) {
    Numbers numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

std::size_t echo(int /*rank*/, std::size_t number) { return number; }

TEST_CASE("each task is done once, and received in order", "[executor]") {
    const std::size_t count = GENERATE(0, 1, 10'000);
    std::atomic<std::size_t> done = 0;
    Bench bench(GENERATE(every_kind()), [&](int, std::size_t number) { return ++done, number; });
    bench.ask_for(count);
    CHECK(bench.results == numbers_below(count));
    CHECK(done == count);
}

TEST_CASE("the other threads get only so far ahead of one that is held up", "[executor]") {
    std::atomic<std::size_t> done = 0;
    std::atomic<std::size_t> done_meanwhile = 0;
    Bench bench(GENERATE(every_kind()), [&](int, std::size_t number) {
        if (number == 0) {
            std::this_thread::sleep_for(std::chrono::milliseconds(250));
            done_meanwhile = done.load();
        }
        return ++done, number;
    });
    bench.ask_for(3000);
    CHECK(bench.results == numbers_below(3000));
    CHECK(done == 3000);
    CHECK(done_meanwhile < kLeadPerThread * bench.executor->thread_count());
}

TEST_CASE("the first failure comes out with its type, wherever it was met, and the work can go on", "[executor]") {
    // At first the threads of rank 0 get 0 and 1, and those of the helpers the next.
    const std::size_t first_failure = GENERATE(1, 3, 700);
    Bench bench(GENERATE(every_kind()), [first_failure](int, std::size_t number) {
        if (number >= first_failure) throw std::domain_error(std::to_string(number));
        return number;
    });
    CHECK_THROWS_MATCHES(bench.ask_for(1000), std::domain_error,
                         Catch::Matchers::Message(std::to_string(first_failure)));
    CHECK(bench.results == numbers_below(first_failure));
    bench.ask_for(first_failure);
    CHECK(bench.results == numbers_below(first_failure));
}

TEST_CASE("nothing is received after a receiver has thrown", "[executor]") {
    Bench bench(GENERATE(every_kind()), echo);
    std::size_t received = 0;
    const auto receive = [&](std::size_t number, std::string_view) {
        ++received;
        if (number >= 300) throw std::runtime_error(std::to_string(number));
    };
    CHECK_THROWS_WITH(bench.executor->map(bench.service, 1000, serialise<std::size_t>, receive), "300");
    CHECK(received == 301);
}

TEST_CASE("work that is stopped has handed back an unbroken start", "[executor]") {
    std::atomic<std::size_t> done = 0;
    Bench bench(
        GENERATE(every_kind()), [&](int, std::size_t number) { return ++done, number; }, [&] { return done >= 500; });
    CHECK_THROWS_AS(bench.ask_for(1'000'000), Stopped);
    CHECK_FALSE(bench.results.empty());
    CHECK(bench.results == numbers_below(bench.results.size()));
    CHECK(done <= 500 + kLeadPerThread * bench.executor->thread_count());
}

TEST_CASE("tasks that ask one thing after another each get their own replies", "[executor]") {
    Bench bench(GENERATE(every_kind()),
                [](int, std::size_t number) { return number < 1000 ? number + 10 : throw std::range_error("far"); });
    Numbers sums = numbers_below(8);
    const auto add_200 = [&](std::size_t number, const Answerer& ask) {
        for (int turn = 0; turn < 20; ++turn) sums[number] = deserialised<std::size_t>(ask(serialise(sums[number])));
    };
    bench.executor->for_each(bench.service, sums.size(), add_200);
    CHECK(sums == Numbers{200, 201, 202, 203, 204, 205, 206, 207});
    sums[5] = 950;
    CHECK_THROWS_AS(bench.executor->for_each(bench.service, sums.size(), add_200), std::range_error);
}

TEST_CASE("each thread can keep a state of its own", "[executor]") {
    Bench bench(GENERATE(every_kind()), echo);
    Numbers sums(bench.executor->own_thread_count());
    bench.executor->for_each(10'000, [&](std::size_t number, std::size_t thread) { sums.at(thread) += number; });
    CHECK(std::accumulate(sums.begin(), sums.end(), std::size_t{0}) == 10'000 * 9'999 / 2);
}

/// Rank 0 is slow, so that its threads cannot do all before a helper is needed.
std::size_t rank_that_did_it(int rank, std::size_t /*number*/) {
    if (rank == 0) std::this_thread::sleep_for(std::chrono::milliseconds(50));
    return static_cast<std::size_t>(rank);
}

TEST_CASE("all ranks get work, the first task stays on rank 0, and notes tell of it", "[ranks]") {
    Bench bench(Kind::three_ranks, rank_that_did_it);
    bench.ranks->get()->name_tasks("run");
    bench.ask_for(100);
    bench.ranks->get()->sum_up();
    CHECK(bench.results.front() == 0);
    CHECK_THAT(bench.results, Catch::Contains(Numbers{1, 2}));
    const auto elsewhere = 100 - std::ranges::count(bench.results, 0U);
    CHECK(bench.ranks->notes() ==
          std::vector<std::string>{"Sharing the work among 3 ranks, with 6 threads in all.",
                                   "The other ranks did " + std::to_string(elsewhere) + " runs."});
}

TEST_CASE("helpers are briefed when the service changes, and only then", "[ranks]") {
    Bench bench(Kind::three_ranks, echo);
    bench.ask_for(10);
    bench.ask_for(10);
    CHECK(bench.briefings == 2);
    Service other{"work", [] { return ""; }, answerer_of(echo, 0)};
    bench.executor->map(other, 10, serialise<std::size_t>, [](std::size_t, std::string_view) {});
    bench.ask_for(10);
    CHECK(bench.briefings == 6);
}

TEST_CASE("a fault of one rank alone is blamed on it", "[ranks]") {
    Bench bench(Kind::three_ranks, [](int rank, std::size_t number) {
        return rank == 2 ? throw std::bad_alloc() : rank_that_did_it(rank, number);
    });
    CHECK_THROWS_WITH(bench.ask_for(100), Catch::Matches("rank 2 on .*: out of memory"));
    bench.service = {"other", [] { return ""; }, answerer_of(echo, 0)};
    CHECK_THROWS_WITH(bench.ask_for(100), Catch::Matches("rank . on .*: no such work"));
}

TEST_CASE("values come back from their bytes, and bytes that run out are refused", "[serialiser]") {
    const std::vector<std::string> words{"", std::string("a\0b", 3)};
    const std::string bytes = serialise(0.1, words);
    // A double, and three sizes.
    CHECK(bytes.size() == 8 + 3 * sizeof(std::size_t) + 3);
    double number = 0;
    std::vector<std::string> read;
    deserialise(bytes, number, read);
    CHECK(number == 0.1);
    CHECK(read == words);
    for (std::size_t size = 0; size < bytes.size(); ++size)
        CHECK_THROWS_AS(deserialise(bytes.substr(0, size), number, read), std::runtime_error);
}

}  // namespace
}  // namespace lotflow::testing
