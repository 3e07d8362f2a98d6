#include "model/io/text/text_file.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fmt/core.h>
#include <iconv.h>

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

using namespace std::string_view_literals;

constexpr const char* kCodePage = "WINDOWS-1252";

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80U; }
bool is_all_ascii(std::string_view bytes) { return std::all_of(bytes.begin(), bytes.end(), is_ascii); }
bool is_control(char byte) { return static_cast<unsigned char>(byte) < 0x20U && byte != '\n' && byte != '\t'; }

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

/// The length of the UTF-8 character of several bytes with which a text starts, or 0 if it is not a valid one.
std::size_t wide_character_length(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const std::size_t length = lead < 0xE0U ? 2 : lead < 0xF0U ? 3 : 4;
    if (lead < 0xC2U || lead > 0xF4U || bytes.size() < length) return 0;
    if (std::any_of(bytes.begin() + 1, bytes.begin() + length, starts_character)) return 0;
    // Longer forms than needed, surrogates, and code points past U+10FFFF.
    const auto second = static_cast<unsigned char>(bytes[1]);
    const bool is_too_low = (lead == 0xE0U && second < 0xA0U) || (lead == 0xF0U && second < 0x90U);
    const bool is_too_high = (lead == 0xEDU && second >= 0xA0U) || (lead == 0xF4U && second >= 0x90U);
    return is_too_low || is_too_high ? 0 : length;
}

std::string_view valid_utf8_start(std::string_view bytes) {
    std::size_t size = 0;
    while (size < bytes.size()) {
        const std::size_t length = is_ascii(bytes[size]) ? 1 : wide_character_length(bytes.substr(size));
        if (length == 0) break;
        size += length;
    }
    return bytes.substr(0, size);
}

struct Conversion {
    /// As far as the input was valid.
    std::string text;
    bool is_whole = false;
};

Conversion convert(std::string_view bytes, const char* from) {
    iconv_t handle = iconv_open("UTF-8", from);
    if (reinterpret_cast<std::intptr_t>(handle) == -1) {
        throw std::system_error(errno, std::generic_category(), fmt::format("cannot convert from {}", from));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
    Conversion result;
    result.text.reserve(bytes.size() + bytes.size() / 4);
    char* input = const_cast<char*>(bytes.data());  // iconv only reads it
    std::size_t input_left = bytes.size();
    for (bool goes_on = true; goes_on && input_left > 0;) {
        std::array<char, 4096> buffer;
        char* output = buffer.data();
        std::size_t room = buffer.size();
        goes_on = iconv(handle, &input, &input_left, &output, &room) != static_cast<std::size_t>(-1) || errno == E2BIG;
        result.text.append(buffer.data(), output);
    }
    result.is_whole = input_left == 0;
    return result;
}

/// The encoding of a text that is not plain UTF-8.
const char* encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
    const std::string_view start = bytes.substr(0, 256);
    if (8 * std::count(start.begin(), start.end(), '\0') > std::ssize(start) && bytes.size() % 2 == 0) {
        return start.find('\0') % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
    }
    const std::string_view valid = valid_utf8_start(bytes);
    if (valid.size() == bytes.size()) return nullptr;
    // A sound UTF-8 character before the first bad byte points to damage, not to a code page.
    return is_all_ascii(valid) ? kCodePage : "UTF-8";
}

void refuse_other_formats(std::string_view bytes, const Position& position) {
    if (is_archive(bytes) || is_office_97(bytes)) {
        throw InputError(position,
                         "this is a workbook or a zip archive, not text; a workbook of lots belongs under "
                         "'jobs' in a scenario");
    }
    if (bytes.starts_with("\x1F\x8B")) throw InputError(position, "this file is compressed; unpack it first");
}

/// In place, since every replacement is shorter than what it replaces.
void normalise(std::string& text) {
    std::string_view rest = text;
    if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // the end-of-file mark of DOS
    std::size_t size = 0;
    while (!rest.empty()) {
        char next = rest.front();
        std::size_t length = 1;
        if (next == '\r') {
            length = rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1;
            next = '\n';
        } else if (const OddSpace* odd = is_ascii(next) ? nullptr : leading_odd_space(rest)) {
            rest.remove_prefix(odd->text.size());
            if (odd->has_width) text[size++] = ' ';
            continue;
        }
        rest.remove_prefix(length);
        text[size++] = next;
    }
    text.resize(size);
}

void refuse_control_characters(const TextFile& file) {
    const auto found = std::find_if(file.text.begin(), file.text.end(), is_control);
    if (found == file.text.end()) return;
    throw InputError(Locator(file).at(static_cast<std::size_t>(found - file.text.begin())),
                     fmt::format("control character 0x{:02x}; the file is damaged, or is not text", int{*found}));
}

}  // namespace

Position position_of(std::string name) { return {.file = std::make_shared<const std::string>(std::move(name))}; }

bool is_utf8(std::string_view bytes) { return valid_utf8_start(bytes).size() == bytes.size(); }

const OddSpace* leading_odd_space(std::string_view text) {
    for (const OddSpace& odd : kOddSpaces) {
        if (text.starts_with(odd.text)) return &odd;
    }
    return nullptr;
}

TextFile decode_text(std::string bytes, const Position& position) {
    refuse_other_formats(bytes, position);
    const char* encoding = encoding_of(bytes);
    Conversion decoded = encoding != nullptr ? convert(bytes, encoding) : Conversion{std::move(bytes), true};
    TextFile file{position, std::move(decoded.text), encoding == kCodePage};
    normalise(file.text);
    refuse_control_characters(file);
    if (!decoded.is_whole || (encoding != nullptr && !is_utf8(file.text))) {
        throw InputError(Locator(file).at(file.text.size()),
                         fmt::format("this is not valid {} text; save the file as UTF-8", encoding));
    }
    return file;
}

std::string read_bytes(const std::filesystem::path& path, std::int64_t megabytes) {
    const Position position = position_of(path.string());
    const auto failure = [&](const std::string& cause) { return InputError(position, "cannot be read: " + cause); };
    const auto too_large = [&] { return failure(fmt::format("it is larger than the limit of {} MB", megabytes)); };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!stream) throw failure(std::generic_category().message(errno));

    const std::size_t limit = static_cast<std::size_t>(megabytes) << 20U;
    std::error_code has_no_size;
    const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
    if (!has_no_size && size > limit) throw too_large();
    std::string bytes;
    if (!has_no_size) bytes.reserve(size);
    std::array<char, 65'536> buffer;
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
        if (bytes.size() + count > limit) throw too_large();
        bytes.append(buffer.data(), count);
    }
    if (std::ferror(stream.get()) != 0) throw failure(std::generic_category().message(errno));
    return bytes;
}

TextFile read_text(const std::filesystem::path& path, std::int64_t megabytes) {
    return decode_text(read_bytes(path, megabytes), position_of(path.string()));
}

bool is_archive(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }

bool is_office_97(std::string_view bytes) { return bytes.starts_with("\xD0\xCF\x11\xE0"); }

bool tidy_text(std::string& text) {
    const auto is_plain = [](char byte) { return is_ascii(byte) && byte >= ' '; };
    if (std::all_of(text.begin(), text.end(), is_plain)) return true;
    normalise(text);
    return is_utf8(text) && std::none_of(text.begin(), text.end(), is_control);
}

std::filesystem::path find_file(const std::filesystem::path& folder, std::string name) {
    std::error_code failure;
    std::filesystem::path written = folder / name;
    if (exists(written, failure)) return written;
    std::replace(name.begin(), name.end(), '\\', '/');
    std::filesystem::path path = folder / name;
    if (exists(path, failure)) return path;
    std::vector<std::filesystem::path> alike;
    for (std::filesystem::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", failure);
         !failure && entry != end(entry); entry.increment(failure)) {
        const std::filesystem::path found = entry->path().filename();
        if (lower_case(found.string()) == lower_case(path.filename().string())) alike.push_back(found);
    }
    return alike.size() == 1 ? path.replace_filename(alike.front()) : written;
}

void warn_of_guess(const TextFile& file, Diagnostics& diagnostics) {
    if (!file.is_guessed) return;
    const auto first = std::find_if_not(file.text.begin(), file.text.end(), is_ascii);
    if (first == file.text.end()) return;
    diagnostics.warning(Locator(file).at(static_cast<std::size_t>(first - file.text.begin())),
                        "this is not UTF-8, and was read as Windows-1252; if names look wrong, save the file as UTF-8");
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kBlanks = " \t\n";
    text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
    return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

const Position& Locator::at(std::size_t offset) {
    offset = std::min(offset, text_.size());
    for (; offset_ > offset; --offset_) {
        // Going back over a line end means counting that line again from its start.
        if (text_[offset_ - 1] == '\n') {
            const std::size_t start = offset == 0 ? 0 : text_.rfind('\n', offset - 1) + 1;
            const std::string_view skipped = text_.substr(start, offset_ - start);
            position_.line -= static_cast<std::uint32_t>(std::count(skipped.begin(), skipped.end(), '\n'));
            position_.column = 1;
            offset_ = start;
            break;
        }
        if (starts_character(text_[offset_ - 1])) --position_.column;
    }
    for (; offset_ < offset; ++offset_) {
        if (text_[offset_] == '\n') {
            ++position_.line;
            position_.column = 1;
        } else if (starts_character(text_[offset_])) {
            ++position_.column;
        }
    }
    return position_;
}

}  // namespace lotflow
