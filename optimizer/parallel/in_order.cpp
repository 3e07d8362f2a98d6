#include "lotflow/optimizer/parallel/in_order.hpp"

#include <atomic>
#include <exception>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

namespace lotflow {
namespace {

/// How far each thread may get ahead of a slow piece of work before it has to wait.
constexpr std::size_t kLeadPerThread = 32;

/// Holds the current exception back until its turn.
Delivery deferred_failure() {
    return [failure = std::current_exception()] { std::rethrow_exception(failure); };
}

void work_on_threads(std::size_t first, std::size_t last, unsigned threads,
                     const std::function<Errand(std::size_t)>& prepare) {
    std::exception_ptr failure;
    std::atomic<bool> is_doomed = false;
    const auto take = [&](tbb::flow_control& flow) -> Errand {
        if (first >= last || is_doomed) {
            flow.stop();
            return {};
        }
        try {
            return prepare(first++);
        } catch (...) {
            return [delivery = deferred_failure()] { return delivery; };
        }
    };
    const auto perform = [&](const Errand& work) {
        try {
            return work();
        } catch (...) {
            is_doomed = true;
            return deferred_failure();
        }
    };
    const auto deliver = [&](const Delivery& delivery) {
        try {
            if (!failure) delivery();
        } catch (...) {
            failure = std::current_exception();
            is_doomed = true;
        }
    };

    const std::size_t count = threads > 0 ? threads : static_cast<std::size_t>(tbb::info::default_concurrency());
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
    tbb::task_arena(static_cast<int>(count)).execute([&] {
        tbb::parallel_pipeline(count * kLeadPerThread,
                               tbb::make_filter<void, Errand>(tbb::filter_mode::serial_in_order, take) &
                                   tbb::make_filter<Errand, Delivery>(tbb::filter_mode::parallel, perform) &
                                   tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order, deliver));
    });
    if (failure) std::rethrow_exception(failure);
}

}  // namespace

void work_in_order(std::size_t first, std::size_t last, unsigned threads,
                   const std::function<Errand(std::size_t)>& prepare) {
    if (threads != 1 && first + 1 < last) return work_on_threads(first, last, threads, prepare);
    for (std::size_t number = first; number < last; ++number) prepare(number)()();
}

}  // namespace lotflow
