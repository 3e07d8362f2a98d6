#include "cli/input/rule_lists.hpp"

#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "model/io/option_values.hpp"
#include "model/io/text/text_file.hpp"
#include "model/rules/catalogue.hpp"

namespace lotflow::cli {
namespace {

/// Splits at the commas that stand outside all brackets.
std::vector<std::string> items_of(const std::string& list) {
    std::vector<std::string> items(1);
    int depth = 0;
    for (const char letter : list) {
        if (letter == '[' || letter == '{') ++depth;
        if (letter == ']' || letter == '}') --depth;
        if (letter == ',' && depth == 0) {
            items.emplace_back();
        } else {
            items.back() += letter;
        }
    }
    return items;
}

template <class Parse>
std::vector<WrittenChoice> choices_of(const std::optional<std::string>& list, Parse parse) {
    std::vector<WrittenChoice> rows;
    if (!list) return rows;
    for (const std::string& item : items_of(*list)) {
        const std::string text(trim(item));
        rows.push_back(text == kAsWritten ? WrittenChoice{} : WrittenChoice{text, parse(text)});
    }
    return rows;
}

}  // namespace

Choice parse_policy(const Scenario& scenario, const std::string& text, const std::string& option) {
    const Position position = option_position(option);
    const std::vector<Choice> policies = parse_choices(text, option);
    if (policies.size() > 1) throw InputError(position, "a machine takes one batch policy, not a list");
    find_name(position, "batch policy", policies.front().name, batch_policy_names());
    if (std::ranges::none_of(scenario.machines, [](const Machine& machine) { return machine.batch.max > 1; })) {
        print_warning({position, "no machine has a 'batch' with a 'max' above 1, so the policy changes nothing"});
    }
    return policies.front();
}

Selection selection_of(const Scenario& scenario, const CompareCommand& command) {
    const auto rules = [](const std::string& text) { return parse_choices(text, "--rules"); };
    const auto policy = [&](const std::string& text) {
        return std::vector{parse_policy(scenario, text, "--policies")};
    };
    return {choices_of(command.rules, rules), choices_of(command.policies, policy)};
}

}  // namespace lotflow::cli
