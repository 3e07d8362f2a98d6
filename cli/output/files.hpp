#pragma once
#include <filesystem>
#include <string_view>
#include <vector>

namespace lotflow::cli {

using Paths = std::vector<std::filesystem::path>;

/// Throws InputError if `file` is one of `inputs` under any name, or if write_file could not write it.
void check_writable(const std::filesystem::path& file, const Paths& inputs);

/// Replaces the file in one step, so that it is never seen half written. Throws std::system_error.
void write_file(const std::filesystem::path& file, std::string_view contents);

/// Removes the temporary of a write_file under way. A signal handler may call it.
void discard_unfinished_file() noexcept;

}  // namespace lotflow::cli
