#pragma once

#ifdef LOTFLOW_RACES
#include <sanitizer/tsan_interface.h>
#endif

namespace lotflow {

/// A point at which oneTBB orders two threads: what one did before `give` is visible to the other after `receive`.
///
/// It does nothing itself. oneTBB's library is not built for ThreadSanitizer, which cannot see its ordering, and so the
/// `races` preset tells it here. Only what oneTBB guarantees may be told, or real races would be hidden.
class HandOver {
public:
#ifdef LOTFLOW_RACES
    void give() { __tsan_release(this); }
    void receive() { __tsan_acquire(this); }
#else
    void give() {}
    void receive() {}
#endif
};

/// Receives at its start and gives at its end, for code that threads run one after the other.
class Turn {
public:
    explicit Turn(HandOver& point) : point_(point) { point_.receive(); }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { point_.give(); }

private:
    HandOver& point_;
};

}  // namespace lotflow
