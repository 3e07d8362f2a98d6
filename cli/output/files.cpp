#include "lotflow/cli/output/files.hpp"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

#include "lotflow/cli/input/option.hpp"

namespace lotflow::cli {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished_file{nullptr};

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

struct CloseFile {
    void operator()(std::FILE* stream) const { std::fclose(stream); }
};
using Stream = std::unique_ptr<std::FILE, CloseFile>;

Stream open(const fs::path& file, const char* mode) {
    Stream stream(std::fopen(file.c_str(), mode));
    if (!stream) throw_errno();
    return stream;
}

void write_all(const Stream& stream, std::string_view contents) {
    if (std::fwrite(contents.data(), 1, contents.size(), stream.get()) != contents.size()) throw_errno();
    if (std::fflush(stream.get()) != 0) throw_errno();
}

/// A new file beside its target. It either takes the target's place or is removed.
class Temporary {
public:
    // Resolving links keeps a link to the target a link.
    explicit Temporary(const fs::path& target)
        : target_(fs::weakly_canonical(fs::absolute(target))),
          path_(target_.parent_path() / fmt::format(".lotflow-{}.tmp", getpid())) {
        unlink(path_.c_str());  // A killed process with the same number may have left one.
        stream_ = open(path_, "wbx");
        unfinished_file = path_.c_str();
    }
    Temporary(const Temporary&) = delete;
    Temporary& operator=(const Temporary&) = delete;
    ~Temporary() { discard_unfinished_file(); }

    void replace_target(std::string_view contents) {
        if (fs::exists(target_)) {
            std::error_code unsupported;
            fs::permissions(path_, fs::status(target_).permissions(), unsupported);
        }
        write_all(stream_, contents);
        if (fsync(fileno(stream_.get())) != 0) throw_errno();
        fs::rename(path_, target_);
    }

private:
    fs::path target_;
    fs::path path_;
    Stream stream_;
};

/// Also for files that do not exist yet.
bool is_same_file(const fs::path& left, const fs::path& right) {
    std::error_code absent;
    if (fs::equivalent(left, right, absent)) return true;
    const auto resolved = [&](const fs::path& path) { return fs::weakly_canonical(fs::absolute(path), absent); };
    return !resolved(left).empty() && resolved(left) == resolved(right);
}

}  // namespace

void check_writable(const fs::path& file, const Paths& inputs) {
    const Position position = option_position(file.string());
    for (const fs::path& input : inputs) {
        if (is_same_file(file, input)) {
            throw InputError(position, "this file is an input, and would be overwritten; choose another place");
        }
    }
    try {
        if (fs::is_directory(file)) throw InputError(position, "cannot write the file: it is a folder");
        if (fs::exists(file) && access(file.c_str(), W_OK) != 0) throw_errno();
        if (fs::is_other(file)) return;
        const Temporary trial(file);
    } catch (const std::system_error& error) {
        throw InputError(position, "cannot write the file: " + error.code().message());
    }
}

void write_file(const fs::path& file, std::string_view contents) {
    try {
        // A device or a pipe must be written to, not replaced.
        if (fs::is_other(file)) return write_all(open(file, "wb"), contents);
        Temporary(file).replace_target(contents);
    } catch (const std::system_error& error) {
        throw std::system_error(error.code(), "cannot write " + file.string());
    }
}

void discard_unfinished_file() noexcept {
    if (const char* path = unfinished_file.exchange(nullptr)) unlink(path);
}

}  // namespace lotflow::cli
