// What libFuzzer calls. It passes over arguments that start with two dashes, so --target=NAME is ours.
#include <cstdint>
#include <cstdlib>

#include <fmt/core.h>

#include "fuzz/targets.hpp"

namespace {

const lotflow::fuzz::Target* chosen_target = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    std::string names;
    for (const auto& [name, target] : lotflow::fuzz::targets()) {
        names += " " + name;
        for (int index = 1; index < *count; ++index) {
            if ((*arguments)[index] == "--target=" + name) chosen_target = &target;
        }
    }
    if (chosen_target != nullptr) return 0;
    fmt::print(stderr, "Give --target=NAME. The targets are:{}\n", names);
    std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    (*chosen_target)({reinterpret_cast<const char*>(data), size});
    return 0;
}
