#include <fmt/format.h>

#include "lotflow/cli/output/table.hpp"

namespace lotflow::cli {

std::optional<double> Cell::real(TimeUnit unit) const {
    if (const auto* time = std::get_if<Time>(&value_)) return in_units(*time, unit);
    if (const auto* number = std::get_if<double>(&value_)) return *number;
    return std::nullopt;
}

std::string Cell::exact(TimeUnit unit) const {
    if (const auto* count = std::get_if<std::uint64_t>(&value_)) return fmt::format("{}", *count);
    const std::optional<double> number = real(unit);
    return number ? fmt::format("{}", *number) : "";
}

std::string Cell::rounded(TimeUnit unit, int decimals) const {
    const std::optional<double> number = real(unit);
    return number ? fmt::format("{:.{}f}", *number, decimals) : exact(unit);
}

}  // namespace lotflow::cli
