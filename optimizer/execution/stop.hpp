#pragma once
#include <exception>
#include <functional>

namespace lotflow {

/// Lets a caller end long work. If set, any thread asks it now and then, and true makes the work throw Stopped.
using StopCheck = std::function<bool()>;

class Stopped : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "the work was stopped"; }
};

inline void throw_if_stopped(const StopCheck& should_stop) {
    if (should_stop && should_stop()) throw Stopped();
}

}  // namespace lotflow
