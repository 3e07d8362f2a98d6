#pragma once
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace lotflow::report {

/// One field of a request, as words. The command line, the record of a run and the check of a caller's request all go
/// through these, so that they agree on names and limits.
struct Option {
    /// Such as "--seed", "-o,--output", or "SCENARIO" for an argument without a name.
    std::string name;
    /// What --help calls its value, such as "N". Empty for a flag.
    std::string value;
    std::string help;
    /// Puts one value into the request. Throws InputError.
    std::function<void(const std::string&)> read;
    /// What the request held when this was made. A flag that is set has "true".
    std::vector<std::string> given{};
    /// The name of an option that must be given too, and of one that must not.
    std::string needs{};
    std::string excludes{};
    /// Of an argument without a name.
    bool is_required = false;
    /// Each value adds to the others.
    bool is_repeatable = false;

    [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
    [[nodiscard]] bool is_flag() const { return !is_positional() && value.empty(); }
};

/// They refer to their request, which must outlive them.
using Options = std::vector<Option>;

/// Reads what is given once more. Throws InputError as the command line of `command` would.
void check_options(const std::string& command, const Options& options);

/// The command line that gives these values, but for where its results go and how many threads it has.
[[nodiscard]] std::vector<std::string> words_of(const std::string& command, const Options& options);

/// Reads such words, from the one after the command's name. Throws InputError.
void read_words(const std::string& command, std::span<const std::string> words, const Options& options);

/// Throws InputError for words that do not make a command. `command` is in full, as in "lotflow generate".
[[noreturn]] void refuse_usage(const std::string& command, const std::string& cause);

}  // namespace lotflow::report
