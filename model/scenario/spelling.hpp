#pragma once
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lotflow {

/// The valid name that `name` is most likely a slip for, if any is close. Letter case does not count.
[[nodiscard]] std::optional<std::string> nearest_name(std::string_view name, std::span<const std::string> valid);

/// The text with its ASCII letters in lower case, whatever the locale.
[[nodiscard]] std::string lower_case(std::string_view text);

/// A user's text in quotes, fit for one line of a message: cut short, and with control characters spelt out.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace lotflow
