#pragma once
#include <stdexcept>
#include <string>
#include <string_view>

namespace lotflow::fuzz {

/// Makes a finding of a promise that does not hold. No reader catches this kind of exception.
inline void expect(bool holds, std::string_view promise, std::string_view evidence) {
    if (!holds) throw std::logic_error("expected that " + std::string(promise) + ":\n" + std::string(evidence));
}

}  // namespace lotflow::fuzz
