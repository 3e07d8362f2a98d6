#pragma once
#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "model/scenario/diagnostics.hpp"

namespace lotflow::cli {

/// An option that is short for a --set. As a setting, it is saved with a search and replayed with it.
struct RunOption {
    std::string_view name;
    std::string_view prefix;
};

inline constexpr RunOption kUntil{"--until", "simulation.until="};
inline constexpr RunOption kWarmup{"--warmup", "simulation.warmup="};
inline constexpr RunOption kReplications{"--replications", "simulation.replications="};

/// Null if no option is short for the setting.
[[nodiscard]] inline const RunOption* run_option_of(std::string_view setting) {
    for (const RunOption* option : {&kUntil, &kWarmup, &kReplications}) {
        if (setting.starts_with(option->prefix)) return option;
    }
    return nullptr;
}

/// The place to blame for an option, or for a file as a whole.
[[nodiscard]] inline Position option_position(const std::string& name) {
    return {.file = std::make_shared<const std::string>(name)};
}

/// The index of `name`. Throws InputError with the nearest valid name.
inline std::size_t find_name(const Position& position, std::string_view kind, const std::string& name,
                             std::span<const std::string> valid) {
    const auto found = std::ranges::find(valid, name);
    if (found == valid.end()) throw InputError(position, unknown_name(kind, name, valid));
    return static_cast<std::size_t>(found - valid.begin());
}

}  // namespace lotflow::cli
