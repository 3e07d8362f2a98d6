#include "lotflow/cli/output/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "lotflow/cli/output/terminal_text.hpp"

namespace lotflow::cli {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
    if (errno == EPIPE) throw ClosedPipe();
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

void print_message(std::string_view line) { std::fputs((printable(line) + '\n').c_str(), stderr); }

void print_warning(const Diagnostic& warning) {
    print_message(Diagnostic{warning.position, "warning: " + warning.message}.text());
}

void print_failure(std::string_view explanation) {
    std::fputs("lotflow: ", stderr);
    for (std::size_t end = 0; end != std::string_view::npos; explanation.remove_prefix(end + 1)) {
        end = explanation.find('\n');
        print_message(explanation.substr(0, end));
    }
}

}  // namespace lotflow::cli
