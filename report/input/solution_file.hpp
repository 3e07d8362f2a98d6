#pragma once

// These throw InputError.
namespace lotflow::report {

/// Reads what `optimize --json` wrote.
[[nodiscard]] SavedFront read_front(const Input& file);
[[nodiscard]] SavedFront parse_front(std::string contents, const Position& position);
void check_result_format(std::uint64_t format, const Position& file);

}
