#include "report/options/kinds.hpp"

#include <algorithm>

#include "model/io/option_values.hpp"
#include "model/io/text/scalars.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::report {

Option value_option(const std::string& name, const char* value, std::string help, std::optional<std::string> given,
                    std::function<void(const std::string&)> store) {
    Option option{name, value, std::move(help), [name, store = std::move(store)](const std::string& text) {
                      if (text.empty()) throw InputError(position_of(name), "the value is empty");
                      store(text);
                  }};
    if (given) option.given = {std::move(*given)};
    return option;
}

Option text_option(const std::string& name, const char* value, std::string help, std::optional<std::string>& target) {
    return value_option(name, value, std::move(help), target, [&target](const std::string& text) { target = text; });
}

Option file_option(const std::string& name, std::string help, std::optional<Input>& target) {
    return value_option(name, "FILE", std::move(help), target ? std::optional(target->path) : std::nullopt,
                        [&target](const std::string& path) { (target ? *target : target.emplace()).path = path; });
}

Option required_argument(const std::string& name, std::string help, std::string& target) {
    return {.name = name,
            .value = "",
            .help = std::move(help),
            .read = [&target](const std::string& text) { target = text; },
            .given = {target},
            .is_required = true};
}

Option flag_option(const std::string& name, std::string help, bool& target) {
    const auto read = [&target](const std::string& text) {
        // A record has the word that was typed, as in --all=no.
        constexpr std::array kDenials{"false", "off", "no", "disable", "f", "n", "0"};
        target = !text.starts_with('-') && std::ranges::count(kDenials, lower_case(text)) == 0;
    };
    Option option{name, "", std::move(help), read};
    if (target) option.given = {"true"};
    return option;
}

Option duration_option(const std::string& name, std::string help, std::optional<Time>& target) {
    const auto read = [name, &target](const std::string& text) {
        try {
            target = parse_duration(text, TimeUnit::seconds);
            if (target < std::chrono::milliseconds(1)) throw ValueError(fmt::format("'{}' is less than 0.001 s", text));
        } catch (const ValueError& error) {
            throw InputError(position_of(name), error.what());
        }
    };
    Option option{name, "DURATION", std::move(help), read};
    if (target) option.given = {fmt::format("{}", in_units(*target, TimeUnit::seconds))};
    return option;
}

Option choice_option(const std::string& name, std::string help, const std::vector<std::string>& words,
                     std::string given, const std::function<void(std::size_t)>& store) {
    const auto read = [=](const std::string& word) { store(find_name(position_of(name), "value", word, words)); };
    return {name, fmt::format("{}", fmt::join(words, "|")), std::move(help), read, {std::move(given)}};
}

}  // namespace lotflow::report
