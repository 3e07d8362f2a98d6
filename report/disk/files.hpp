#pragma once
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotflow::report {

class UnfinishedFiles;

using Paths = std::vector<std::filesystem::path>;

// `unfinished`, unless it is null, knows the temporary files of these functions.

/// Throws InputError if `file` is one of `inputs` under any name, or if write_file could not write it.
void check_writable(const std::filesystem::path& file, const Paths& inputs, UnfinishedFiles* unfinished);

/// Replaces the file in one step, so that it is never seen half written. Throws std::system_error.
void write_file(const std::filesystem::path& file, std::string_view contents, UnfinishedFiles* unfinished);

struct FileText {
    std::filesystem::path path;
    std::string text;
};

/// The same for a few files. All are on the disk before the first is replaced, so a full disk leaves the old set.
void write_files(std::span<const FileText> files, UnfinishedFiles* unfinished);

/// Whether the paths lead to one file, through any links. It need not exist yet.
[[nodiscard]] bool is_same_file(const std::filesystem::path& left, const std::filesystem::path& right);

}  // namespace lotflow::report
