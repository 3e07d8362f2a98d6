#include "report/formats/terminal_text.hpp"

#include <algorithm>
#include <clocale>
#include <cwchar>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lotflow::report {
namespace {

struct Character {
    std::size_t bytes = 1;
    std::size_t width = 1;
    bool harmless = true;
};

bool reverses_direction(wchar_t code) {
    return (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

Character first_character(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return {.harmless = lead >= ' ' && lead != 0x7F};

    static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const auto previous = uselocale(utf8);
    wchar_t code = 0;
    std::mbstate_t state{};
    const std::size_t bytes = std::mbrtowc(&code, text.data(), text.size(), &state);
    const int width = wcwidth(code);
    uselocale(previous);

    if (bytes > text.size() || width < 0 || reverses_direction(code)) return {.harmless = false};
    return {.bytes = bytes, .width = static_cast<std::size_t>(width)};
}

/// How many bytes from the start fit into `width` columns; at least one character's.
std::size_t fitting_bytes(std::string_view text, std::size_t width) {
    std::size_t bytes = 0;
    for (std::size_t used = 0; bytes < text.size();) {
        const Character next = first_character(text.substr(bytes));
        used += next.width;
        if (used > width && bytes > 0) break;
        bytes += next.bytes;
    }
    return bytes;
}

}  // namespace

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const Character next = first_character(text);
        if (next.harmless) {
            shown += text.substr(0, next.bytes);
        } else {
            shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
        }
        text.remove_prefix(next.bytes);
    }
    return shown;
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        const Character next = first_character(text);
        width += next.width;
        text.remove_prefix(next.bytes);
    }
    return width;
}

std::vector<std::string> wrap(std::string_view text, std::size_t width) {
    std::vector<std::string> lines;
    for (std::size_t fitting = fitting_bytes(text, width); fitting < text.size();
         fitting = fitting_bytes(text, width)) {
        const std::size_t space = text.rfind(' ', fitting);
        lines.emplace_back(text.substr(0, std::min(space, fitting)));
        text.remove_prefix(space == std::string_view::npos ? fitting : space + 1);
    }
    lines.emplace_back(text);
    return lines;
}

std::string paragraph(std::string_view text) {
    return fmt::format("{}\n", fmt::join(wrap(printable(text), kPageWidth), "\n"));
}

std::string shell_word(const std::string& text) {
    const auto is_plain = [](unsigned char byte) {
        return std::isalnum(byte) != 0 || byte == '_' || (byte >= '+' && byte <= '/');
    };
    if (std::ranges::all_of(text, is_plain)) return text;
    std::string word = "'";
    for (const char character : text) word += character == '\'' ? R"('\'')" : std::string(1, character);
    return word + "'";
}

std::string path_word(const std::string& path) { return path.starts_with('-') ? "./" + path : path; }

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace lotflow::report
