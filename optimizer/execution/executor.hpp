#pragma once
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "optimizer/execution/service.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/execution/threads.hpp"

namespace lotflow {

class Cluster;

/// Runs independent tasks, numbered from 0, and hands their results back by number. Tasks that are functions run on
/// this process's threads. Those of a Service also run on the other ranks, if there is a cluster.
///
/// Nothing that comes out depends on who did what. If tasks throw, the exception of the lowest number comes out.
class Executor {
public:
    using Request = std::function<std::string(std::size_t number)>;
    using Receive = std::function<void(std::size_t number, std::string_view reply)>;

    /// `threads` is for each rank, and may exceed its cores; 0 means all of them. `should_stop` is asked between the
    /// tasks of a `map`.
    explicit Executor(unsigned threads, Cluster* cluster = nullptr, StopCheck should_stop = {});

    [[nodiscard]] std::size_t own_thread_count() const { return threads_.count(); }
    /// Of all ranks.
    [[nodiscard]] std::size_t thread_count() const { return thread_count_; }

    /// task(number, thread), for tasks that store their own results. `thread` is below own_thread_count(), and no two
    /// tasks have the same at once, so it can index what each thread keeps.
    void for_each(std::size_t count, const Threads::Task& task) { threads_.for_each(count, task); }

    /// receive(compute(number)). Results are received one at a time and in order, while later tasks are under way, and
    /// few are held back. After a failure all lower numbers are still received, and no higher one is.
    template <class Compute, class ReceiveResult>
    void map(std::size_t count, const Compute& compute, const ReceiveResult& receive) {
        threads_.in_order(count, [&](std::size_t number) -> Threads::Delivery {
            throw_if_stopped(should_stop_);
            return [&, result = compute(number)]() mutable { receive(std::move(result)); };
        });
    }

    /// The same on any rank: receive(number, answer(request(number))). Task 0 is always done by this process.
    void map(Service& service, std::size_t count, const Request& request, const Receive& receive);

    /// For tasks that must stay in this process, but need answers one after the other which any rank can give.
    void for_each(Service& service, std::size_t count,
                  const std::function<void(std::size_t number, const Answerer& ask)>& task);

private:
    Threads threads_;
    Cluster* cluster_;
    unsigned threads_of_each_rank_;
    std::size_t thread_count_;
    StopCheck should_stop_;
};

}  // namespace lotflow
