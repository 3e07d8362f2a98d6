#pragma once
#include "report/monitor.hpp"

namespace lotflow::cli {

/// Draws a bar on one line of standard error, which must be a terminal, and erases it when the stage is over.
void show_progress(const report::Progress& progress);

}  // namespace lotflow::cli
