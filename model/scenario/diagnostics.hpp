#pragma once
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/scenario/input_error.hpp"

namespace lotflow {

/// Collects the problems of an input, so that they are reported together.
class Diagnostics {
public:
    static constexpr std::size_t kMaxErrors = 20;

    /// Throws InputError once there are more than kMaxErrors. A repeat of an earlier error is dropped.
    void error(const Position& position, std::string message);
    void warning(const Position& position, std::string message);

    [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
    /// Throws InputError if there was an error.
    void throw_errors() const;
    [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

private:
    std::vector<Diagnostic> errors_;
    std::vector<Diagnostic> warnings_;
};

/// The message for a name that is not among `valid`, with the nearest valid name or a list of them:
/// "unknown machine 'ovn'; did you mean 'oven'?"
[[nodiscard]] std::string unknown_name(std::string_view kind, std::string_view name,
                                       std::span<const std::string> valid);

}  // namespace lotflow
