#pragma once
#include <array>
#include <cstdint>

#include "engine/random.hpp"
#include "engine/time.hpp"

namespace lotflow::properties {

inline constexpr Time kTick = std::chrono::minutes{30};

/// The draws from which the generators build their cases.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : random_(seed) {}

    bool chance(double probability) { return random_.chance(probability); }
    int between(int low, int high) { return low + static_cast<int>(random_.below(high - low + 1)); }
    Time ticks(int low, int high) { return between(low, high) * kTick; }
    double share() { return one_of(std::array{0.0, 0.3, 0.6, 1.0}); }

    template <class Items>
    typename Items::value_type one_of(const Items& items) {
        return items[random_.below(items.size())];
    }

private:
    RandomStream random_;
};

}  // namespace lotflow::properties
