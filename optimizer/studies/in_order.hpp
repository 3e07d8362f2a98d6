#pragma once
#include <cstddef>
#include <functional>

namespace lotflow {

/// Hands a result over. Deliveries happen one at a time, in the order of their numbers.
using Delivery = std::function<void()>;
/// The costly part. It runs on any thread, beside others.
using Work = std::function<Delivery()>;

/// Does the work numbered from `first` up to `last` on `threads` threads, or on all cores for 0. `prepare` is called
/// one number at a time, in order.
///
/// What is delivered does not depend on the threads. If a stage throws, all lower numbers are still delivered, no
/// higher one is, and the exception comes out.
void work_in_order(std::size_t first, std::size_t last, unsigned threads,
                   const std::function<Work(std::size_t)>& prepare);

}  // namespace lotflow
