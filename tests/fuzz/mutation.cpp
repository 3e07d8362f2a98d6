#include "tests/fuzz/mutation.hpp"

#include <array>
#include <vector>

#include "engine/random.hpp"
#include "model/io/text/scanning.hpp"

namespace lotflow::fuzz {
namespace {

/// Around the limits of counts, of the integer types, and of a time in each unit.
constexpr auto kExtremes = std::to_array<std::string_view>({
    "0",
    "1",
    "2",
    "3",
    "-1",
    "0.5",
    "0.999999",
    "100",
    "1e-6",
    "3e-10",
    "1e-300",
    "10000",
    "1000000",
    "1e7",
    "13000000",
    "1e8",
    "320000000",
    "2147483647",
    "-2147483648",
    "4294967296",
    "19000000000",
    "1e12",
    "9223372036854775807",
    "1e308",
});

bool is_of_word(char letter) {
    return scanning::is_letter(letter) || scanning::is_digit(letter) || letter == '_' || letter == '.';
}

}  // namespace

std::string with_other_word(std::string_view text, unsigned seed) {
    std::vector<std::string_view> words;
    std::vector<std::string_view> numbers;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view word = scanning::take_while(rest, is_of_word);
        if (word.empty()) {
            rest.remove_prefix(1);
        } else {
            (scanning::is_digit(word.front()) ? numbers : words).push_back(word);
        }
    }
    RandomStream random(seed);
    const auto any_of = [&](const auto& choices) { return choices[random.below(choices.size())]; };
    const bool changes_number = !numbers.empty() && random.below(4) > 0;
    std::string changed(text);
    if (!changes_number && words.empty()) return changed;
    const std::string_view old = any_of(changes_number ? numbers : words);
    return changed.replace(static_cast<std::size_t>(old.data() - text.data()), old.size(),
                           changes_number ? any_of(kExtremes) : any_of(words));
}

}  // namespace lotflow::fuzz
