#include "optimizer/execution/executor.hpp"

#include <chrono>
#include <deque>
#include <future>
#include <vector>

#include "optimizer/execution/cluster.hpp"
#include "optimizer/execution/cores.hpp"

namespace lotflow {

Executor::Executor(unsigned threads, Cluster* cluster, StopCheck should_stop)
    : threads_(threads_for(threads)),
      cluster_(cluster),
      threads_of_each_rank_(threads > 0 ? threads_.count() : 0),
      thread_count_(cluster != nullptr ? cluster->thread_count(threads_of_each_rank_) : threads_.count()),
      should_stop_(std::move(should_stop)) {}

void Executor::map(Service& service, std::size_t count, const Request& request, const Receive& receive) {
    std::size_t received = 0;
    if (cluster_ == nullptr || count <= 1) {
        return map(
            count, [&](std::size_t number) { return service.answer(request(number)); },
            [&](const std::string& reply) { receive(received++, reply); });
    }
    constexpr std::chrono::milliseconds kBetweenStopChecks{50};
    Cluster::Session session(*cluster_, service, threads_of_each_rank_);
    std::deque<std::future<std::string>> awaited;
    for (std::size_t asked = 0; received < count; ++received) {
        for (; asked < count && awaited.size() < kLeadPerThread * thread_count_; ++asked)
            awaited.push_back(session.submit(request(asked)));
        do {
            throw_if_stopped(should_stop_);
        } while (awaited.front().wait_for(kBetweenStopChecks) != std::future_status::ready);
        receive(received, session.reply_of(std::move(awaited.front())));
        awaited.pop_front();
    }
}

void Executor::for_each(Service& service, std::size_t count,
                        const std::function<void(std::size_t, const Answerer&)>& task) {
    if (cluster_ == nullptr)
        return for_each(count, [&](std::size_t number, std::size_t /*thread*/) { task(number, service.answer); });
    Cluster::Session session(*cluster_, service, threads_of_each_rank_);
    const Answerer ask = [&](std::string_view request) {
        return session.reply_of(session.submit(std::string(request)));
    };
    // Each has a thread of its own, which sleeps while it asks.
    std::vector<std::future<void>> tasks;
    for (std::size_t number = 0; number < count; ++number)
        tasks.push_back(std::async(std::launch::async, [&, number] { task(number, ask); }));
    for (std::future<void>& ended : tasks) ended.get();
}

}  // namespace lotflow
