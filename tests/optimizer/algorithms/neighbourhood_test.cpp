#include <set>
#include <string>

#include <catch2/catch.hpp>

#include "optimizer/search/random_keys.hpp"
#include "tests/optimizer/algorithms/shop_box.hpp"

namespace lotflow {
namespace {

testing::Lines lines_of(std::span<const double> keys) {
    testing::Lines lines;
    for (const auto& [item, resource] : testing::decode_shop(keys)) lines[resource].push_back(item);
    return lines;
}

TEST_CASE("a move in a shop reorders one resource, or takes one item to another", "[neighbourhood]") {
    Neighbourhood neighbourhood(testing::small_shop());
    RandomStream random(1);
    std::vector<double> keys(30);
    draw_keys(random, keys);
    for (int move = 0; move < 2000; ++move) {
        auto before = lines_of(keys);
        REQUIRE(neighbourhood.move(random, keys));
        auto after = lines_of(keys);
        int changed = 0;
        int resized = 0;
        for (std::uint32_t resource = 0; resource < 4; ++resource) {
            changed += before[resource] != after[resource] ? 1 : 0;
            resized += before[resource].size() != after[resource].size() ? 1 : 0;
        }
        REQUIRE(changed == (resized == 0 ? 1 : 2));
    }
}

TEST_CASE("the neighbours of a plain order are its shifts and swaps, evenly spread", "[neighbourhood]") {
    Neighbourhood neighbourhood({.order_keys = 4});
    RandomStream random(1);
    const std::vector spread{0.125, 0.375, 0.625, 0.875};
    std::set<std::vector<double>> neighbours;
    for (int move = 0; move < 1000; ++move) {
        std::vector keys{0.0, 0.0, 0.0, 0.0};
        REQUIRE(neighbourhood.move(random, keys));
        REQUIRE(std::is_permutation(keys.begin(), keys.end(), spread.begin()));
        neighbours.insert(keys);
    }
    // 3 exchanges of neighbours, 6 longer shifts and 3 longer swaps.
    CHECK(neighbours.size() == 12);
    CHECK(!neighbours.contains(spread));
}

TEST_CASE("an ordered pick favours near options, and another pick does not", "[neighbourhood]") {
    const auto share_within_ten = [](bool is_ordered) {
        const KeyLayout::Pick pick{.options = 1000, .is_ordered = is_ordered};
        Neighbourhood neighbourhood({.picks = {pick}});
        RandomStream random(1);
        int near = 0;
        for (int move = 0; move < 1000; ++move) {
            std::vector keys{pick.key_of(500)};
            neighbourhood.move(random, keys);
            const std::uint32_t option = pick.option_of(keys[0]);
            REQUIRE(option != 500);
            near += option >= 490 && option <= 510 ? 1 : 0;
        }
        return near / 1000.0;
    };
    CHECK(share_within_ten(true) > 0.3);
    CHECK(share_within_ten(false) < 0.05);
}

TEST_CASE("a block swaps with another, or moves past the items beside it", "[neighbourhood]") {
    const auto order_after = [](const Move& move) {
        Neighbourhood neighbourhood({.order_keys = 6});
        neighbourhood.centre_on(std::vector<double>(6));
        REQUIRE(neighbourhood.apply(move));
        std::string order;
        for (std::size_t place = 0; place < 6; ++place) order += std::to_string(neighbourhood.item_at(place));
        return order;
    };
    CHECK(order_after({Move::Kind::kSwap, 0, 4, 2}) == "342015");
    CHECK(order_after({Move::Kind::kShiftLater, 0, 4, 2}) == "234015");
    CHECK(order_after({Move::Kind::kShiftEarlier, 4, 0, 2}) == "340125");
}

TEST_CASE("undoing a move gives back the keys", "[neighbourhood]") {
    const bool is_plain = GENERATE(true, false);
    Neighbourhood neighbourhood(is_plain ? KeyLayout{.order_keys = 30} : testing::small_shop());
    RandomStream random(1);
    std::vector<double> keys(30);
    draw_keys(random, keys);
    neighbourhood.centre_on(keys);
    const std::vector<double> before = neighbourhood.keys();
    for (int made = 0; made < 500; ++made) {
        const bool has_moved =
            neighbourhood.apply(is_plain ? neighbourhood.draw_far(random) : neighbourhood.draw(random));
        REQUIRE((has_moved || !is_plain));
        REQUIRE(has_moved == (neighbourhood.keys() != before));
        REQUIRE(neighbourhood.place_of(neighbourhood.item_at(7)) == 7);
        if (has_moved) neighbourhood.undo();
        REQUIRE(neighbourhood.keys() == before);
    }
}

TEST_CASE("keys without a neighbour are left alone", "[neighbourhood]") {
    const KeyLayout layout =
        GENERATE(KeyLayout{.order_keys = 1, .picks = {{.options = 1}}}, KeyLayout{.order_keys = 2, .chains = {0, 0}},
                 KeyLayout{.order_keys = 2, .chains = {0, 0}, .resources = {0, 0}},
                 KeyLayout{.order_keys = 2, .resources = {0, 1}});
    RandomStream random(1);
    std::vector keys{0.7, 0.2};
    CHECK(!Neighbourhood(layout).move(random, keys));
    CHECK(keys == std::vector{0.7, 0.2});
}

}  // namespace
}  // namespace lotflow
