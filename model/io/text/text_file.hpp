#pragma once
#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "model/scenario/diagnostics.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow {

/// An input as every reader sees it: valid UTF-8 with no byte-order mark, "\n" line ends and ordinary spaces.
struct TextFile {
    /// The file as a whole.
    Position position;
    std::string text;
    /// The file marked no encoding and was not UTF-8, so it was taken for Windows-1252.
    bool is_guessed = false;
};

/// A character that comes with pasted text, and that nobody can see to be there.
struct OddSpace {
    std::string_view text;
    /// As YAML writes it in quotes, where it is meant.
    std::string_view escape;
    /// It is read as a space. Otherwise it is dropped.
    bool has_width;
};

inline constexpr auto kOddSpaces = std::to_array<OddSpace>({
    {"\u00A0", "\\u00A0", true},
    {"\u2007", "\\u2007", true},
    {"\u202F", "\\u202F", true},
    {"\u200B", "\\u200B", false},
    {"\uFEFF", "\\uFEFF", false},
});

/// The odd space with which a text starts, or null.
[[nodiscard]] const OddSpace* leading_odd_space(std::string_view text);

/// The place that stands for a whole file or command-line option.
[[nodiscard]] Position position_of(std::string name);

/// Decodes UTF-8, UTF-16 or UTF-32, and takes anything else for Windows-1252. Throws InputError if it is not text.
[[nodiscard]] TextFile decode_text(std::string bytes, const Position& position);

/// Reads a file or a pipe. Throws InputError.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path,
                                     std::int64_t megabytes = limits::kFileMegabytes);

/// Whether the bytes begin as a zip archive does, such as an .xlsx or .ods file; or as an .xls file.
[[nodiscard]] bool is_archive(std::string_view bytes);
[[nodiscard]] bool is_office_97(std::string_view bytes);

/// Gives a piece of UTF-8 the line ends and spaces of a TextFile. False if it is not sound text.
[[nodiscard]] bool tidy_text(std::string& text);

/// Reads and decodes a file or a pipe. Throws InputError.
[[nodiscard]] TextFile read_text(const std::filesystem::path& path, std::int64_t megabytes = limits::kFileMegabytes);

/// The file that another one names. If there is none as written, the name is read as Windows would: with backslashes
/// between folders, and in any letter case.
[[nodiscard]] std::filesystem::path find_file(const std::filesystem::path& folder, std::string name);

/// Warns if the file's encoding is a guess, since names in another code page would come out garbled.
void warn_of_guess(const TextFile& file, Diagnostics& diagnostics);

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Turns offsets into lines and columns, which count characters. Going through a text in order takes linear time.
class Locator {
public:
    /// The file must outlive the locator.
    explicit Locator(const TextFile& file) : text_(file.text), position_(file.position) {
        position_.line = position_.column = 1;
    }

    [[nodiscard]] const Position& at(std::size_t offset);

private:
    std::string_view text_;
    std::size_t offset_ = 0;
    Position position_;
};

}  // namespace lotflow
