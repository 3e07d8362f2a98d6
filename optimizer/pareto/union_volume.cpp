#include "optimizer/pareto/union_volume.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "optimizer/pareto/staircase.hpp"

namespace lotflow {
namespace {

/// A box's sides. How many of them count depends on the depth of the recursion.
using Box = const double*;

bool contains(Box outer, Box inner, std::size_t dimensions) {
    bool inside = true;
    for (std::size_t side = 0; side < dimensions; ++side) inside &= inner[side] <= outer[side];
    return inside;
}

/// Adds a box to a list in which none contains another, and keeps it so. Returns false if the box adds nothing.
bool add_outermost(std::vector<Box>& boxes, Box box, std::size_t dimensions) {
    if (std::any_of(boxes.begin(), boxes.end(), [&](Box other) { return contains(other, box, dimensions); })) {
        return false;
    }
    std::erase_if(boxes, [&](Box other) { return contains(box, other, dimensions); });
    boxes.push_back(box);
    return true;
}

/// Sweeps down the last dimension. Above three dimensions it follows the WFG algorithm (While, Bradstreet and Barone
/// 2012): a box adds its own volume, less that of its overlaps with the taller boxes, which have one dimension fewer.
class Sweep {
public:
    explicit Sweep(std::size_t dimensions) : levels_(dimensions + 1) {}

    double volume(std::vector<Box>& boxes, std::size_t dimensions) {  // NOLINT(misc-no-recursion)
        if (boxes.empty()) return 0;
        const std::size_t last = dimensions - 1;
        std::sort(boxes.begin(), boxes.end(), [last](Box left, Box right) { return left[last] > right[last]; });
        if (dimensions == 1) return boxes.front()[0];
        if (dimensions == 2) return area(boxes);
        if (dimensions == 3) return solid(boxes);

        Level& level = levels_[dimensions];
        level.taller.clear();
        double total = 0;
        for (const Box box : boxes) {
            find_overlaps(level, box, last);
            if (!add_outermost(level.taller, box, last)) continue;
            const double base = std::accumulate(box, box + last, 1.0, std::multiplies<>());
            total += box[last] * (base - volume(level.overlaps, last));
        }
        return total;
    }

private:
    /// The memory of one depth of the recursion.
    struct Level {
        std::vector<Box> taller;
        std::vector<double> overlap_sides;
        std::vector<Box> overlaps;
    };

    static void find_overlaps(Level& level, Box box, std::size_t dimensions) {
        level.overlap_sides.resize(level.taller.size() * dimensions);
        level.overlaps.clear();
        double* overlap = level.overlap_sides.data();
        for (const Box other : level.taller) {
            for (std::size_t side = 0; side < dimensions; ++side) overlap[side] = std::min(box[side], other[side]);
            if (add_outermost(level.overlaps, overlap, dimensions)) overlap += dimensions;
        }
    }

    static double area(const std::vector<Box>& tallest_first) {
        double total = 0;
        double width = 0;
        for (const Box box : tallest_first) {
            if (box[0] <= width) continue;
            total += (box[0] - width) * box[1];
            width = box[0];
        }
        return total;
    }

    double solid(const std::vector<Box>& tallest_first) {
        staircase_.clear();
        double total = 0;
        for (const Box box : tallest_first) {
            // A staircase minimises, so the boxes are mirrored.
            if (staircase_.covers(-box[0], -box[1])) continue;
            total += box[2] * staircase_.area_gained(-box[0], -box[1]);
            staircase_.add(-box[0], -box[1]);
        }
        return total;
    }

    std::vector<Level> levels_;
    Staircase staircase_;
};

}  // namespace

double union_volume(std::span<const double> sides, std::size_t dimensions) {
    std::vector<Box> boxes;
    for (std::size_t first = 0; first < sides.size(); first += dimensions) boxes.push_back(&sides[first]);
    return Sweep(dimensions).volume(boxes, dimensions);
}

}  // namespace lotflow
