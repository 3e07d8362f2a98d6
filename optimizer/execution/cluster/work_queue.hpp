#pragma once
#include <deque>
#include <exception>
#include <map>
#include <string>
#include <vector>

#include "optimizer/execution/cluster/cluster.hpp"

namespace lotflow {

/// Hands the requests of one service to the threads of a cluster as they become free. A cluster has one at a time.
///
/// A request that throws on another rank is done again here, where it throws the very same with its type and places.
class WorkQueue {
public:
    struct Question {
        std::size_t number = 0;
        std::string request{};
        bool must_stay_here = false;
        /// Not empty if it has failed on another rank.
        std::string failure_elsewhere{};
    };

    struct Answer {
        std::size_t number = 0;
        std::string reply{};
        std::exception_ptr exception{};
    };

    /// `service` is this rank's. Throws as Cluster::brief does.
    WorkQueue(Cluster& cluster, Service& service);
    WorkQueue(const WorkQueue&) = delete;
    WorkQueue& operator=(const WorkQueue&) = delete;
    ~WorkQueue() { cluster_.abandon_here(); }

    void submit(Question question);
    /// Gives work to all free threads, and returns the answers that have come. It does not wait.
    [[nodiscard]] std::vector<Answer> exchange();

    /// The requests that make a parcel worth its message.
    [[nodiscard]] std::size_t full_parcel() const;

private:
    void hand_out();
    void start(std::deque<Question>& queue, std::size_t count);
    void settle(Answers answers, std::vector<Answer>& settled);

    Cluster& cluster_;
    Service& service_;
    std::deque<Question> for_anyone_;
    std::deque<Question> for_this_rank_;
    /// By the id of their parcel.
    std::map<std::uint64_t, std::vector<Question>> under_way_;
};

}  // namespace lotflow
