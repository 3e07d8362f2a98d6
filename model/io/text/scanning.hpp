#pragma once
#include <algorithm>
#include <string_view>

// The pieces that parsers of single values are made of. They know ASCII only, and so no locale.
namespace lotflow::scanning {

[[nodiscard]] inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
[[nodiscard]] inline bool is_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

// Each take_ function removes what it reads from the front of `rest`.
inline bool take(std::string_view& rest, std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(word.size());
    return true;
}

inline std::string_view take_while(std::string_view& rest, bool (*belongs)(char)) {
    const std::string_view run(rest.begin(), std::find_if_not(rest.begin(), rest.end(), belongs));
    rest.remove_prefix(run.size());
    return run;
}

}  // namespace lotflow::scanning
