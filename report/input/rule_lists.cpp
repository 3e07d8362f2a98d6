#include "report/input/rule_lists.hpp"

#include <algorithm>

#include "model/io/option_values.hpp"
#include "model/io/text/text_file.hpp"
#include "model/rules/catalogue.hpp"
#include "report/monitoring/host.hpp"

namespace lotflow::report {
namespace {

template <class Parse>
std::vector<WrittenChoice> choices_of(const std::vector<std::string>& list, Parse parse) {
    std::vector<WrittenChoice> rows;
    rows.reserve(list.size());
    for (const std::string& item : list) {
        const std::string text(trim(item));
        rows.push_back(text == kAsWritten ? WrittenChoice{} : WrittenChoice{text, parse(text)});
    }
    return rows;
}

}  // namespace

Choice parse_policy(const Scenario& scenario, const std::string& text, const std::string& option,
                    const Monitor& monitor) {
    const Position position = position_of(option);
    const std::vector<Choice> policies = parse_choices(text, option);
    if (policies.size() > 1) throw InputError(position, "a machine takes one batch policy, not a list");
    find_name(position, "batch policy", policies.front().name, batch_policy_names());
    if (std::ranges::none_of(scenario.machines, [](const Machine& machine) { return machine.batch.max > 1; })) {
        warn(monitor, {position, "no machine has a 'batch' with a 'max' above 1, so the policy changes nothing"});
    }
    return policies.front();
}

Selection selection_of(const Scenario& scenario, const CompareRequest& request, const Monitor& monitor) {
    const auto rules = [](const std::string& text) { return parse_choices(text, "--rules"); };
    const auto policy = [&](const std::string& text) {
        return std::vector{parse_policy(scenario, text, "--policies", monitor)};
    };
    return {choices_of(request.rules, rules), choices_of(request.policies, policy)};
}

}  // namespace lotflow::report
