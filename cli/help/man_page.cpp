#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/help/usage.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kManualFiles = R"(.SH FILES
Under the prefix of the installation, such as /usr:
.TP
.I share/doc/lotflow/docs
The manual. Begin with tutorial.md; scenario.md lists every key of a scenario.
.TP
.I share/lotflow/scenarios
Example scenarios and studies, which the examples above refer to.
.TP
.I share/lotflow/lotflow.schema.json
The JSON Schema of a scenario, for editors.
)";

/// Text that roff prints as it is, so that it can be pasted into a shell.
std::string roff(std::string_view text) {
    std::string escaped = text.starts_with('.') ? "\\&" : "";
    for (const char letter : text) {
        switch (letter) {
            case '\\': escaped += "\\e"; break;
            case '-': escaped += "\\-"; break;
            case '\'': escaped += "\\(aq"; break;
            case '`': escaped += "\\(ga"; break;
            default: escaped += letter;
        }
    }
    return escaped;
}

std::string roff_synopsis(const Usage& command) {
    std::string text;
    for (const Usage& inner : command.commands) text += roff_synopsis(inner);
    if (!text.empty()) return text;

    text = ".B " + roff(command.name) + '\n';
    bool has_options = false;
    for (const Usage::Parameter& parameter : command.parameters) {
        if (!parameter.flags.empty()) {
            has_options = has_options || parameter.flags.back() != "--help";
        } else {
            text += (parameter.is_required ? ".I " + parameter.value : ".RI [ " + parameter.value + " ]") + '\n';
        }
    }
    return text + (has_options ? ".RI [ OPTION ...]\n.br\n" : ".br\n");
}

std::string roff_parameter(const Usage::Parameter& parameter) {
    std::vector<std::string> parts;
    if (!parameter.flags.empty()) {
        parts.push_back("\\fB" + roff(fmt::format("{}", fmt::join(parameter.flags, ", "))) + "\\fR");
    }
    if (!parameter.value.empty()) parts.push_back("\\fI" + roff(parameter.value) + "\\fR");
    return fmt::format(".TP\n{}\n{}\n", fmt::join(parts, " "), roff(parameter.help));
}

std::string roff_footer(const std::string& footer) {
    std::string text;
    std::istringstream lines(footer);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t indent = line.find_first_not_of(' ');
        if (indent == std::string::npos) continue;
        text += indent == 0 ? ".PP\n" + roff(line) + '\n' : ".RS 2\n" + roff(line.substr(indent)) + "\n.RE\n";
    }
    return text;
}

std::string roff_commands(const Usage& parent) {
    std::string text;
    for (const Usage& command : parent.commands) {
        if (!command.commands.empty()) {
            text += roff_commands(command);
            continue;
        }
        text += fmt::format(".SS {}\n{}.\n", roff(command.name), roff(command.summary));
        for (const Usage::Parameter& parameter : command.parameters) {
            if (parameter.flags.empty() || parameter.flags.back() != "--help") text += roff_parameter(parameter);
        }
        text += roff_footer(command.footer);
    }
    return text;
}

}  // namespace

std::string man_page(const Usage& program, const std::string& version) {
    std::string text = fmt::format(".TH LOTFLOW 1 \"\" \"lotflow {}\" \"User Commands\"\n.nh\n.ad l\n", version);
    text += ".SH NAME\nlotflow \\- simulate semiconductor fabs and optimise their schedules\n";
    text += ".SH SYNOPSIS\n" + roff_synopsis(program);
    text += ".SH DESCRIPTION\n" + roff(program.summary) + '\n' + roff_footer(program.footer);
    text += ".SH OPTIONS\n";
    for (const Usage::Parameter& parameter : program.parameters) text += roff_parameter(parameter);
    return text + ".SH COMMANDS\n" + roff_commands(program) + kManualFiles;
}

}  // namespace lotflow::cli
