#pragma once
#include <vector>

#include "engine/random.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/search/neighbourhood.hpp"

namespace lotflow {

/// Steers a walk's reorderings to the items that matter where it stands.
///
/// In a shop, most moves either change nothing or are refused. Those that are taken and change the score lie near the
/// critical path, which a black box does not show.
class Focus {
public:
    /// With no items, it admits every move and draws no random number.
    explicit Focus(std::size_t items) : recent_shares_(items, kFirstShare) {}

    [[nodiscard]] bool admits(const Move& move, RandomStream& random) const {
        if (!covers(move)) return true;
        const double share = (recent_shares_[move.item] + recent_shares_[move.other]) / 2;
        return random.chance(kLeastChance + (1 - kLeastChance) * share / (kSureMultiple * usual_share_));
    }

    void learn(const Move& move, bool mattered) {
        if (!covers(move)) return;
        const double outcome = mattered ? 1 : kLeastShare;
        for (const std::uint32_t item : {move.item, move.other}) {
            recent_shares_[item] += kItemRate * (outcome - recent_shares_[item]);
        }
        usual_share_ += kUsualRate * (outcome - usual_share_);
    }

    void transfer(Serialiser& state) { state(recent_shares_, usual_share_); }

private:
    static constexpr double kFirstShare = 0.02;
    /// Keeps the shares, which are divided by each other, away from 0.
    static constexpr double kLeastShare = 1e-6;
    static constexpr double kItemRate = 0.05;
    static constexpr double kUsualRate = 0.0005;
    static constexpr double kLeastChance = 0.3;
    /// Items that matter so many times as often as usual are always moved.
    static constexpr double kSureMultiple = 3;

    [[nodiscard]] bool covers(const Move& move) const {
        return !recent_shares_.empty() && move.pick == KeyLayout::kNone && move.kind != Move::Kind::kNothing;
    }

    /// For each item, how often its moves have lately mattered.
    std::vector<double> recent_shares_;
    double usual_share_ = kFirstShare;
};

}  // namespace lotflow
