#include "lotflow/cli/ranks/launch.hpp"

#include <charconv>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <initializer_list>
#include <stdexcept>
#include <thread>

#include <dlfcn.h>
#include <fmt/format.h>

namespace lotflow::cli {
namespace {

constexpr bool kHasMpi = LOTFLOW_HAS_MPI;
constexpr const char* kModuleFile = "lotflow-mpi.so";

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

/// What the launcher has left in the environment. An mpirun inside a Slurm step has the last word. SLURM_NTASKS is no
/// sign of a launch, since a batch script has it too.
struct Launch {
    std::optional<int> size = number_in({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"});
    int rank = number_in({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"}).value_or(0);

    /// PMIx alone does not tell the size.
    [[nodiscard]] bool may_have_others() const { return size ? *size > 1 : !variable("PMIX_RANK").empty(); }

    [[noreturn]] void refuse(std::string_view cause) const {
        // If rank 0 has the same trouble, it says so, and the launcher ends the others meanwhile.
        constexpr std::chrono::seconds kPrecedence{5};
        if (rank != 0) std::this_thread::sleep_for(kPrecedence);
        throw std::runtime_error(
            fmt::format("started as {} ranks, but {}\nTo run separate copies on purpose, set LOTFLOW_MPI=off.",
                        size ? std::to_string(*size) : "several", cause));
    }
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

std::unique_ptr<Network> load_network(const Launch& launch) {
    if (!kHasMpi) launch.refuse("this lotflow was built without MPI; install Open MPI's headers, and build it anew");
    const std::filesystem::path module = find_module();
    if (module.empty()) launch.refuse(fmt::format("{} is missing; install the package lotflow-mpi", kModuleFile));
    // Open MPI's own plug-ins need its symbols to be global.
    void* const library = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const entry = library == nullptr ? nullptr : dlsym(library, "lotflow_join_network");
    if (entry == nullptr) launch.refuse(fmt::format("MPI cannot be loaded: {}", dlerror()));
    return std::unique_ptr<Network>(reinterpret_cast<decltype(&lotflow_join_network)>(entry)());
}

}  // namespace

std::unique_ptr<Network> join_launch() {
    const Launch launch;
    if (!launch.may_have_others() || variable("LOTFLOW_MPI") == "off") return nullptr;
    std::unique_ptr<Network> network = load_network(launch);
    if (network->size() > 1) return network;
    network->close();
    if (!launch.size) return nullptr;
    launch.refuse("MPI finds each alone; use the mpirun of the MPI that lotflow was built with, or srun --mpi=pmix");
}

}  // namespace lotflow::cli
