#include "report/disk/locks.hpp"

#include <cerrno>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "model/io/text/text_file.hpp"
#include "optimizer/experiments/studies/journal.hpp"

namespace lotflow::report {
namespace {

/// Locks the open file, or else closes it and throws.
void lock_or_refuse(int descriptor, int mode, const std::filesystem::path& place, const char* cause) {
    if (descriptor < 0 || flock(descriptor, mode | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    close(descriptor);
    throw InputError(position_of(place.string()), cause);
}

bool is_still_named(int descriptor, const std::filesystem::path& path) {
    struct stat opened {};
    struct stat named {};
    return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) {
    // A study's own lock also holds on network file systems, which cannot lock a folder.
    const int journal = open((folder / kJournalFile).c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    lock_or_refuse(journal, LOCK_SH, folder, kStudyIsRunning);
    if (journal >= 0) close(journal);

    descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    lock_or_refuse(descriptor_, LOCK_EX, folder,
                   "another lotflow is writing its results into this folder; wait for it, or choose another");
}

FolderLock::~FolderLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

CheckpointLock::CheckpointLock(const std::filesystem::path& checkpoint) {
    constexpr mode_t kMode = 0666;
    constexpr int kTries = 10;
    const std::filesystem::path file = std::filesystem::weakly_canonical(std::filesystem::absolute(checkpoint));
    path_ = file.parent_path() / ('.' + file.filename().string() + ".lock");
    // A search that ends removes the file, perhaps between this one's opening and locking it.
    for (int attempt = 0; attempt < kTries && (descriptor_ < 0 || !is_still_named(descriptor_, path_)); ++attempt) {
        if (descriptor_ >= 0) close(descriptor_);
        descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, kMode);
        lock_or_refuse(descriptor_, LOCK_EX, checkpoint,
                       "another search is using this checkpoint; wait for it, or name another file");
    }
}

CheckpointLock::~CheckpointLock() {
    if (descriptor_ < 0) return;
    unlink(path_.c_str());
    close(descriptor_);
}

}  // namespace lotflow::report
