#pragma once
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "optimizer/execution/crew.hpp"
#include "optimizer/execution/mailbox.hpp"
#include "optimizer/execution/service.hpp"

namespace lotflow {

/// Rank 0's view of the threads of all ranks, its own included. A thread that falls idle gets the next task.
/// Each other rank runs `serve`.
class Cluster {
public:
    using Note = std::function<void(const std::string&)>;
    class Session;

    /// Waits until each helper has said where it runs. `note` gets what a user may like to know of the sharing.
    Cluster(Network& network, Note note);
    /// Dismisses the helpers, and closes the network.
    ~Cluster();

    /// Of all ranks, if each has so many threads. 0 gives each its share of the processors.
    [[nodiscard]] std::size_t thread_count(unsigned threads) const;

    /// What notes call a task, such as "run".
    void name_tasks(std::string noun) { noun_ = std::move(noun); }
    /// Notes how many tasks the helpers did, if they have a name.
    void sum_up();

private:
    struct Rank {
        std::string host;
        unsigned share = 0;
        unsigned threads = 0;
        unsigned busy = 0;
    };

    struct Task {
        std::string request;
        std::promise<std::string> reply{};
    };

    void brief(Service& service);
    void start(const Service& service, std::shared_ptr<Task> task);
    void work_here(const Service& service, std::shared_ptr<Task> task);
    void send(int rank, std::shared_ptr<Task> task);
    /// For a thread of this rank that has ended a task. Null if it falls idle.
    [[nodiscard]] std::shared_ptr<Task> next_task(int rank);
    void read_messages();
    void settle(const Message& answer);
    [[nodiscard]] std::string blame(int rank, const std::string& failure) const;

    Mailbox mailbox_;
    Note note_;
    std::string noun_;
    std::uint64_t briefings_ = 0;

    /// For the members below.
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Rank> ranks_;
    /// Only while no thread is idle.
    std::deque<std::shared_ptr<Task>> waiting_;
    std::map<std::uint64_t, std::shared_ptr<Task>> sent_;
    std::uint64_t sent_count_ = 0;
    std::uint64_t done_elsewhere_ = 0;
    std::size_t unready_ = 0;
    std::string refusal_;

    Crew crew_;
    std::thread reader_;
};

/// Gives the cluster to the tasks of one service, for as long as it lasts. Threads may share it.
class Cluster::Session {
public:
    /// Briefs the helpers, unless they know the service. Throws std::runtime_error if one cannot do it.
    Session(Cluster& cluster, Service& service, unsigned threads);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    /// Drops the tasks that wait, and waits for those on this rank.
    ~Session();

    /// This rank's threads come first.
    [[nodiscard]] std::future<std::string> submit(std::string request);
    /// A task that failed on another rank is done again here, where it throws the very same with its type and places.
    /// If it does not, the fault is that rank's own, such as a lack of memory, and the exception names the rank.
    [[nodiscard]] std::string reply_of(std::future<std::string> submitted) const;

private:
    Cluster& cluster_;
    const Service& service_;
};

}  // namespace lotflow
