#include "optimizer/execution/threads.hpp"

#include <atomic>
#include <exception>
#include <limits>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "optimizer/execution/hand_over.hpp"

namespace lotflow {
namespace {

/// Keeps the exception that a single thread would have met first.
class FirstFailure {
public:
    [[nodiscard]] bool comes_before(std::size_t number) const {
        return number_.load(std::memory_order_relaxed) < number;
    }

    /// Calls `work`, unless a lower number has failed.
    template <class Work>
    void attempt(std::size_t number, const Work& work) {
        try {
            if (!comes_before(number)) work();
        } catch (...) {
            const std::lock_guard lock(mutex_);
            if (comes_before(number)) return;
            number_ = number;
            exception_ = std::current_exception();
        }
    }

    void rethrow() const {
        if (exception_) std::rethrow_exception(exception_);
    }

private:
    std::mutex mutex_;
    std::atomic<std::size_t> number_ = std::numeric_limits<std::size_t>::max();
    std::exception_ptr exception_;
};

}  // namespace

class Threads::Arena {
public:
    explicit Arena(unsigned threads) : arena_(static_cast<int>(threads)), places_(threads) {
        constexpr auto kLimit = tbb::global_control::max_allowed_parallelism;
        if (threads > tbb::global_control::active_value(kLimit)) raised_limit_.emplace(kLimit, threads);
    }

    void for_each(std::size_t tasks, const Task& task) {
        using Range = tbb::blocked_range<std::size_t>;
        FirstFailure failure;
        HandOver fork;
        HandOver join;
        const auto run_range = [&](const Range& range) {
            // Within one loop, a place in the arena can pass from a thread that leaves to one that comes.
            const auto place = static_cast<std::size_t>(tbb::this_task_arena::current_thread_index());
            const Turn turn(places_[place]);
            for (std::size_t number = range.begin(); number < range.end(); ++number)
                failure.attempt(number, [&] { task(number, place); });
        };
        fork.give();
        arena_.execute([&] {
            tbb::parallel_for(Range(0, tasks), [&](const Range& range) {
                fork.receive();
                // A task that waits for tasks of its own must not be handed another range meanwhile.
                tbb::this_task_arena::isolate([&] { run_range(range); });
                join.give();
            });
        });
        join.receive();
        failure.rethrow();
    }

    void in_order(std::size_t tasks, const OrderedTask& task) {
        // Pieces leave in order, so the pipeline's limit frees a place before it is needed again.
        std::vector<Piece> pieces(places_.size() * kLeadPerThread);
        FirstFailure failure;
        HandOver taking;
        HandOver delivering;
        std::size_t next = 0;
        const auto take = [&](tbb::flow_control& flow) -> Piece* {
            const Turn turn(taking);
            if (next == tasks || failure.comes_before(next)) {
                flow.stop();
                return nullptr;
            }
            Piece& piece = pieces[next % pieces.size()];
            const Turn holding(piece.next_stage);
            piece.number = next++;
            return &piece;
        };
        const auto perform = [&](Piece* piece) {
            const Turn holding(piece->next_stage);
            failure.attempt(piece->number, [&] { piece->delivery = task(piece->number); });
            return piece;
        };
        const auto deliver = [&](Piece* piece) {
            const Turn turn(delivering);
            const Turn holding(piece->next_stage);
            if (const Delivery delivery = std::exchange(piece->delivery, {})) failure.attempt(piece->number, delivery);
        };
        taking.give();
        arena_.execute([&] {
            tbb::parallel_pipeline(pieces.size(),
                                   tbb::make_filter<void, Piece*>(tbb::filter_mode::serial_in_order, take) &
                                       tbb::make_filter<Piece*, Piece*>(tbb::filter_mode::parallel, perform) &
                                       tbb::make_filter<Piece*, void>(tbb::filter_mode::serial_in_order, deliver));
        });
        delivering.receive();
        failure.rethrow();
    }

private:
    /// A task on its way through the three stages, each of which may run on another thread.
    struct Piece {
        std::size_t number = 0;
        Delivery delivery;
        HandOver next_stage;
    };

    std::optional<tbb::global_control> raised_limit_;
    tbb::task_arena arena_;
    std::vector<HandOver> places_;
};

Threads::Threads(unsigned count) : count_(count), arena_(count > 1 ? std::make_unique<Arena>(count) : nullptr) {}

Threads::~Threads() = default;

void Threads::for_each(std::size_t tasks, const Task& task) {
    if (arena_ && tasks > 1) return arena_->for_each(tasks, task);
    for (std::size_t number = 0; number < tasks; ++number) task(number, 0);
}

void Threads::in_order(std::size_t tasks, const OrderedTask& task) {
    if (arena_ && tasks > 1) return arena_->in_order(tasks, task);
    for (std::size_t number = 0; number < tasks; ++number) task(number)();
}

}  // namespace lotflow
