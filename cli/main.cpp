#include <csignal>
#include <cstdlib>
#include <new>

#include "lotflow/cli/command_line.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/files.hpp"
#include "lotflow/model/scenario/diagnostics.hpp"

namespace {

enum ExitStatus : int { kDone = 0, kFailed = 1, kBadInput = 2, kInterrupted = 130 };

void on_interrupt(int /*signal*/) {
    lotflow::cli::discard_unfinished_file();
    std::_Exit(kInterrupted);
}

}  // namespace

int main(int argc, char** argv) {
    using namespace lotflow::cli;
    std::signal(SIGINT, on_interrupt);
    try {
        std::visit([](const auto& command) { run(command); }, parse_command_line(argc, argv));
        return kDone;
    } catch (const lotflow::InputError& error) {
        for (const lotflow::Diagnostic& problem : error.problems()) print_message(problem.text());
        return kBadInput;
    } catch (const ClosedPipe&) {
        return kFailed;
    } catch (const std::bad_alloc&) {
        print_message("lotflow: out of memory");
    } catch (const std::exception& error) {
        print_failure(error.what());
    }
    return kFailed;
}
