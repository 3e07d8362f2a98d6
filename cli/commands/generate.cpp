#include "cli/commands/commands.hpp"
#include "cli/output/destination.hpp"
#include "model/io/scenario_writer.hpp"

namespace lotflow::cli {

void run(const GenerateCommand& command) {
    const FileDestination destination(command.output_file, {});
    destination.write(to_yaml(generate_two_stage(command.two_stage)));
}

}  // namespace lotflow::cli
