#include "cli/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <string_view>

#include <unistd.h>

namespace lotflow::cli {
namespace {

/// `timeout` and some launchers deliver one request twice: to the process, and to its group.
constexpr std::int64_t kEchoMilliseconds = 100;

report::UnfinishedFiles unfinished;
std::atomic<bool> is_graceful{false};
std::atomic<int> noted_signal{0};
/// 0 until a signal comes.
std::atomic<std::int64_t> noted_at{0};

int exit_status(int signal) { return 128 + signal; }

// Unlike the clocks of <chrono>, this one is certain to be safe in a signal handler.
std::int64_t milliseconds_now() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

void acknowledge() {
    constexpr std::string_view kNote = "\nStopping with the best so far. Ctrl-C again ends at once, with no result.\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kNote.data(), kNote.size());
}

void on_signal(int signal) {
    const std::int64_t now = milliseconds_now();
    std::int64_t first = 0;
    if (is_graceful && noted_at.compare_exchange_strong(first, now)) {
        noted_signal = signal;
        // Whatever read the messages may have gone with the terminal, and must not take the result along.
        std::signal(SIGPIPE, SIG_IGN);
        return acknowledge();
    }
    // A terminal that closes may hang up more than once, and nobody there is in a hurry.
    if (now - noted_at < kEchoMilliseconds || (signal == SIGHUP && noted_at != 0)) return;
    unfinished.discard();
    std::_Exit(exit_status(signal));
}

}  // namespace

void handle_interrupts() {
    std::signal(SIGINT, on_signal);
    std::signal(SIGTERM, on_signal);
    // Under nohup it stays ignored.
    if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) std::signal(SIGHUP, on_signal);
    // A limit on the size of files is then an error like a full disk, and not a crash.
    std::signal(SIGXFSZ, SIG_IGN);
}

report::UnfinishedFiles& unfinished_files() { return unfinished; }

void stop_gracefully() { is_graceful = true; }
bool is_stop_requested() { return noted_signal != 0; }
int interrupted_status() { return exit_status(noted_signal); }

}  // namespace lotflow::cli
