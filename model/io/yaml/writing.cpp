#include "model/io/yaml/writing.hpp"

#include <array>

#include "model/io/text/scalars.hpp"
#include "model/io/text/text_file.hpp"
#include "model/io/yaml/distribution.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::yaml {
namespace {

/// With a letter, or as "012_etch" does. Some readers take "1_000" and "1_e3" for numbers.
bool starts_as_text(std::string_view lower) {
    const auto is_letter_at = [&](std::size_t index) {
        return index < lower.size() && lower[index] >= 'a' && lower[index] <= 'z';
    };
    const std::size_t mark = lower.find_first_not_of("0123456789");
    if (mark == 0) return is_letter_at(0);
    return mark < lower.size() && lower[mark] == '_' && is_letter_at(mark + 1) && is_letter_at(mark + 2);
}

/// Whether every YAML reader takes the name for text as it stands, also inside braces.
bool is_plain(std::string_view name) {
    constexpr auto kKeywords =
        std::to_array<std::string_view>({"null", "true", "false", "yes", "no", "on", "off", "y", "n"});
    const std::string lower = lower_case(name);
    return starts_as_text(lower) && lower.back() != ' ' &&
           lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-./ ") == std::string::npos &&
           std::find(kKeywords.begin(), kKeywords.end(), lower) == kKeywords.end();
}

/// How to write the start of a name inside double quotes, and how many of its bytes that covers.
std::pair<std::string, std::size_t> leading_escape(std::string_view name) {
    constexpr std::string_view kNextLine = "\u0085";
    if (name.starts_with(kNextLine)) return {"\\u0085", kNextLine.size()};
    if (const OddSpace* odd = leading_odd_space(name)) return {std::string(odd->escape), odd->text.size()};
    const auto code = static_cast<unsigned char>(name.front());
    if (code < 0x20 || code == 0x7F) return {fmt::format("\\x{:02x}", code), 1};
    return {fmt::format("{}{}", code == '"' || code == '\\' ? "\\" : "", name.front()), 1};
}

}  // namespace

std::string name_text(std::string_view name) {
    if (is_plain(name)) return std::string(name);
    std::string text = "\"";
    while (!name.empty()) {
        const auto [escape, length] = leading_escape(name);
        text += escape;
        name.remove_prefix(length);
    }
    return text + '"';
}

std::string time_text(const Distribution& time) {
    using Kind = Distribution::Kind;
    const std::span<const Time> parameters = time.parameters();
    std::string text = text_with_unit(parameters[0]);
    switch (time.kind()) {
        case Kind::constant: return text;
        case Kind::exponential: break;
        case Kind::uniform: text = in_brackets(texts_with_unit(parameters.first(2))); break;
        case Kind::triangular: text = in_brackets(texts_with_unit(parameters)); break;
        case Kind::normal:
        case Kind::lognormal:
        case Kind::gamma: text = fmt::format("{{mean: {}, sd: {}}}", text, text_with_unit(parameters[1])); break;
    }
    return fmt::format("{{{}: {}}}", kDistributionNames[static_cast<std::size_t>(time.kind())], text);
}

std::string share_text(double share) {
    const std::string percentage = fmt::format("{:.6g}%", share * 100);
    return parse_share(percentage) == share ? percentage : fmt::to_string(share);
}

std::string in_brackets(const std::vector<std::string>& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }
std::string one_or_list(const std::vector<std::string>& items) {
    return items.size() == 1 ? items.front() : in_brackets(items);
}

std::string with_dashes(const std::vector<std::string>& items, std::size_t indent) {
    std::string text;
    for (const std::string& item : items) text += fmt::format("\n{:{}}- {}", "", indent, item);
    return text;
}

}  // namespace lotflow::yaml
