// What libFuzzer calls. It passes over arguments that start with two dashes, so those are ours: --target=NAME, and
// --cpu-seconds=N, since its own limit is by the wall clock.
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <limits>
#include <span>

#include <fmt/core.h>

#include "model/io/text/scalars.hpp"
#include "tests/fuzz/mutation.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const lotflow::fuzz::Target* chosen_target = nullptr;
std::clock_t cpu_deadline = std::numeric_limits<std::clock_t>::max();

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    constexpr std::string_view kSeconds = "--cpu-seconds=";
    for (const std::string_view argument : std::span(*arguments, static_cast<std::size_t>(*count))) {
        if (argument.starts_with(kSeconds))
            cpu_deadline = lotflow::parse_int(argument.substr(kSeconds.size())) * CLOCKS_PER_SEC;
        for (const auto& [name, target] : lotflow::fuzz::targets()) {
            if (argument == "--target=" + name) chosen_target = &target;
        }
    }
    if (chosen_target != nullptr) return 0;
    fmt::print(stderr, "Give --target=NAME, with the name of a folder in tests/fuzz/seeds.\n");
    std::exit(2);
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
    if (seed % 2 == 0) {
        const std::string text = lotflow::fuzz::with_other_word({reinterpret_cast<const char*>(data), size}, seed);
        if (text.size() <= most) return text.copy(reinterpret_cast<char*>(data), most);
    }
    return LLVMFuzzerMutate(data, size, most);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    (*chosen_target)({reinterpret_cast<const char*>(data), size});
    // libFuzzer takes this signal as a request to print its totals and end.
    if (std::clock() >= cpu_deadline) (void)std::raise(SIGUSR1);
    return 0;
}
