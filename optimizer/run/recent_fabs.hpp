#pragma once
#include <deque>
#include <functional>
#include <mutex>
#include <utility>

#include "model/fab/fab.hpp"

namespace lotflow {

/// Lets neighbouring tasks share a fab, which can cost more to read than to simulate. Threads may share it.
template <class Key>
class RecentFabs {
public:
    explicit RecentFabs(std::function<Fab(const Key&)> read) : read_(std::move(read)) {}

    [[nodiscard]] Fab of(const Key& key) {
        const std::lock_guard lock(mutex_);
        for (const auto& [known, fab] : fabs_) {
            if (known == key) return fab;
        }
        if (fabs_.size() == kKept) fabs_.pop_front();
        return fabs_.emplace_back(key, read_(key)).second;
    }

private:
    /// Tasks begin nearly in order, so the fab before the latest may still be asked for.
    static constexpr std::size_t kKept = 2;

    std::function<Fab(const Key&)> read_;
    std::mutex mutex_;
    std::deque<std::pair<Key, Fab>> fabs_;
};

}  // namespace lotflow
