#pragma once
#include "report/disk/temporary_file.hpp"

namespace lotflow::cli {

/// From here on, Ctrl-C, SIGTERM and SIGHUP end the program at once, and remove its `unfinished_files`.
void handle_interrupts();
[[nodiscard]] report::UnfinishedFiles& unfinished_files();

/// From here on, the first of those signals is only noted, so that the work can end in good order.
void stop_gracefully();
[[nodiscard]] bool is_stop_requested();
/// The exit status that the noted signal asks for.
[[nodiscard]] int interrupted_status();

}  // namespace lotflow::cli
