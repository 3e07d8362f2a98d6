#pragma once
#include <array>
#include <string_view>

// How files and reports spell the enumerations of a scenario, each in the order of its enumerators.
namespace lotflow {

inline constexpr auto kClockStartNames = std::to_array<std::string_view>({"batch_end", "own_time"});
inline constexpr auto kOnExpiryNames = std::to_array<std::string_view>({"recirculate", "record", "scrap"});
inline constexpr auto kBatchUnitNames = std::to_array<std::string_view>({"lots", "wafers"});
inline constexpr auto kToolChoiceNames = std::to_array<std::string_view>({"lowest", "least_setup"});
inline constexpr auto kToolOrderNames = std::to_array<std::string_view>({"lowest", "longest_idle"});
inline constexpr auto kTimePerNames = std::to_array<std::string_view>({"lot", "wafer", "batch"});
inline constexpr auto kScheduleKeysNames = std::to_array<std::string_view>({"sequence", "operations", "none"});

}  // namespace lotflow
