#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"

namespace lotflow::cli {

void run(const PrintCommand& command) { print(command.text); }

}  // namespace lotflow::cli
