#pragma once
#include <span>
#include <vector>

#include "engine/random.hpp"
#include "optimizer/algorithms/aim.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/search/search.hpp"

namespace lotflow {

/// The distinct non-dominated candidates met so far. A smaller violation always wins, so all members share one.
///
/// Past its capacity it drops its most crowded members. Threads may read it at the same time.
class Archive {
public:
    static constexpr std::size_t kDefaultCapacity = 2000;

    explicit Archive(std::size_t objective_count, std::size_t capacity = kDefaultCapacity)
        : width_(objective_count), capacity_(capacity) {}

    [[nodiscard]] std::size_t size() const { return keys_.size(); }
    [[nodiscard]] std::span<const double> objectives(std::size_t member) const {
        return {objectives_.data() + member * width_, width_};
    }
    [[nodiscard]] Candidate operator[](std::size_t member) const;

    /// Whether a member, or a benchmark, dominates or equals these scores.
    [[nodiscard]] bool covers(std::span<const double> objectives, double violation) const;
    /// Adds the candidate unless it is covered, and drops the members that it dominates. Returns whether it came in.
    bool add(const Candidate& candidate);
    /// Makes benchmarks of the present members: nothing that they dominate gets in, even once they are crowded out.
    void set_benchmarks() { benchmarks_ = objectives_; }

    /// The member that is nearest to the aim. There must be a member.
    [[nodiscard]] std::size_t best(const Aim& aim) const;
    /// For each objective, the smallest value of a member.
    [[nodiscard]] std::vector<double> ideal() const;
    /// For each objective, the largest value of a member less the smallest.
    [[nodiscard]] std::vector<double> ranges() const;
    /// The members in rising order of their objectives.
    [[nodiscard]] std::vector<Candidate> front() const;

    void transfer(Serialiser& state) { state(violation_, objectives_, keys_, benchmarks_); }

private:
    void remove(std::size_t member);
    void thin();

    std::size_t width_;
    std::size_t capacity_;
    double violation_ = 0;
    /// Row after row, as are the benchmarks.
    std::vector<double> objectives_;
    std::vector<std::vector<double>> keys_;
    std::vector<double> benchmarks_;
};

/// Random positive weights for objectives of these scales. A scale of 0 counts as 1.
[[nodiscard]] std::vector<double> draw_weights(RandomStream& random, std::span<const double> scales);

/// Whether no value of `left` exceeds its counterpart in `right`.
[[nodiscard]] inline bool is_nowhere_worse(std::span<const double> left, std::span<const double> right) {
    bool result = true;
    for (std::size_t index = 0; index < left.size(); ++index) result &= left[index] <= right[index];
    return result;
}

}  // namespace lotflow
