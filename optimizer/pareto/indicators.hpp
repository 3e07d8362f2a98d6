#pragma once
#include <span>
#include <vector>

// Measures of a front's quality. All objectives are minimised. A front may hold duplicates and dominated points. Each
// function throws std::invalid_argument for a value that is not finite, or for points of unequal length.
namespace lotflow {

using Front = std::vector<std::vector<double>>;

/// The reference point of scaled_hypervolumes in every objective. It lies past the box so that a front's ends count.
inline constexpr double kScaledReference = 1.1;

/// The exact volume that the points dominate below `reference`. A point that is not below it everywhere adds nothing.
[[nodiscard]] double hypervolume(const Front& front, std::span<const double> reference);

/// The smallest box around the points of some fronts. It scales every objective to run from 0 to 1.
class ObjectiveBox {
public:
    explicit ObjectiveBox(std::span<const Front> fronts);

    /// The scaled hypervolume of a front, which may reach beyond the box. An objective with no spread is left out, and
    /// so is a point that is worse in it. If none has any spread, a front that still has a point gets 1.
    [[nodiscard]] double hypervolume_of(const Front& front) const;

private:
    std::vector<double> low_;
    std::vector<double> high_;
};

/// The hypervolume of each front in the box of them all.
[[nodiscard]] std::vector<double> scaled_hypervolumes(std::span<const Front> fronts);

/// The share of the points of `b` that some point of `a` dominates or equals; 0 if `b` is empty.
[[nodiscard]] double coverage(const Front& a, const Front& b);

}  // namespace lotflow
