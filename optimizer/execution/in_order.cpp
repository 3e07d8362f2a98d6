#include "optimizer/execution/in_order.hpp"

#include <atomic>
#include <exception>
#include <utility>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "optimizer/execution/cores.hpp"
#include "optimizer/execution/hand_over.hpp"

namespace lotflow {
namespace {

/// How far each thread may get ahead of a slow piece of work before it has to wait.
constexpr std::size_t kLeadPerThread = 32;

/// Holds the current exception back until its turn.
Delivery deferred_failure() {
    return [failure = std::current_exception()] { std::rethrow_exception(failure); };
}

/// A piece of work on its way through the three stages, each of which may run on another thread.
struct Piece {
    Errand work;
    Delivery delivery;
    HandOver next_stage;
};

void work_on_threads(std::size_t first, std::size_t last, unsigned threads,
                     const std::function<Errand(std::size_t)>& prepare) {
    const std::size_t count = threads_for(threads);
    // Pieces leave in order, so the pipeline's limit frees a place before it is needed again.
    std::vector<Piece> pieces(count * kLeadPerThread);
    HandOver taking;
    HandOver delivering;
    std::exception_ptr failure;
    std::atomic<bool> is_doomed = false;

    const auto take = [&](tbb::flow_control& flow) -> Piece* {
        const Turn turn(taking);
        if (first >= last || is_doomed) {
            flow.stop();
            return nullptr;
        }
        Piece& piece = pieces[first % pieces.size()];
        const Turn holding(piece.next_stage);
        try {
            piece.work = prepare(first++);
        } catch (...) {
            piece.work = [delivery = deferred_failure()] { return delivery; };
        }
        return &piece;
    };
    const auto perform = [&](Piece* piece) {
        const Turn holding(piece->next_stage);
        try {
            piece->delivery = std::exchange(piece->work, {})();
        } catch (...) {
            is_doomed = true;
            piece->delivery = deferred_failure();
        }
        return piece;
    };
    const auto deliver = [&](Piece* piece) {
        const Turn turn(delivering);
        const Turn holding(piece->next_stage);
        try {
            const Delivery delivery = std::exchange(piece->delivery, {});
            if (!failure) delivery();
        } catch (...) {
            failure = std::current_exception();
            is_doomed = true;
        }
    };

    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
    taking.give();
    tbb::task_arena(static_cast<int>(count)).execute([&] {
        tbb::parallel_pipeline(pieces.size(),
                               tbb::make_filter<void, Piece*>(tbb::filter_mode::serial_in_order, take) &
                                   tbb::make_filter<Piece*, Piece*>(tbb::filter_mode::parallel, perform) &
                                   tbb::make_filter<Piece*, void>(tbb::filter_mode::serial_in_order, deliver));
    });
    delivering.receive();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace

void work_in_order(std::size_t first, std::size_t last, unsigned threads,
                   const std::function<Errand(std::size_t)>& prepare) {
    if (threads != 1 && first + 1 < last) return work_on_threads(first, last, threads, prepare);
    for (std::size_t number = first; number < last; ++number) prepare(number)()();
}

}  // namespace lotflow
