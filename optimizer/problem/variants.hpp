#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/fab/fab.hpp"

namespace lotflow {

inline constexpr std::string_view kAsWritten = "as_written";

/// A list of rules, or one batch policy. Both fields are empty for the scenario's own.
struct WrittenChoice {
    /// As `--rule` and `--policy` take it.
    std::string text{};
    std::vector<Choice> choices{};
};

/// The rows of a comparison: each rule with each policy. One empty list keeps the scenario's own. Two stand for all
/// rules and policies that apply.
struct Selection {
    std::vector<WrittenChoice> rules{};
    std::vector<WrittenChoice> policies{};
};

/// A scenario under other rules.
struct Variant {
    WrittenChoice rule{};
    WrittenChoice policy{};

    /// `edd/full`; `edd` where the policies stay; `as_written/full` where the rules do; `as_written` where both do.
    [[nodiscard]] std::string name() const;
    /// Throws InputError if the model does not allow it.
    [[nodiscard]] Fab applied_to(const Fab& written) const;
};

/// The scenario with `dispatch` on every machine, unless that is empty, and `policy` on every machine that batches.
[[nodiscard]] Scenario with_rules(Scenario scenario, const std::vector<Choice>& dispatch,
                                  const std::optional<Choice>& policy);

/// The scenario as written, and then the selection. Throws InputError for a selected row that is not allowed.
[[nodiscard]] std::vector<Variant> variants_of(const Fab& fab, const Selection& selection = {});

}  // namespace lotflow
