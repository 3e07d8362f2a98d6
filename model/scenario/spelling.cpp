#include "model/scenario/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include <fmt/core.h>

namespace lotflow {
namespace {

constexpr std::size_t kLongestShown = 80;

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> before(to.size() + 1);
    std::vector<std::size_t> previous(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= from.size(); ++i) {
        before.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            const bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            if (swapped) row[j] = std::min(row[j], before[j - 2] + 1);
        }
    }
    return row.back();
}

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

std::optional<std::string> nearest_name(std::string_view name, std::span<const std::string> valid) {
    if (name.size() > kLongestShown) return std::nullopt;
    const std::string typed = lower_case(name);
    std::optional<std::string> nearest;
    std::size_t least = typed.size() + 1;
    for (const std::string& candidate : valid) {
        if (candidate.size() > 2 * typed.size()) continue;
        const std::size_t distance = edit_distance(typed, lower_case(candidate));
        if (distance < least && 3 * distance <= std::max(typed.size(), candidate.size())) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string in_quotes(std::string_view text) {
    std::size_t length = std::min(text.size(), kLongestShown);
    while (length > 0 && length < text.size() && continues_character(text[length])) --length;
    std::string shown = "'";
    for (const char letter : text.substr(0, length)) {
        const auto code = static_cast<unsigned char>(letter);
        if (letter == '\n') {
            shown += "\\n";
        } else if (code < 0x20 || code == 0x7F) {
            shown += fmt::format("\\x{:02x}", code);
        } else {
            shown += letter;
        }
    }
    return shown + (length < text.size() ? "...'" : "'");
}

}  // namespace lotflow
