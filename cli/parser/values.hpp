#pragma once
#include <charconv>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/input/option.hpp"
#include "model/io/text/scalars.hpp"

// Options by the kind of their value: a text, a number, one of some words, or a duration.
namespace lotflow::cli::parser {

inline CLI::Option* add_value(CLI::App& app, const std::string& name, const std::string& value_name,
                              const std::string& help, const std::function<void(const std::string&)>& store) {
    return app.add_option_function<std::string>(name, store, help)->type_name(value_name);
}

inline CLI::Option* add_text(CLI::App& app, const std::string& name, const std::string& value_name,
                             const std::string& help, std::optional<std::string>& target) {
    return add_value(app, name, value_name, help, [&target, name](const std::string& text) {
        if (text.empty()) throw InputError(option_position(name), "the value is empty");
        target = text;
    });
}

// CLI11's own conversion would read 010 as 8, and let -1 wrap around.
template <class Number, class Target>
CLI::Option* add_number(CLI::App& app, const std::string& name, const std::string& help, Target& target, Number least,
                        Number most = std::numeric_limits<Number>::max()) {
    constexpr bool kWhole = std::is_integral_v<Number>;
    return add_value(app, name, kWhole ? "N" : "X", help, [=, &target](const std::string& text) {
        Number value{};
        const char* const end = text.data() + text.size();
        const auto parsed = std::from_chars(text.data(), end, value);
        if (parsed.ec != std::errc{} || parsed.ptr != end || !(value >= least && value <= most)) {
            throw InputError(option_position(name), fmt::format("expected a {}number from {} to {}, but found '{}'",
                                                                kWhole ? "whole " : "", least, most, text));
        }
        target = value;
    });
}

/// `store` gets the index of the given word.
inline CLI::Option* add_choice(CLI::App& app, const std::string& name, const std::string& help,
                               const std::vector<std::string>& words, const std::function<void(std::size_t)>& store) {
    return add_value(app, name, fmt::format("{}", fmt::join(words, "|")), help,
                     [=](const std::string& word) { store(find_name(option_position(name), "value", word, words)); });
}

template <class Target>
CLI::Option* add_seconds(CLI::App& app, const std::string& name, const std::string& help, Target& seconds) {
    return add_value(app, name, "DURATION", help, [name, &seconds](const std::string& text) {
        try {
            const Time time = parse_duration(text, TimeUnit::seconds);
            if (time < std::chrono::milliseconds(1)) throw ValueError(fmt::format("'{}' is less than 0.001 s", text));
            seconds = in_units(time, TimeUnit::seconds);
        } catch (const ValueError& error) {
            throw InputError(option_position(name), error.what());
        }
    });
}

inline std::string listed(const std::vector<std::string>& names) { return fmt::format("{}", fmt::join(names, ", ")); }

}  // namespace lotflow::cli::parser
