#include "cli/terminal/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/terminal/terminal.hpp"
#include "report/formats/terminal_text.hpp"

namespace lotflow::cli {
namespace {

using report::printable;

/// With its colon and space, if there is a place.
std::string place_of(const Diagnostic& diagnostic) { return printable(Diagnostic{diagnostic.position, ""}.text()); }

}  // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
    if (errno == EPIPE) throw ClosedPipe();
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

void print_message(std::string_view line) { write_to_terminal(printable(line) + '\n'); }

void print_note(const Diagnostic& note) {
    print_message(note.position.file ? Diagnostic{note.position, "note: " + note.message}.text() : note.message);
}

void print_warning(const Diagnostic& warning) {
    write_to_terminal(place_of(warning) + in_colour("warning: ", Colour::yellow) + printable(warning.message) + '\n');
}

void print_error(const Diagnostic& error) {
    write_to_terminal(in_colour(place_of(error), Colour::red) + printable(error.message) + '\n');
}

void print_failure(std::string_view explanation) {
    write_to_terminal(in_colour("lotflow: ", Colour::red));
    for (std::size_t end = 0; end != std::string_view::npos; explanation.remove_prefix(end + 1)) {
        end = explanation.find('\n');
        print_message(explanation.substr(0, end));
    }
}

}  // namespace lotflow::cli
