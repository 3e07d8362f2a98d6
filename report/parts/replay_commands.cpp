#include "report/parts/replay_commands.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "report/formats/terminal_text.hpp"
#include "report/options/requests.hpp"

namespace lotflow::report {

std::string simulate_command(const OptimizeRequest& search, const std::string& rule, const std::string& policy) {
    std::string line = "lotflow simulate " + shell_word(search.scenario.path);
    for (const std::string& setting : search.settings) {
        const Shorthand* option = shorthand_of(setting);
        line += option == nullptr
                    ? " --set " + shell_word(setting)
                    : fmt::format(" {} {}", option->name, shell_word(setting.substr(option->prefix.size())));
    }
    if (search.seed != OptimizeRequest{}.seed) line += fmt::format(" --seed {}", search.seed);
    if (!rule.empty()) line += " --rule " + shell_word(rule);
    if (!policy.empty()) line += " --policy " + shell_word(policy);
    return line;
}

std::string how_to_see_a_point(const FrontReport& front) {
    const std::optional<std::string>& folder = front.request().out;
    if (!folder) return "";
    const std::filesystem::path saved = std::filesystem::path(*folder) / kComparisonFile;
    return "To see a point of the front:\n" + front.replay(saved.string()) + '\n';
}

}  // namespace lotflow::report
