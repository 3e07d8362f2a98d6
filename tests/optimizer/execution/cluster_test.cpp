// The ranks of a cluster as threads of one process, where the sanitizers see them. tests/cluster has them under MPI.
#include "optimizer/execution/cluster/cluster.hpp"

#include <atomic>
#include <numeric>

#include <catch2/catch.hpp>

#include "optimizer/execution/cluster/asking.hpp"
#include "optimizer/execution/cluster/helper.hpp"
#include "optimizer/execution/cluster/packing.hpp"

namespace lotflow {
namespace {

constexpr int kRanks = 3;

struct Mailboxes {
    std::mutex mutex;
    std::array<std::deque<Message>, kRanks> of_rank;
};

class MemoryNetwork final : public Network {
public:
    MemoryNetwork(Mailboxes& boxes, int rank) : boxes_(boxes), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return kRanks; }
    [[nodiscard]] bool is_sending() const override { return false; }
    void close() override {}

    void send(int rank, MessageKind kind, std::string body) override {
        const std::lock_guard lock(boxes_.mutex);
        boxes_.of_rank.at(rank).push_back({rank_, kind, std::move(body)});
    }

    void send_to_others(MessageKind kind, std::string body) override {
        for (int rank = 1; rank < kRanks; ++rank) send(rank, kind, body);
    }

    std::optional<Message> poll() override {
        const std::lock_guard lock(boxes_.mutex);
        std::deque<Message>& box = boxes_.of_rank.at(rank_);
        if (box.empty()) return std::nullopt;
        Message message = std::move(box.front());
        box.pop_front();
        return message;
    }

private:
    Mailboxes& boxes_;
    int rank_;
};

using Work = std::function<std::size_t(int rank, std::size_t number)>;

std::size_t number_in(std::string_view bytes) {
    std::size_t number = 0;
    unpack(bytes, number);
    return number;
}

/// Ranks of two threads each. The helpers refuse any assignment but "work".
class TestCluster {
public:
    explicit TestCluster(Work work, const std::string& assignment = "work") : work_(std::move(work)) {
        for (int rank = 1; rank < kRanks; ++rank) helpers_.emplace_back([this, rank] { help(rank); });
        cluster_.emplace(network_).assign([assignment] { return assignment; }, 2);
    }

    ~TestCluster() {
        cluster_.reset();
        for (std::thread& helper : helpers_) helper.join();
        for (const std::deque<Message>& box : boxes_.of_rank) CHECK(box.empty());
    }

    Cluster& cluster() { return *cluster_; }

    void ask_for(std::size_t count, std::vector<std::size_t>& results) {
        Service service = service_of(0);
        ask_in_order(*cluster_, service, {0, count, pack<std::size_t>, [&](std::size_t, std::string_view reply) {
                                              results.push_back(number_in(reply));
                                          }});
    }

    Service service_of(int rank) {
        return {Topic::study_run, [this, rank]() -> Service::Answerer {
                    return [this, rank](std::string_view request) { return pack(work_(rank, number_in(request))); };
                }};
    }

private:
    void help(int rank) {
        MemoryNetwork network(boxes_, rank);
        Helper helper(network);
        const std::optional<std::string> assignment = helper.await_assignment();
        if (!assignment) return;
        if (assignment != "work") return helper.refuse("no such work");
        Service service = service_of(rank);
        helper.serve({&service});
    }

    Work work_;
    Mailboxes boxes_;
    MemoryNetwork network_{boxes_, 0};
    std::vector<std::thread> helpers_;
    std::optional<Cluster> cluster_;
};

std::vector<std::size_t> numbers_below(std::size_t count) {
    std::vector<std::size_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

TEST_CASE("a cluster answers each request once, and in order") {
    std::atomic<std::size_t> done = 0;
    TestCluster ranks([&](int, std::size_t number) { return ++done, number; });
    std::vector<std::size_t> results;
    ranks.ask_for(10'000, results);
    CHECK(results == numbers_below(10'000));
    CHECK(done == 10'000);
    CHECK(ranks.cluster().answered_elsewhere() > 0);
}

TEST_CASE("a thread that is held up gives the rest of its parcel back") {
    std::atomic<std::size_t> done = 0;
    TestCluster ranks([&](int, std::size_t number) {
        if (number % 1000 == 500) std::this_thread::sleep_for(std::chrono::milliseconds(250));
        return ++done, number;
    });
    std::vector<std::size_t> results;
    ranks.ask_for(3000, results);
    CHECK(results == numbers_below(3000));
    CHECK(done == 3000);
}

TEST_CASE("the first failure comes out with its type, whichever rank met it, and the cluster can go on") {
    // At first the threads of rank 0 get 0 and 1, and those of the helpers 2 to 5.
    const std::size_t first_failure = GENERATE(1, 3, 700);
    TestCluster ranks([&](int, std::size_t number) {
        if (number >= first_failure) throw std::domain_error(std::to_string(number));
        return number;
    });
    std::vector<std::size_t> results;
    CHECK_THROWS_MATCHES(ranks.ask_for(1000, results), std::domain_error,
                         Catch::Matchers::Message(std::to_string(first_failure)));
    CHECK(results == numbers_below(first_failure));
    results.clear();
    ranks.ask_for(first_failure, results);
    CHECK(results == numbers_below(first_failure));
}

TEST_CASE("a fault of one rank alone is blamed on it") {
    const Work work = [](int rank, std::size_t number) { return rank == 2 ? throw std::bad_alloc() : number; };
    std::vector<std::size_t> results;
    CHECK_THROWS_WITH(TestCluster(work).ask_for(100, results), Catch::Matches("rank 2 on .*: out of memory"));
    CHECK_THROWS_WITH(TestCluster(work, "other").ask_for(100, results), Catch::Matches("rank . on .*: no such work"));
}

TEST_CASE("conversations each get their own replies") {
    TestCluster ranks(
        [](int, std::size_t number) { return number < 1000 ? number + 10 : throw std::range_error("far"); });
    Service service = ranks.service_of(0);
    std::vector<std::size_t> values = numbers_below(8);
    const auto add_200 = [&](std::size_t number, const Ask& ask) {
        for (int turn = 0; turn < 20; ++turn) values[number] = number_in(ask(pack(values[number])));
    };
    converse(ranks.cluster(), service, values.size(), add_200);
    CHECK(values == std::vector<std::size_t>{200, 201, 202, 203, 204, 205, 206, 207});
    values[5] = 950;
    CHECK_THROWS_AS(converse(ranks.cluster(), service, values.size(), add_200), std::range_error);
}

TEST_CASE("ranks divide the processors that they share") {
    const std::vector<Placement> ranks{
        {"a", {0, 1, 2, 3, 4}}, {"a", {0, 1, 2, 3, 4}}, {"a", {5}}, {"b", {0, 1, 2}}, {"c", {0}}, {"c", {0}}};
    CHECK(thread_shares(ranks) == std::vector<unsigned>{3, 2, 1, 3, 1, 1});
}

}  // namespace
}  // namespace lotflow
