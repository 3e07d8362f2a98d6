#pragma once
#include <exception>
#include <string_view>

#include "model/scenario/input_error.hpp"

namespace lotflow::cli {

/// The reader of standard output has left, as `head` does. That deserves no message.
class ClosedPipe : public std::exception {};

/// Writes to standard output. Throws ClosedPipe, or std::system_error if the text is lost in another way.
void print(std::string_view text);

// These write to standard error, with control characters made harmless.
void print_message(std::string_view line);
void print_note(const Diagnostic& note);
void print_warning(const Diagnostic& warning);
void print_error(const Diagnostic& error);
/// `explanation` may have several lines.
void print_failure(std::string_view explanation);

}  // namespace lotflow::cli
