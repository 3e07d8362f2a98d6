#pragma once
#include <string>
#include <string_view>

namespace lotflow::fuzz {

/// The text with a number changed to an extreme one, or a word to another of the text. Unlike most changes of bytes,
/// that keeps a file well formed, and so reaches the validator and the simulator.
[[nodiscard]] std::string with_other_word(std::string_view text, unsigned seed);

}  // namespace lotflow::fuzz
