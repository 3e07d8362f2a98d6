#pragma once
#include <chrono>
#include <string>

#include "engine/time.hpp"

namespace lotflow {

/// A reading of the fab's wall clock. It has no time zone, so every day is 24 hours long.
using Date = std::chrono::local_time<Time>;

/// "2026-03-04 06:30:00", with a fraction of a second only if there is one.
[[nodiscard]] std::string format_date(Date date);

}  // namespace lotflow
