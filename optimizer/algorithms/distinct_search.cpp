#include "optimizer/algorithms/distinct_search.hpp"

#include <algorithm>

#include "optimizer/search/random_keys.hpp"

namespace lotflow {
namespace {

/// "distinct" in ASCII.
constexpr std::uint64_t kDistinctStream = 0x64697374696e6374;
/// It takes in the 40,320 orders of 8 items.
constexpr double kFewPoints = 50'000;
constexpr std::uint64_t kRandomPoints = 8;
/// A step grows with the work done, so that early ones can build on each other and a time limit is kept.
constexpr std::uint64_t kSmallestStep = 4;
constexpr std::uint64_t kLargestStep = 256;
constexpr std::uint64_t kStepsPerDoubling = 32;
constexpr double kCrossoverShare = 0.25;
/// A search for an untried neighbour makes this many moves from each parent before it goes on from where they lead.
constexpr int kNearTries = 6;
constexpr int kTries = 16;

}  // namespace

bool DistinctSearch::suits(const KeyLayout& layout) {
    if (layout.order_keys <= 1) return true;
    double points = 1;
    for (std::size_t items = 2; items <= layout.order_keys; ++items) points *= static_cast<double>(items);
    for (const KeyLayout::Pick& pick : layout.picks) points *= pick.options;
    return points <= kFewPoints;
}

DistinctSearch::DistinctSearch(Workers& workers, const SearchSettings& settings)
    : workers_(workers),
      settings_(settings),
      layout_(workers.box().layout()),
      neighbourhood_(layout_),
      random_(settings.seed, {kDistinctStream}),
      archive_(workers.box().objective_count()) {
    for (std::size_t item = 0; item < layout_.order_keys; ++item) {
        sweep_.push_back((static_cast<double>(item) + 0.5) / static_cast<double>(layout_.order_keys));
    }
    for (const KeyLayout::Pick& pick : layout_.picks) sweep_.push_back(key_of_option(pick, 0));
}

bool DistinctSearch::step() {
    const std::uint64_t wanted = std::clamp(evaluations() / kStepsPerDoubling, kSmallestStep, kLargestStep);
    const bool has_starts = starts_used_ < settings_.starts.size();
    std::vector<Keys> batch;
    while (batch.size() < wanted && evaluations() < settings_.evaluations) {
        auto keys = propose();
        if (!keys) break;
        batch.push_back(std::move(*keys));
    }
    if (batch.empty()) return false;

    Population scored(workers_.box());
    workers_.extend(scored, batch.size(), [&batch](std::size_t number, std::span<double> keys) {
        std::ranges::copy(batch[number], keys.begin());
    });
    for (const Candidate& candidate : best_front(scored)) archive_.add(candidate);
    if (has_starts) archive_.set_benchmarks();
    return true;
}

void DistinctSearch::transfer(Serialiser& state) {
    std::vector<std::uint64_t> tried(tried_.begin(), tried_.end());
    std::ranges::sort(tried);
    state(random_, archive_, tried, starts_used_, sweep_, is_swept_);
    if (state.is_reading()) tried_ = {tried.begin(), tried.end()};
}

std::optional<DistinctSearch::Keys> DistinctSearch::propose() {
    while (starts_used_ < settings_.starts.size()) {
        const Keys& start = settings_.starts[starts_used_++];
        if (claim(start)) return start;
    }
    if (archive_.size() == 0 || evaluations() < settings_.starts.size() + kRandomPoints) {
        Keys keys(sweep_.size());
        draw_keys(random_, keys);
        if (claim(keys)) return keys;
    }
    if (auto keys = untried_neighbour()) return keys;
    return next_in_sweep();
}

std::optional<DistinctSearch::Keys> DistinctSearch::untried_neighbour() {
    if (archive_.size() == 0) return std::nullopt;
    const auto any_member = [this] { return random_.below(archive_.size()); };
    const auto best_member = [this] {
        return archive_.best(Aim(draw_weights(random_, archive_.ranges()), archive_.ideal()));
    };
    const Keys parent = archive_[random_.chance(0.5) ? any_member() : best_member()].keys;
    Keys keys = parent;
    if (random_.chance(kCrossoverShare)) {
        cross_keys(random_, parent, archive_[any_member()].keys, 0.5, keys);
        if (claim(keys)) return keys;
    }
    for (int attempt = 0; attempt < kTries; ++attempt) {
        if (attempt < kNearTries) keys = parent;
        if (!neighbourhood_.move(random_, keys)) draw_keys(random_, keys);
        if (claim(keys)) return keys;
    }
    return std::nullopt;
}

std::optional<DistinctSearch::Keys> DistinctSearch::next_in_sweep() {
    while (!is_swept_) {
        Keys keys = sweep_;
        // An odometer, with the order as its first wheel.
        const auto order = std::span(sweep_).first(layout_.order_keys);
        is_swept_ = !std::next_permutation(order.begin(), order.end());
        for (std::size_t index = 0; is_swept_ && index < layout_.picks.size(); ++index) {
            const KeyLayout::Pick& pick = layout_.picks[index];
            double& key = sweep_[layout_.order_keys + index];
            const std::uint32_t option = (picked_option(pick, key) + 1) % pick.options;
            key = key_of_option(pick, option);
            is_swept_ = option == 0;
        }
        if (claim(keys)) return keys;
    }
    return std::nullopt;
}

bool DistinctSearch::claim(const Keys& keys) {
    RandomStream hash;
    for (const std::uint32_t item : sorter_.order_of_keys(std::span(keys).first(layout_.order_keys))) {
        hash = hash.branch(item);
    }
    for (std::size_t index = 0; index < layout_.picks.size(); ++index) {
        hash = hash.branch(picked_option(layout_.picks[index], keys[layout_.order_keys + index]));
    }
    return tried_.insert(hash.state()).second;
}

}  // namespace lotflow
