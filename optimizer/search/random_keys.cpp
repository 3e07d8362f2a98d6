#include "optimizer/search/random_keys.hpp"

#include <array>
#include <cmath>

namespace lotflow {

void draw_keys(RandomStream& random, std::span<double> keys) {
    for (double& key : keys) key = random.uniform();
}

void cross_keys(RandomStream& random, std::span<const double> first, std::span<const double> second, double bias,
                std::span<double> child) {
    constexpr std::size_t kCoinBits = 16;
    constexpr std::size_t kCoinsPerDraw = 64 / kCoinBits;
    const auto threshold = static_cast<std::uint32_t>(std::lround(bias * (1 << kCoinBits)));
    // Indexing by the coin avoids a branch that no processor could predict.
    const std::array parents{second.data(), first.data()};
    const auto inherit = [&](std::size_t start, std::size_t count) {
        std::uint64_t coins = random();
#pragma GCC unroll 4
        for (std::size_t coin = 0; coin < count; ++coin, coins >>= kCoinBits) {
            child[start + coin] = parents[static_cast<std::uint16_t>(coins) < threshold ? 1 : 0][start + coin];
        }
    };
    std::size_t start = 0;
    for (; start + kCoinsPerDraw <= child.size(); start += kCoinsPerDraw) inherit(start, kCoinsPerDraw);
    inherit(start, child.size() - start);
}

}  // namespace lotflow
