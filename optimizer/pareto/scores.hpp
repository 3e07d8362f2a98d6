#pragma once
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "optimizer/execution/serialiser.hpp"

namespace lotflow {

/// The position of a point in its Scores.
using PointIndex = std::uint32_t;

/// The constraint violations and objectives of a list of points, in one block of memory. No value may be NaN.
class Scores {
public:
    explicit Scores(std::size_t objective_count, std::size_t size = 0)
        : stride_(objective_count + 1), size_(size), values_(size * stride_) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t objective_count() const { return stride_ - 1; }

    void resize(std::size_t size) {
        values_.resize(size * stride_);
        size_ = size;
    }

    [[nodiscard]] double violation(std::size_t point) const { return values_[point * stride_]; }
    [[nodiscard]] double& violation(std::size_t point) { return values_[point * stride_]; }
    [[nodiscard]] std::span<const double> objectives(std::size_t point) const { return row(point).subspan(1); }
    [[nodiscard]] std::span<double> objectives(std::size_t point) {
        return {values_.data() + point * stride_ + 1, objective_count()};
    }

    /// Gives `point` the scores that `original` has in `source`.
    void assign(std::size_t point, const Scores& source, std::size_t original) {
        double* target = &violation(point);
        for (const double value : source.row(original)) *target++ = value;
    }

    /// Lexicographic order: by violation, then by each objective in turn. No point dominates an earlier one.
    [[nodiscard]] std::weak_ordering compare(std::size_t left, std::size_t right) const {
        const auto first = row(left);
        const auto second = row(right);
        for (std::size_t column = 0; column < stride_; ++column) {
            if (first[column] == second[column]) continue;
            return first[column] < second[column] ? std::weak_ordering::less : std::weak_ordering::greater;
        }
        return std::weak_ordering::equivalent;
    }

    /// A smaller violation always wins. At equal violation, `winner` must be no worse in any objective and better in
    /// one.
    [[nodiscard]] bool dominates(std::size_t winner, std::size_t loser) const {
        if (violation(winner) != violation(loser)) return violation(winner) < violation(loser);
        const auto first = objectives(winner);
        const auto second = objectives(loser);
        bool better = false;
        for (std::size_t objective = 0; objective < first.size(); ++objective) {
            if (first[objective] > second[objective]) return false;
            better |= first[objective] < second[objective];
        }
        return better;
    }

    void transfer(Serialiser& state) { state(stride_, size_, values_); }

private:
    [[nodiscard]] std::span<const double> row(std::size_t point) const {
        return {values_.data() + point * stride_, stride_};
    }

    std::size_t stride_;
    std::size_t size_;
    std::vector<double> values_;
};

}  // namespace lotflow
