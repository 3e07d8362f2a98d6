#pragma once
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "optimizer/execution/cluster/crew.hpp"
#include "optimizer/execution/cluster/placement.hpp"

namespace lotflow {

/// Rank 0's view of all threads of all ranks, its own included. Each other rank runs a Helper.
/// It only moves parcels; asking.hpp has the ways to get work done.
class Cluster {
public:
    /// Waits until each helper has said where it runs.
    explicit Cluster(Network& network);
    /// Dismisses the helpers, and closes the network.
    ~Cluster();

    /// Says, once, what the helpers are to work on. `describe` is called when they are first needed.
    /// `threads` is for each rank, and 0 gives each its share of the processors.
    void assign(std::function<std::string()> describe, unsigned threads);

    [[nodiscard]] std::size_t rank_count() const { return placements_.size(); }
    /// Of all ranks, once the work is assigned.
    [[nodiscard]] std::size_t thread_count() const { return thread_count_; }
    /// The requests that the helpers have answered.
    [[nodiscard]] std::uint64_t answered_elsewhere() const { return answered_elsewhere_; }

    /// Returns when all helpers are ready for the assignment. Throws std::runtime_error if one cannot do it.
    void brief();

    [[nodiscard]] bool is_free_here() const { return crew_.busy() < threads_of_ranks_.front(); }
    [[nodiscard]] bool is_free_elsewhere() const { return !free_threads_.empty(); }
    /// Each needs a free thread, and returns the id of the Answers to come.
    std::uint64_t start_here(Service& service, std::vector<std::string> requests);
    std::uint64_t start_elsewhere(const Service& service, std::vector<std::string> requests);
    /// A failure elsewhere names its rank.
    [[nodiscard]] std::optional<Answers> collect();
    /// Waits until no thread of this rank uses a service any more, and drops their answers.
    void abandon_here();

    /// Sleeps until there may be something to collect.
    void nap() { doorbell_.nap(network_); }
    /// From any thread.
    void wake() { doorbell_.ring(); }

private:
    [[nodiscard]] std::string blame(int rank, const std::string& failure) const;

    Network& network_;
    Doorbell doorbell_;
    Crew crew_{doorbell_};
    std::vector<Placement> placements_;
    /// Empty again once the helpers have been told.
    std::function<std::string()> describe_;
    std::vector<unsigned> threads_of_ranks_;
    std::size_t thread_count_ = 0;
    /// For each idle thread of a helper, its rank.
    std::deque<int> free_threads_;
    std::uint64_t parcels_ = 0;
    std::uint64_t answered_elsewhere_ = 0;
};

}  // namespace lotflow
