#pragma once
#include <string>
#include <string_view>

#include "tests/support/simulation.hpp"

namespace lotflow::test {

/// Simulates a scenario with `choice`, a rule or a policy, in place of its word CHOICE.
inline Simulated simulate_with(std::string_view choice, std::string yaml) {
    constexpr std::string_view kMark = "CHOICE";
    return simulate_text(yaml.replace(yaml.find(kMark), kMark.size(), choice));
}

}  // namespace lotflow::test
