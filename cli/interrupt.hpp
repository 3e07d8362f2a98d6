#pragma once
#include <exception>

namespace lotflow::cli {

/// From here on, Ctrl-C, SIGTERM and SIGHUP end the program at once, and leave no half-written file.
void handle_interrupts();

/// Ends a command that has delivered what it had when it was interrupted.
struct Interrupted : std::exception {
    explicit Interrupted(int status) : exit_status(status) {}

    int exit_status;
};

/// While one exists, the first of those signals is only noted, so that the work can end in good order.
class GracefulStop {
public:
    GracefulStop();
    GracefulStop(const GracefulStop&) = delete;
    GracefulStop& operator=(const GracefulStop&) = delete;
    ~GracefulStop();

    [[nodiscard]] static bool is_requested();
    [[nodiscard]] static double seconds_since_request();
    /// Throws Interrupted if so.
    static void leave_if_requested();
};

}  // namespace lotflow::cli
