#include "cli/reports/replay_commands.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "cli/input/option.hpp"
#include "cli/output/terminal_text.hpp"

namespace lotflow::cli {

std::string simulate_command(const OptimizeCommand& search, const std::string& rule, const std::string& policy) {
    std::string line = "lotflow simulate " + shell_word(search.scenario.path);
    for (const std::string& setting : search.scenario.settings) {
        const RunOption* option = run_option_of(setting);
        line += option == nullptr
                    ? " --set " + shell_word(setting)
                    : fmt::format(" {} {}", option->name, shell_word(setting.substr(option->prefix.size())));
    }
    if (search.seed != OptimizeCommand{}.seed) line += fmt::format(" --seed {}", search.seed);
    if (!rule.empty()) line += " --rule " + shell_word(rule);
    if (!policy.empty()) line += " --policy " + shell_word(policy);
    return line;
}

std::string how_to_see_a_point(const OptimizeCommand& search, const FrontReport& front) {
    if (!search.output.folder) return "";
    const std::filesystem::path saved = std::filesystem::path(*search.output.folder) / kComparisonFile;
    return "To see a point of the front:\n" + front.replay(saved.string()) + '\n';
}

}  // namespace lotflow::cli
