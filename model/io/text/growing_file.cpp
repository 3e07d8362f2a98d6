#include "model/io/text/growing_file.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace lotflow {

GrowingFile::GrowingFile(std::filesystem::path path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail(errno);
}

GrowingFile::~GrowingFile() { close(descriptor_); }

bool GrowingFile::try_lock() const {
    // Some cluster file systems have no locks, which is no reason to refuse work there.
    return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void GrowingFile::append(std::string_view text) const {
    const off_t start = lseek(descriptor_, 0, SEEK_END);
    while (!text.empty()) {
        const ssize_t written = write(descriptor_, text.data(), text.size());
        if (written >= 0) {
            text.remove_prefix(static_cast<std::size_t>(written));
        } else if (const int error = errno; error != EINTR) {
            if (start >= 0) truncate(static_cast<std::size_t>(start));
            fail(error);
        }
    }
}

void GrowingFile::truncate(std::size_t size) const {
    if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail(errno);
}

void GrowingFile::sync() const {
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
}

void GrowingFile::fail(int error) const {
    throw std::system_error(error, std::generic_category(), "cannot write " + path_.string());
}

}  // namespace lotflow
