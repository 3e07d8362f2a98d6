#pragma once
#include <cstddef>
#include <functional>
#include <memory>

namespace lotflow {

/// How many tasks each thread may get ahead of a slow one, where results are handed back in order.
inline constexpr std::size_t kLeadPerThread = 32;

/// The Executor's loops on this process: all of lotflow's calls to oneTBB. One thread never touches the scheduler, so
/// that such a loop may run inside another.
class Threads {
public:
    using Task = std::function<void(std::size_t number, std::size_t thread)>;
    /// Hands a result back.
    using Delivery = std::function<void()>;
    using OrderedTask = std::function<Delivery(std::size_t number)>;

    explicit Threads(unsigned count);
    ~Threads();

    [[nodiscard]] unsigned count() const { return count_; }
    void for_each(std::size_t tasks, const Task& task);
    void in_order(std::size_t tasks, const OrderedTask& task);

private:
    class Arena;

    unsigned count_;
    /// Null for one thread.
    std::unique_ptr<Arena> arena_;
};

}  // namespace lotflow
