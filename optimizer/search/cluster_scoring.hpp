#pragma once
#include <cstddef>

#include "optimizer/execution/cluster/service.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// Scores key vectors for a search on any rank. The box must outlive it.
[[nodiscard]] Service evaluation_service(const BlackBox& box);

/// What Workers do where there is a cluster. The search itself stays on rank 0: only keys and scores travel.
class ClusterScoring {
public:
    /// The helpers must serve the evaluations of an equal box. Without them, the work would have `own_threads`.
    ClusterScoring(Cluster& cluster, const BlackBox& box, unsigned own_threads);

    [[nodiscard]] std::size_t thread_count() const;
    /// Whether so many evaluations side by side would end sooner on the cluster than on this rank's threads.
    [[nodiscard]] bool is_worth_sending(std::size_t count) const;
    /// The task for this rank's threads, which now and then notes what an evaluation costs. It refers to `task`.
    [[nodiscard]] Workers::Task timed(const Workers::Task& task);

    /// Breeds and scores the members from `first` on.
    void score(Population& population, std::size_t first, const Workers::Breeder& breed);
    void run(std::size_t count, const Workers::Task& task);

private:
    Cluster& cluster_;
    Service service_;
    std::size_t key_count_;
    unsigned own_threads_;
};

}  // namespace lotflow
