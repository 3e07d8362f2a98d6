#pragma once
#include <algorithm>
#include <vector>

namespace lotflow {

/// The non-dominated points of a plane: by rising x, and so by falling y.
class Staircase {
public:
    void clear() { corners_.clear(); }

    /// Whether some point is no larger than (x, y) in both coordinates.
    [[nodiscard]] bool covers(double x, double y) const {
        const std::size_t count = count_up_to(x);
        return count > 0 && corners_[count - 1].y <= y;
    }

    /// The area below (0, 0) that a point would cover and no other does. The point must not be covered.
    [[nodiscard]] double area_gained(double x, double y) const {
        std::size_t next = count_up_to(x);
        double top = next == 0 ? 0 : corners_[next - 1].y;
        double area = 0;
        for (; next < corners_.size() && top > y; ++next) {
            area += (corners_[next].x - x) * (top - y);
            x = corners_[next].x;
            top = corners_[next].y;
        }
        return top > y ? area - x * (top - y) : area;
    }

    /// Adds a point that is not covered, and drops those that it covers.
    void add(double x, double y) {
        auto first = corners_.begin() + static_cast<std::ptrdiff_t>(count_up_to(x));
        if (first != corners_.begin() && first[-1].x == x) --first;
        const auto last = std::find_if(first, corners_.end(), [y](const Corner& corner) { return corner.y < y; });
        if (first == last) {
            corners_.insert(first, {x, y});
        } else {
            *first = {x, y};
            corners_.erase(first + 1, last);
        }
    }

private:
    struct Corner {
        double x;
        double y;
    };

    // Unlike std::upper_bound, this search has no branch on the data for the processor to mispredict.
    [[nodiscard]] std::size_t count_up_to(double x) const {
        if (corners_.empty()) return 0;
        std::size_t first = 0;
        for (std::size_t length = corners_.size(); length > 1; length -= length / 2) {
            const std::size_t middle = first + length / 2;
            first = corners_[middle].x <= x ? middle : first;
        }
        return first + (corners_[first].x <= x ? 1 : 0);
    }

    std::vector<Corner> corners_;
};

}  // namespace lotflow
