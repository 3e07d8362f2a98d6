#include <memory>
#include <new>
#include <optional>

#include "cli/command_line.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "cli/ranks/assignments.hpp"
#include "cli/ranks/launch.hpp"
#include "cli/ranks/lead.hpp"
#include "model/scenario/diagnostics.hpp"

namespace {

enum ExitStatus : int { kDone = 0, kFailed = 1, kBadInput = 2 };

}  // namespace

int main(int argc, char** argv) {
    using namespace lotflow::cli;
    handle_interrupts();
    const Launch launch;
    // They outlast any message, since the launcher may end this process once the other ranks have left.
    std::unique_ptr<lotflow::Network> network;
    std::optional<Lead> lead;
    try {
        const Command command = parse_command_line(argc, argv);
        network = launch.join(command);
        if (launch.is_follower()) {
            if (network) help(*network);
            return kDone;
        }
        if (network) lead.emplace(*network);
        std::visit([](const auto& chosen) { run(chosen); }, command);
        if (lead) lead->sum_up();
        return kDone;
    } catch (const lotflow::InputError& error) {
        if (launch.is_follower()) return kDone;  // Rank 0 has the same words, and says what is wrong with them.
        for (const lotflow::Diagnostic& problem : error.problems()) print_error(problem);
        return kBadInput;
    } catch (const Interrupted& interrupted) {
        return interrupted.exit_status;
    } catch (const ClosedPipe&) {
        return kFailed;
    } catch (const std::bad_alloc&) {
        print_message("lotflow: out of memory");
    } catch (const std::exception& error) {
        print_failure(error.what());
    }
    return kFailed;
}
