#include "report/options/option.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/input_error.hpp"
#include "report/formats/terminal_text.hpp"

namespace lotflow::report {
namespace {

const Option* find_option(const Options& options, std::string_view name) {
    const auto found = std::ranges::find(options, name, &Option::name);
    return found == options.end() ? nullptr : &*found;
}

const Option& option_named(const std::string& command, const Options& options, const std::string& name) {
    if (const Option* option = find_option(options, name)) return *option;
    std::vector<std::string> names;
    for (const Option& option : options) {
        if (!option.is_positional()) names.push_back(option.name);
    }
    refuse_usage("lotflow " + command, unknown_name("option", name, names));
}

}  // namespace

void refuse_usage(const std::string& command, const std::string& cause) {
    throw InputError(position_of(command), fmt::format("{} (see '{} --help')", cause, command));
}

void check_options(const std::string& command, const Options& options) {
    const auto is_given = [&](const std::string& name) { return !find_option(options, name)->given.empty(); };
    const auto refuse = [&](const std::string& cause) { refuse_usage("lotflow " + command, cause); };
    for (const Option& option : options) {
        if (option.given.empty()) {
            if (option.is_required) refuse(option.name + " is required");
            continue;
        }
        if (!option.is_repeatable) option.read(option.given.front());
        if (!option.needs.empty() && !is_given(option.needs)) refuse(option.name + " requires " + option.needs);
        if (!option.excludes.empty() && is_given(option.excludes)) refuse(option.excludes + " excludes " + option.name);
    }
}

std::vector<std::string> words_of(const std::string& command, const Options& options) {
    std::vector<std::string> words{"lotflow", command};
    for (const Option& option : options) {
        if (option.name == "--out" || option.name == "--threads") continue;
        for (const std::string& value : option.given) {
            if (option.is_positional()) {
                words.push_back(path_word(value));
            } else if (option.is_flag() && value == "true") {
                words.push_back(option.name);
            } else if (option.is_flag() || value.starts_with('-')) {
                words.push_back(option.name + '=' + value);
            } else {
                words.insert(words.end(), {option.name, value});
            }
        }
    }
    return words;
}

void read_words(const std::string& command, std::span<const std::string> words, const Options& options) {
    auto positional = options.begin();
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!word->starts_with('-')) {
            if (!positional->is_positional()) refuse_usage("lotflow " + command, "unexpected argument '" + *word + "'");
            (positional++)->read(*word);
            continue;
        }
        const std::size_t equals = word->find('=');
        const Option& option = option_named(command, options, word->substr(0, equals));
        if (equals != std::string::npos) {
            option.read(word->substr(equals + 1));
        } else if (option.is_flag()) {
            option.read("true");
        } else if (++word != words.end()) {
            option.read(*word);
        } else {
            refuse_usage("lotflow " + command, option.name + " lacks its value");
        }
    }
}

}  // namespace lotflow::report
