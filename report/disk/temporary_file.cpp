#include "report/disk/temporary_file.hpp"

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lotflow::report {
namespace {

constexpr mode_t kNewFileMode = 0666;

void require(bool has_succeeded) {
    if (!has_succeeded) throw std::system_error(errno, std::generic_category());
}

void write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        require(written >= 0 || errno == EINTR);
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

/// Some file systems cannot sync, which is no reason to refuse work there.
bool sync_if_possible(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP; }

}  // namespace

// Resolving links keeps a link to the target a link.
TemporaryFile::TemporaryFile(const std::filesystem::path& target, std::string_view contents,
                             UnfinishedFiles* unfinished, std::size_t number)
    : target_(std::filesystem::weakly_canonical(std::filesystem::absolute(target))),
      path_(target_.parent_path() / fmt::format(".lotflow-{}-{}.tmp", gettid(), number)),
      contents_(contents),
      unfinished_(unfinished),
      number_(number) {
    try {
        if (!open_unnamed()) open_named();
        fill();
    } catch (...) {
        discard();
        throw;
    }
}

TemporaryFile::~TemporaryFile() { discard(); }

bool TemporaryFile::open_unnamed() {
#ifdef O_TMPFILE
    descriptor_ = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
#endif
    return descriptor_ >= 0;
}

void TemporaryFile::open_named() {
    claim_name();
    descriptor_ = open(path_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    require(descriptor_ >= 0);
}

void TemporaryFile::claim_name() {
    unlink(path_.c_str());  // A killed process with the same id may have left one.
    if (unfinished_ != nullptr) unfinished_->paths_.at(number_) = path_.c_str();
    has_name_ = true;
}

void TemporaryFile::fill() {
    constexpr mode_t kPermissions = 0777;
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & kPermissions);
    write_all(descriptor_, contents_);
    require(contents_.empty() || sync_if_possible(descriptor_));
}

void TemporaryFile::replace_target() {
    if (!has_name_) {
        const std::string source = fmt::format("/proc/self/fd/{}", descriptor_);
        const auto link_as = [&](const std::filesystem::path& name) {
            return linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
        };
        // A link cannot replace a file, so only a new one gets by without a temporary name.
        if (link_as(target_)) return;
        claim_name();
        if (!link_as(path_)) {
            discard();
            open_named();
            fill();
        }
    }
    std::filesystem::rename(path_, target_);
}

void TemporaryFile::sync_folder() const {
    // A folder may allow writing but not reading.
    const int folder = open(target_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    const int error = sync_if_possible(folder) ? 0 : errno;
    close(folder);
    if (error != 0) throw std::system_error(error, std::generic_category());
}

void TemporaryFile::discard() noexcept {
    if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
    if (!std::exchange(has_name_, false)) return;
    unlink(path_.c_str());
    if (unfinished_ != nullptr) unfinished_->paths_[number_] = nullptr;
}

void UnfinishedFiles::discard() noexcept {
    for (std::atomic<const char*>& file : paths_) {
        if (const char* path = file.exchange(nullptr)) unlink(path);
    }
}

}  // namespace lotflow::report
