#include "report/disk/files.hpp"

#include <cerrno>
#include <cstdio>
#include <list>
#include <system_error>

#include <unistd.h>

#include "model/io/text/text_file.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/source.hpp"
#include "report/disk/temporary_file.hpp"

namespace lotflow::report {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

/// A device or a pipe must be written to, not replaced.
void write_through(const fs::path& file, std::string_view contents) {
    std::FILE* const stream = std::fopen(file.c_str(), "wb");
    if (stream == nullptr) throw_errno();
    const bool is_whole = std::fwrite(contents.data(), 1, contents.size(), stream) == contents.size();
    if (std::fclose(stream) != 0 || !is_whole) throw_errno();
}

template <class Action>
void blaming(const fs::path& file, const Action& action) {
    try {
        action();
    } catch (const std::system_error& error) {
        throw std::system_error(error.code(), "cannot write " + file.string());
    }
}

}  // namespace

bool is_same_file(const fs::path& left, const fs::path& right) {
    std::error_code absent;
    if (fs::equivalent(left, right, absent)) return true;
    const auto resolved = [&](const fs::path& path) { return fs::weakly_canonical(fs::absolute(path), absent); };
    return !resolved(left).empty() && resolved(left) == resolved(right);
}

void check_writable(const fs::path& file, const Paths& inputs, UnfinishedFiles* unfinished) {
    const Position position = position_of(file.string());
    for (const fs::path& input : inputs) {
        if (is_same_file(file, input)) {
            throw InputError(position, "this file is an input, and would be overwritten; choose another place");
        }
    }
    try {
        if (fs::is_directory(file)) throw InputError(position, "cannot write the file: it is a folder");
        if (fs::exists(file) && access(file.c_str(), W_OK) != 0) throw_errno();
        if (fs::is_other(file)) return;
        const TemporaryFile trial(file, "", unfinished);
    } catch (const std::system_error& error) {
        throw InputError(position, "cannot write the file: " + error.code().message());
    }
}

void write_file(const fs::path& file, std::string_view contents, UnfinishedFiles* unfinished) {
    const FileText only{file, std::string(contents)};
    write_files({&only, 1}, unfinished);
}

void write_files(std::span<const FileText> files, UnfinishedFiles* unfinished) {
    std::list<TemporaryFile> temporaries;
    Paths targets;
    for (const FileText& file : files) {
        blaming(file.path, [&] {
            if (fs::is_other(file.path)) return write_through(file.path, file.text);
            temporaries.emplace_back(file.path, file.text, unfinished, targets.size());
            targets.push_back(file.path);
        });
    }
    auto target = targets.begin();
    for (TemporaryFile& temporary : temporaries) blaming(*target++, [&] { temporary.replace_target(); });
    if (!targets.empty()) blaming(targets.back(), [&] { temporaries.back().sync_folder(); });
}

}  // namespace lotflow::report
