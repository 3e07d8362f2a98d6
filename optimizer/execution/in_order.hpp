#pragma once
#include <cstddef>
#include <functional>
#include <utility>

namespace lotflow {

/// Hands a result over. Deliveries happen one at a time, in the order of their numbers.
using Delivery = std::function<void()>;
/// The costly part. It runs on any thread, beside others.
using Errand = std::function<Delivery()>;

/// Does the work numbered from `first` up to `last` on `threads` threads, or on all cores for 0. `prepare` is called
/// one number at a time, in order. One thread never touches the task scheduler, so such a loop may run inside another.
///
/// What is delivered does not depend on the threads. If a stage throws, all lower numbers are still delivered, no
/// higher one is, and the exception comes out.
void work_in_order(std::size_t first, std::size_t last, unsigned threads,
                   const std::function<Errand(std::size_t)>& prepare);

/// The same where nothing needs preparing: receive(compute(number)), for the numbers below `count`.
template <class Compute, class Receive>
void map_in_order(std::size_t count, unsigned threads, const Compute& compute, const Receive& receive) {
    work_in_order(0, count, threads, [&](std::size_t number) -> Errand {
        return [&, number]() -> Delivery {
            return [&, result = compute(number)]() mutable { receive(std::move(result)); };
        };
    });
}

}  // namespace lotflow
