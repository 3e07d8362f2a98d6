#pragma once
#include <span>
#include <vector>

#include "optimizer/pareto/scores.hpp"
#include "optimizer/search/black_box.hpp"

namespace lotflow {

/// Key vectors and their scores. Threads may write to different members at the same time.
class Population {
public:
    explicit Population(const BlackBox& box);

    [[nodiscard]] std::size_t size() const { return scores_.size(); }
    [[nodiscard]] std::span<const double> keys(std::size_t member) const { return keys_[member]; }
    [[nodiscard]] std::span<double> keys(std::size_t member) { return keys_[member]; }
    [[nodiscard]] const Scores& scores() const { return scores_; }
    [[nodiscard]] Scores& scores() { return scores_; }

    /// Adds members at the end. Their keys and scores are still to be written.
    void grow(std::size_t count);

    /// Keeps only these distinct members, in this order. No keys are copied, and later members reuse the memory.
    void keep(std::span<const PointIndex> members);

    void transfer(Serialiser& state);

private:
    std::size_t key_count_;
    /// Those beyond size() are spare.
    std::vector<std::vector<double>> keys_;
    Scores scores_;
    std::vector<std::vector<double>> kept_keys_;
    Scores kept_scores_;
};

}  // namespace lotflow
