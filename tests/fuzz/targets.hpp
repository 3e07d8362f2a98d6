#pragma once
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace lotflow::fuzz {

/// Gives any bytes to one reader, and returns whether it accepted them. Anything that it throws is a finding.
using Target = std::function<bool(std::string_view bytes)>;

/// By the names of their folders under seeds/ and findings/.
[[nodiscard]] const std::map<std::string, Target, std::less<>>& targets();

}  // namespace lotflow::fuzz
