#include <csignal>
#include <exception>
#include <memory>
#include <new>
#include <optional>

#include "cli/arguments/command_line.hpp"
#include "cli/interrupt.hpp"
#include "cli/ranks/launch.hpp"
#include "cli/run.hpp"
#include "cli/terminal/console.hpp"
#include "model/scenario/input_error.hpp"
#include "optimizer/execution/cluster.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/experiments/ranks/helping.hpp"

namespace {

enum ExitStatus : int { kDone = 0, kFailed = 1, kBadInput = 2 };

}  // namespace

int main(int argc, char** argv) {
    using namespace lotflow::cli;
    handle_interrupts();
    const Launch launch;
    // They outlast any message, since the launcher may end this process once the other ranks have left.
    std::unique_ptr<lotflow::Network> network;
    std::optional<lotflow::Cluster> cluster;
    try {
        const Command command = parse_command_line(argc, argv);
        network = launch.join(command);
        if (launch.is_follower()) {
            if (!network) return kDone;
            // A launcher passes these on to all ranks. Rank 0 decides what they mean, and needs help to end its step.
            for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
            lotflow::help_rank_zero(*network);
            return kDone;
        }
        if (network) cluster.emplace(*network, print_message);
        run(command, cluster ? &*cluster : nullptr);
        if (cluster) cluster->sum_up();
        return is_stop_requested() ? interrupted_status() : kDone;
    } catch (const lotflow::InputError& error) {
        if (launch.is_follower()) return kDone;  // Rank 0 has the same words, and says what is wrong with them.
        for (const lotflow::Diagnostic& problem : error.problems()) print_error(problem);
        return kBadInput;
    } catch (const lotflow::Stopped&) {
        return interrupted_status();
    } catch (const ClosedPipe&) {
        return kFailed;
    } catch (const std::bad_alloc&) {
        print_message("lotflow: out of memory");
    } catch (const std::exception& error) {
        print_failure(error.what());
    }
    return kFailed;
}
