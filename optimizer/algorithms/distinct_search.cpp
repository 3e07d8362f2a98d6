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

/// Scores up to `most` points side by side. Returns false if `next` had none.
template <class Next>
bool try_next(Workers& workers, Population& scored, std::size_t most, const Next& next) {
    std::vector<std::vector<double>> points;
    while (points.size() < most) {
        auto keys = next();
        if (!keys) break;
        points.push_back(std::move(*keys));
    }
    if (points.empty()) return false;
    workers.extend(scored, points.size(), [&points](std::size_t number, std::span<double> keys) {
        std::ranges::copy(points[number], keys.begin());
    });
    return true;
}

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
      archive_(workers.box().objective_count()),
      sweep_(layout_) {}

bool DistinctSearch::step() {
    const std::uint64_t wanted = std::clamp(evaluations() / kStepsPerDoubling, kSmallestStep, kLargestStep);
    const bool has_starts = starts_used_ < settings_.starts.size();
    const auto next = [this] { return evaluations() < settings_.evaluations ? propose() : std::nullopt; };
    Population scored(workers_.box());
    if (!try_next(workers_, scored, wanted, next)) return false;
    for (const Candidate& candidate : best_front(scored)) archive_.add(candidate);
    if (has_starts) archive_.set_benchmarks();
    return true;
}

void DistinctSearch::transfer(Serialiser& state) {
    std::vector<std::uint64_t> tried(tried_.begin(), tried_.end());
    std::ranges::sort(tried);
    state(random_, archive_, tried, starts_used_, sweep_);
    if (state.is_reading()) tried_ = {tried.begin(), tried.end()};
}

std::optional<DistinctSearch::Keys> DistinctSearch::propose() {
    while (starts_used_ < settings_.starts.size()) {
        const Keys& start = settings_.starts[starts_used_++];
        if (claim(start)) return start;
    }
    if (archive_.size() == 0 || evaluations() < settings_.starts.size() + kRandomPoints) {
        Keys keys(workers_.box().key_count());
        draw_keys(random_, keys);
        if (claim(keys)) return keys;
    }
    if (auto keys = untried_neighbour()) return keys;
    while (auto keys = sweep_.next()) {
        if (claim(*keys)) return keys;
    }
    return std::nullopt;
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

bool DistinctSearch::claim(const Keys& keys) {
    RandomStream hash;
    for (const std::uint32_t item : sorter_.order_of_keys(std::span(keys).first(layout_.order_keys))) {
        hash = hash.branch(item);
    }
    for (std::size_t index = 0; index < layout_.picks.size(); ++index) {
        hash = hash.branch(layout_.picks[index].option_of(keys[layout_.order_keys + index]));
    }
    return tried_.insert(hash.state()).second;
}

bool Enumeration::step() {
    // A few for each thread, since one run may take minutes. The result does not depend on it.
    return try_next(workers_, tried_, 2 * workers_.thread_count(), [this] { return sweep_.next(); });
}

void Enumeration::transfer(Serialiser& state) {
    const std::size_t swept = tried_.size();
    tried_.transfer(state);
    for (std::size_t point = swept; point < tried_.size(); ++point) static_cast<void>(sweep_.next());
}

}  // namespace lotflow
