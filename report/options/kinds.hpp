#pragma once
#include <charconv>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <system_error>
#include <type_traits>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "engine/time.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/input_error.hpp"
#include "report/calls.hpp"
#include "report/options/option.hpp"

// Options by the kind of their value: a text, a number, one of some words, or a duration. Each refers to its target.
namespace lotflow::report {

/// `store` gets any text but an empty one.
[[nodiscard]] Option value_option(const std::string& name, const char* value, std::string help,
                                  std::optional<std::string> given, std::function<void(const std::string&)> store);
[[nodiscard]] Option text_option(const std::string& name, const char* value, std::string help,
                                 std::optional<std::string>& target);
[[nodiscard]] Option file_option(const std::string& name, std::string help, std::optional<Input>& target);
[[nodiscard]] Option required_argument(const std::string& name, std::string help, std::string& target);
[[nodiscard]] Option flag_option(const std::string& name, std::string help, bool& target);
[[nodiscard]] Option duration_option(const std::string& name, std::string help, std::optional<Time>& target);
/// `store` gets the index of the word.
[[nodiscard]] Option choice_option(const std::string& name, std::string help, const std::vector<std::string>& words,
                                   std::string given, const std::function<void(std::size_t)>& store);

/// The target is a Number, or an optional one.
template <class Number, class Target>
[[nodiscard]] Option number_option(const std::string& name, std::string help, Target& target, Number least,
                                   Number most = std::numeric_limits<Number>::max()) {
    constexpr bool kWhole = std::is_integral_v<Number>;
    const auto read = [=, &target](const std::string& text) {
        Number value{};
        const char* const end = text.data() + text.size();
        const auto parsed = std::from_chars(text.data(), end, value);
        if (parsed.ec != std::errc{} || parsed.ptr != end || !(value >= least && value <= most)) {
            throw InputError(position_of(name), fmt::format("expected a {}number from {} to {}, but found '{}'",
                                                            kWhole ? "whole " : "", least, most, text));
        }
        target = value;
    };
    Option option{name, kWhole ? "N" : "X", std::move(help), read};
    if (const std::optional<Number> given = target) option.given = {fmt::format("{}", *given)};
    return option;
}

}  // namespace lotflow::report
