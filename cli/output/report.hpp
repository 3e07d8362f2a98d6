#pragma once
#include <string>
#include <vector>

namespace lotflow::cli {

/// The result of a command, in each of its forms.
class Report {
public:
    virtual ~Report() = default;

    [[nodiscard]] virtual std::string text() const = 0;
    [[nodiscard]] virtual std::string json() const = 0;
    /// What goes into the files of --out, in the order of the report's static `file_names()`. The names stand apart
    /// because they are checked before there is a result.
    [[nodiscard]] virtual std::vector<std::string> file_contents() const = 0;
};

}  // namespace lotflow::cli
