#pragma once
#include <string>
#include <vector>

namespace lotflow::cli {

/// What --help says of a command, as data. The man page and the completion are made from it.
struct Usage {
    struct Parameter {
        /// Such as "-o" and "--output". None for a positional argument.
        std::vector<std::string> flags;
        /// Such as "FILE", or "zero|spread". Empty for an option that takes no value.
        std::string value;
        std::string help;
        bool is_required = false;
    };

    /// In full, as in "lotflow generate two-stage".
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters{};
    /// Paragraphs of text. Indented lines are examples.
    std::string footer{};
    std::vector<Usage> commands{};
};

/// lotflow(1), in roff.
[[nodiscard]] std::string man_page(const Usage& program, const std::string& version);

/// A script for bash to source.
[[nodiscard]] std::string bash_completion(const Usage& program);

}  // namespace lotflow::cli
