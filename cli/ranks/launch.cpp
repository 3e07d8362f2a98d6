#include "cli/ranks/launch.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <sstream>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <variant>

#include <dlfcn.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/terminal/console.hpp"
#include "model/scenario/spelling.hpp"
#include "report/calls.hpp"
#include "report/options/requests.hpp"

namespace lotflow::cli {
namespace {

constexpr bool kHasMpi = LOTFLOW_HAS_MPI;
constexpr const char* kModuleFile = "lotflow-mpi.so";
constexpr std::array kRankVariables{"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"};

std::string_view variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

/// That of the first variable which holds one.
std::optional<int> number_in(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        const std::string_view text = variable(name);
        int number = 0;
        if (std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc{}) return number;
    }
    return std::nullopt;
}

bool is_set(const char* name) { return !variable(name).empty(); }

bool is_switched_off() {
    const std::string word = lower_case(variable("LOTFLOW_MPI"));
    return word == "off" || word == "no" || word == "false" || word == "0";
}

std::string process_file(pid_t process, const char* name) {
    std::ostringstream text;
    text << std::ifstream(fmt::format("/proc/{}/{}", process, name), std::ios::binary).rdbuf();
    return text.str();
}

bool descends_from_slurm_step() {
    for (pid_t process = getppid(); process > 1;) {
        // "ID (NAME) STATE PARENT ..."
        const std::string status = process_file(process, "stat");
        if (status.find("(slurmstepd") != std::string::npos) return true;
        char state = 0;
        if (!(std::istringstream(status.substr(status.rfind(')') + 1)) >> state >> process)) break;
    }
    return false;
}

/// The shell of `srun --pty` has the variables of a task, but no other task runs what is typed there. A step that is
/// started from it inherits the shell's variables, and not its terminal.
bool is_in_slurm_shell() {
    if (!is_set("SLURM_PTY_PORT") || is_set("OMPI_COMM_WORLD_SIZE") || is_set("MPI_LOCALNRANKS")) return false;
    return std::ifstream("/dev/tty").is_open() || !descends_from_slurm_step();
}

/// Whether the launcher started a script, which has then started this process.
bool is_in_script() {
    const std::string environment = '\0' + process_file(getppid(), "environ");
    return std::ranges::any_of(kRankVariables, [&](const char* name) {
        return is_set(name) &&
               environment.find(fmt::format("{0}{1}={2}{0}", '\0', name, variable(name))) != std::string::npos;
    });
}

/// MPI lets a rank join only once, however many commands its script runs. The launcher removes this folder in the end.
bool claim_only_turn(int rank) {
    if (!is_set("PMIX_SERVER_TMPDIR") || !is_set("PMIX_NAMESPACE")) return true;
    const std::string mark = fmt::format("{}/lotflow-{:x}-{}", variable("PMIX_SERVER_TMPDIR"),
                                         std::hash<std::string_view>{}(variable("PMIX_NAMESPACE")), rank);
    return mkdir(mark.c_str(), S_IRWXU) == 0 || errno != EEXIST;
}

enum class Sharing : std::uint8_t { never, if_scenario_replicates, always };

/// By the command line alone, since only rank 0 may be able to read the scenario.
Sharing sharing_of(const Command& command) {
    if (const auto* simulate = std::get_if<report::SimulateRequest>(&command.request)) {
        const auto asks = [](const std::string& setting) { return setting.starts_with(report::kReplications.prefix); };
        return std::ranges::any_of(simulate->settings, asks) ? Sharing::always : Sharing::if_scenario_replicates;
    }
    const bool shares = std::holds_alternative<report::OptimizeRequest>(command.request) ||
                        std::holds_alternative<report::ExperimentRequest>(command.request) ||
                        std::holds_alternative<report::RepeatRequest>(command.request);
    return shares ? Sharing::always : Sharing::never;
}

/// Why the other ranks cannot be reached.
struct Unreachable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Beside the program in a build tree, and else where it is installed. Empty if it is in neither place.
std::filesystem::path find_module() {
    std::error_code unknown;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
    if (unknown) return {};
    for (const auto& path : {folder / kModuleFile, folder / LOTFLOW_MODULES_FROM_PROGRAM / kModuleFile}) {
        if (exists(path, unknown)) return path;
    }
    return {};
}

std::unique_ptr<Network> load_network() {
    if (!kHasMpi)
        throw Unreachable("this lotflow was built without MPI; install Open MPI's headers, and build it anew");
    const std::filesystem::path module = find_module();
    if (module.empty()) throw Unreachable(fmt::format("{} is missing; install the package lotflow-mpi", kModuleFile));
    // Open MPI's own plug-ins need its symbols to be global.
    void* const library = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const entry = library == nullptr ? nullptr : dlsym(library, "lotflow_join_network");
    if (entry == nullptr) throw Unreachable(fmt::format("MPI cannot be loaded: {}", dlerror()));
    return std::unique_ptr<Network>(reinterpret_cast<decltype(&lotflow_join_network)>(entry)());
}

}  // namespace

// An mpirun inside a Slurm step has the last word. Slurm's own variables alone give MPI no way to connect.
Launch::Launch()
    : size_(number_in({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"})),
      rank_(number_in({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"}).value_or(0)) {
    const bool can_connect = is_set("OMPI_COMM_WORLD_SIZE") || is_set("PMI_SIZE") || is_set("PMIX_RANK");
    has_ranks_ = can_connect && size_.value_or(2) > 1 && !is_switched_off() && !is_in_slurm_shell();
}

void Launch::say(std::string_view remark) const {
    if (rank_ == 0) print_message(fmt::format("note: {}", remark));
}

std::unique_ptr<Network> Launch::connect() const {
    std::unique_ptr<Network> network = load_network();
    if (network->size() > 1) return network;
    network->close();
    if (!size_) return nullptr;
    throw Unreachable(
        "MPI finds each alone; use the mpirun of the MPI that lotflow was built with, or srun --mpi=pmix");
}

std::unique_ptr<Network> Launch::join(const Command& command) const {
    const Sharing sharing = sharing_of(command);
    if (sharing == Sharing::never) return nullptr;
    if (!has_ranks_) {
        if (sharing == Sharing::always && size_ > 1 && !is_switched_off() && !is_in_slurm_shell())
            say("these tasks were started without MPI, so each works alone; srun --mpi=pmix lets them share the work");
        return nullptr;
    }
    // A later command of the script may make better use of the one turn.
    if (sharing == Sharing::if_scenario_replicates && is_in_script()) return nullptr;
    if (!claim_only_turn(rank_)) {
        say("MPI lets only one command of a script share its work, so this one runs on rank 0 alone");
        return nullptr;
    }
    try {
        return connect();
    } catch (const Unreachable& cause) {
        if (sharing == Sharing::if_scenario_replicates) {
            say(fmt::format("rank 0 works alone, since {}", cause.what()));
            return nullptr;
        }
        // If rank 0 has the same trouble, it says so, and the launcher ends the others meanwhile.
        constexpr std::chrono::seconds kPrecedence{5};
        if (rank_ != 0) std::this_thread::sleep_for(kPrecedence);
        throw std::runtime_error(
            fmt::format("started as {} ranks, but {}\nTo run separate copies on purpose, set LOTFLOW_MPI=off.",
                        size_ ? std::to_string(*size_) : "several", cause.what()));
    }
}

}  // namespace lotflow::cli
