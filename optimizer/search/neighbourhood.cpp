#include "optimizer/search/neighbourhood.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace lotflow {
namespace {

constexpr std::uint32_t kNone = KeyLayout::kNone;
constexpr double kSwapShare = 0.4;
/// In a shop, a far move nearly always makes some machine wait.
constexpr double kAdjacentShare = 0.6;
/// A few settings beside a long order still get their turn.
constexpr double kLeastPickShare = 0.1;
constexpr int kAttempts = 200;
/// A swap leaves all other items in their places, and so in their batches.
constexpr double kFarSwapShare = 0.85;
/// Blocks let a good batch move as one.
constexpr double kBlockShare = 0.3;
constexpr std::size_t kLongestBlock = 12;

std::uint32_t below(RandomStream& random, std::size_t bound) { return static_cast<std::uint32_t>(random.below(bound)); }

/// Another of `count` places, of which there are at least two. Each doubling of the distance is about as likely.
std::uint32_t place_near(RandomStream& random, std::uint32_t place, std::size_t count) {
    const std::size_t reach = std::size_t{1} << random.below(static_cast<std::uint64_t>(std::bit_width(count)) + 1);
    const std::size_t first = place - std::min<std::size_t>(place, reach);
    const std::size_t last = std::min(place + reach, count - 1);
    const auto other = static_cast<std::uint32_t>(first + random.below(last - first));
    return other + (other >= place ? 1 : 0);
}

bool chooses_resource(const KeyLayout::Pick& pick) { return pick.item != kNone && !pick.resources.empty(); }

}  // namespace

Neighbourhood::Neighbourhood(KeyLayout layout)
    : layout_(std::move(layout)),
      chain_of_(layout_.order_keys),
      spacing_(1 / static_cast<double>(std::max<std::size_t>(layout_.order_keys, 1))),
      log_size_(std::log(static_cast<double>(layout_.order_keys))),
      keys_(layout_.order_keys + layout_.picks.size()),
      order_(layout_.order_keys),
      options_(layout_.picks.size()),
      resource_of_(layout_.resources),
      place_of_(layout_.order_keys),
      lines_(layout_.order_keys),
      place_in_lines_(layout_.order_keys),
      chain_marks_(layout_.order_keys) {
    for (std::uint32_t item = 0; item < layout_.order_keys; ++item) {
        const bool follows = item > 0 && !layout_.chains.empty() && layout_.chains[item] == layout_.chains[item - 1];
        chain_of_[item] = follows ? chain_of_[item - 1] : item;
    }
    const auto make_room_for = [this](const Items& resources) {
        for (const std::uint32_t resource : resources) {
            if (resource != kNone) no_resource_ = std::max(no_resource_, resource + 1);
        }
    };
    make_room_for(layout_.resources);
    for (std::uint32_t pick = 0; pick < layout_.picks.size(); ++pick) {
        make_room_for(layout_.picks[pick].resources);
        if (layout_.picks[pick].options > 1) open_picks_.push_back(pick);
    }
    resource_of_.resize(layout_.order_keys, 0);
    std::replace(resource_of_.begin(), resource_of_.end(), kNone, no_resource_);
    resource_marks_.resize(no_resource_ + 1);
}

bool Neighbourhood::move(RandomStream& random, std::span<double> keys) {
    centre_on(keys);
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
        if (!apply(draw(random))) continue;
        std::ranges::copy(keys_, keys.begin());
        return true;
    }
    return false;
}

void Neighbourhood::centre_on(std::span<const double> keys) {
    const auto sorted = sorter_.order_of_keys(keys.first(order_.size()));
    counts_.assign(order_.size(), 0);
    for (std::uint32_t place = 0; place < sorted.size(); ++place) {
        const std::uint32_t chain = chain_of_[sorted[place]];
        set_item(place, chain + counts_[chain]++);
    }
    for (std::uint32_t pick = 0; pick < options_.size(); ++pick) {
        set_option(pick, layout_.picks[pick].option_of(keys[order_.size() + pick]));
    }
    are_lines_indexed_ = false;
}

Move Neighbourhood::draw(RandomStream& random) {
    if (!std::exchange(are_lines_indexed_, true)) index_lines();
    if (open_picks_.empty()) return draw_reordering(random);
    const std::size_t movable = line_starts_[no_resource_];
    const bool is_pick =
        random.below(open_picks_.size() + movable) < open_picks_.size() || random.chance(kLeastPickShare);
    return is_pick ? draw_pick(random) : draw_reordering(random);
}

Move Neighbourhood::draw_far(RandomStream& random) const {
    Move move = draw_far_swap(random, random.chance(kBlockShare) ? 2 + below(random, kLongestBlock - 1) : 1);
    if (random.chance(kFarSwapShare)) return move;
    if (random.chance(0.5)) return {Move::Kind::kShiftEarlier, move.other, move.item, move.count};
    return {Move::Kind::kShiftLater, move.item, move.other, move.count};
}

Move Neighbourhood::draw_far_swap(RandomStream& random, std::uint32_t count) const {
    // The distance is size^sqrt(u) for a uniform u: every scale is tried, and next-door moves seldom.
    const double reach = std::exp(log_size_ * std::sqrt(random.uniform()));
    const auto distance = static_cast<std::uint32_t>(std::min(static_cast<std::size_t>(reach), order_.size() - 1));
    const std::uint32_t first = below(random, order_.size() - distance);
    return {Move::Kind::kSwap, order_[first], order_[first + distance], std::min(count, (distance + 1) / 2)};
}

bool Neighbourhood::apply(const Move& move) {
    if (move.kind == Move::Kind::kNothing && move.pick == kNone) return false;
    before_.places.clear();
    before_.pick = kNone;
    before_.were_lines_indexed = std::exchange(are_lines_indexed_, false);
    if (move.kind == Move::Kind::kSwap) {
        swap(move);
    } else if (move.kind != Move::Kind::kNothing && !shift(move, resource_of_[move.other])) {
        undo();
        return false;
    }
    if (move.pick != kNone) {
        before_.pick = move.pick;
        before_.option = options_[move.pick];
        set_option(move.pick, move.option);
    }
    return true;
}

void Neighbourhood::undo() {
    for (const auto& [place, item] : before_.places) set_item(place, item);
    if (before_.pick != kNone) set_option(before_.pick, before_.option);
    are_lines_indexed_ = before_.were_lines_indexed;
}

std::span<const std::uint32_t> Neighbourhood::line(std::uint32_t resource) const {
    return std::span(lines_).subspan(line_starts_[resource], line_starts_[resource + 1] - line_starts_[resource]);
}

Move Neighbourhood::draw_reordering(RandomStream& random) const {
    if (line_starts_[no_resource_] == 0) return {};
    const std::uint32_t item = lines_[below(random, line_starts_[no_resource_])];
    const auto items = line(resource_of_[item]);
    if (items.size() < 2) return {};
    const std::uint32_t from = place_in_lines_[item] - line_starts_[resource_of_[item]];
    const bool has_chains = !layout_.chains.empty();
    std::uint32_t to = place_near(random, from, items.size());
    if (has_chains && random.chance(kAdjacentShare)) to = to > from ? from + 1 : from - 1;

    const auto [first, last] = std::minmax(from, to);
    if (!has_chains && (last == first + 1 || random.chance(kSwapShare))) {
        return {Move::Kind::kSwap, items[first], items[last]};
    }
    // Either of two neighbours may pass the other, to the same effect.
    if (last == first + 1) return {Move::Kind::kShiftLater, items[first], items[last]};
    return {to > from ? Move::Kind::kShiftLater : Move::Kind::kShiftEarlier, item, items[to]};
}

Move Neighbourhood::draw_pick(RandomStream& random) const {
    Move move{.pick = open_picks_[below(random, open_picks_.size())]};
    const KeyLayout::Pick& pick = layout_.picks[move.pick];
    if (pick.is_ordered) {
        move.option = place_near(random, options_[move.pick], pick.options);
    } else {
        move.option = below(random, pick.options - 1);
        move.option += move.option >= options_[move.pick] ? 1U : 0U;
    }
    if (chooses_resource(pick) && pick.resources[move.option] != kNone) {
        move.item = pick.item;
        draw_place(random, pick.resources[move.option], move);
    }
    return move;
}

// An item that changes its resource joins the new line where the order puts it, or a little way from there.
void Neighbourhood::draw_place(RandomStream& random, std::uint32_t resource, Move& move) const {
    const auto items = line(resource);
    if (items.empty() || resource == resource_of_[move.item]) return;
    const auto is_ahead = [&](std::uint32_t other) { return place_of_[other] < place_of_[move.item]; };
    const auto gap =
        static_cast<std::uint32_t>(std::partition_point(items.begin(), items.end(), is_ahead) - items.begin());
    std::uint32_t to = gap;
    if (!random.chance(kAdjacentShare)) {
        to = place_near(random, gap, items.size() + 1);
        if (random.chance(kAdjacentShare)) to = to > gap ? gap + 1 : gap - 1;
    }
    if (to < gap) {
        move.kind = Move::Kind::kShiftEarlier;
        move.other = items[to];
    } else {
        move.kind = to > gap ? Move::Kind::kShiftLater : Move::Kind::kNothing;
        move.other = to > 0 ? items[to - 1] : kNone;
    }
}

void Neighbourhood::swap(const Move& move) {
    const std::uint32_t early = place_of_[move.item];
    const std::uint32_t late = place_of_[move.other] + 1 - move.count;
    for (std::uint32_t offset = 0; offset < move.count; ++offset) {
        const std::uint32_t item = order_[early + offset];
        put(early + offset, order_[late + offset]);
        put(late + offset, item);
    }
}

// Whatever must stay beyond the item, by way of chains and other resources, goes along with it. So the order changes
// on its own resource alone.
bool Neighbourhood::shift(const Move& move, std::uint32_t resource) {
    // Adding the largest number steps back by one.
    const std::uint32_t step = move.kind == Move::Kind::kShiftLater ? 1 : kNone;
    const bool has_resources = !layout_.resources.empty();
    std::uint32_t written = place_of_[move.item];
    chain_marks_[chain_of_[move.item]] = ++mark_;
    dragged_.clear();
    for (std::uint32_t offset = 0; offset < move.count; ++offset) dragged_.push_back(order_[written + offset * step]);
    const std::uint32_t last = place_of_[move.other];
    bool is_allowed = true;
    for (std::uint32_t place = place_of_[dragged_.back()]; is_allowed && place != last;) {
        place += step;
        const std::uint32_t item = order_[place];
        const std::uint32_t its_resource = resource_of_[item];
        if (chain_marks_[chain_of_[item]] != mark_ && resource_marks_[its_resource] != mark_) {
            put(written, item);
            written += step;
            continue;
        }
        is_allowed = has_resources ? its_resource != resource : item != move.other;
        chain_marks_[chain_of_[item]] = mark_;
        if (has_resources && its_resource != no_resource_) resource_marks_[its_resource] = mark_;
        dragged_.push_back(item);
    }
    for (const std::uint32_t item : dragged_) {
        put(written, item);
        written += step;
    }
    return is_allowed;
}

void Neighbourhood::set_option(std::uint32_t pick, std::uint32_t option) {
    options_[pick] = option;
    const KeyLayout::Pick& described = layout_.picks[pick];
    keys_[order_.size() + pick] = described.key_of(option);
    if (chooses_resource(described)) resource_of_[described.item] = std::min(described.resources[option], no_resource_);
}

void Neighbourhood::set_item(std::uint32_t place, std::uint32_t item) {
    order_[place] = item;
    place_of_[item] = place;
    keys_[item] = (place + 0.5) * spacing_;
}

void Neighbourhood::put(std::uint32_t place, std::uint32_t item) {
    before_.places.emplace_back(place, order_[place]);
    set_item(place, item);
}

void Neighbourhood::index_lines() {
    line_starts_.assign(no_resource_ + 2, 0);
    for (const std::uint32_t resource : resource_of_) ++line_starts_[resource + 1];
    std::partial_sum(line_starts_.begin(), line_starts_.end(), line_starts_.begin());
    counts_ = line_starts_;
    for (const std::uint32_t item : order_) {
        place_in_lines_[item] = counts_[resource_of_[item]]++;
        lines_[place_in_lines_[item]] = item;
    }
}

}  // namespace lotflow
