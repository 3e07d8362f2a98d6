#include "optimizer/algorithms/archive.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "optimizer/pareto/survival.hpp"

namespace lotflow {
namespace {

/// From the last row, because new members are the likeliest to cover what is found near them.
bool some_row_covers(std::span<const double> rows, std::span<const double> point) {
    for (std::size_t end = rows.size(); end > 0; end -= point.size()) {
        if (is_nowhere_worse(rows.subspan(end - point.size(), point.size()), point)) return true;
    }
    return false;
}

}  // namespace

std::vector<double> draw_weights(RandomStream& random, std::span<const double> scales) {
    // Exponential draws are uniform over all weightings.
    std::vector<double> weights;
    weights.reserve(scales.size());
    for (const double scale : scales) {
        weights.push_back(-std::log(1 - random.uniform()) / (std::isnormal(scale) ? scale : 1));
    }
    return weights;
}

Candidate Archive::operator[](std::size_t member) const {
    const auto row = objectives(member);
    return {.keys = keys_[member], .objectives = {row.begin(), row.end()}, .violation = violation_};
}

bool Archive::covers(std::span<const double> objectives, double violation) const {
    if (size() == 0) return false;
    if (violation != violation_) return violation > violation_;
    return some_row_covers(objectives_, objectives) || some_row_covers(benchmarks_, objectives);
}

bool Archive::add(const Candidate& candidate) {
    if (covers(candidate.objectives, candidate.violation)) return false;
    if (candidate.violation != violation_) {
        violation_ = candidate.violation;
        objectives_.clear();
        keys_.clear();
        benchmarks_.clear();
    }
    for (std::size_t member = size(); member-- > 0;) {
        if (is_nowhere_worse(candidate.objectives, objectives(member))) remove(member);
    }
    objectives_.insert(objectives_.end(), candidate.objectives.begin(), candidate.objectives.end());
    keys_.push_back(candidate.keys);
    if (size() > capacity_) thin();
    return true;
}

std::size_t Archive::best(const Aim& aim) const {
    std::size_t best = 0;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t member = 0; member < size(); ++member) {
        const double distance = aim(objectives(member));
        if (distance < least) {
            least = distance;
            best = member;
        }
    }
    return best;
}

std::vector<double> Archive::ideal() const {
    std::vector<double> ideal(width_, std::numeric_limits<double>::max());
    for (std::size_t member = 0; member < size(); ++member) {
        std::ranges::transform(ideal, objectives(member), ideal.begin(), std::ranges::min);
    }
    return ideal;
}

std::vector<double> Archive::ranges() const {
    const std::vector<double> lowest = ideal();
    std::vector<double> ranges(width_);
    for (std::size_t member = 0; member < size(); ++member) {
        for (std::size_t column = 0; column < width_; ++column) {
            ranges[column] = std::max(ranges[column], objectives(member)[column] - lowest[column]);
        }
    }
    return ranges;
}

std::vector<Candidate> Archive::front() const {
    std::vector<Candidate> front;
    front.reserve(size());
    for (std::size_t member = 0; member < size(); ++member) front.push_back((*this)[member]);
    std::ranges::sort(front, {}, &Candidate::objectives);
    return front;
}

void Archive::remove(std::size_t member) {
    const std::size_t last = size() - 1;
    if (member != last) {
        std::ranges::copy(objectives(last), &objectives_[member * width_]);
        keys_[member] = std::move(keys_[last]);
    }
    objectives_.resize(last * width_);
    keys_.pop_back();
}

void Archive::thin() {
    Scores scores(width_, size());
    for (std::size_t member = 0; member < size(); ++member) {
        std::ranges::copy(objectives(member), scores.objectives(member).begin());
    }
    // A tenth at a time, so that the sorting is paid for by many additions.
    Survival survival;
    std::vector<bool> survives(size());
    for (const PointIndex member : survival.select(scores, capacity_ - capacity_ / 10)) survives[member] = true;
    for (std::size_t member = size(); member-- > 0;) {
        if (!survives[member]) remove(member);
    }
}

}  // namespace lotflow
