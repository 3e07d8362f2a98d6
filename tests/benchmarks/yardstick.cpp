#include "tests/benchmarks/yardstick.hpp"

#include <array>
#include <cstdio>
#include <stdexcept>

namespace lotflow::benchmarks {

std::string shell_quoted(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : text) quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
    return quoted + "'";
}

double reported_figure(const std::string& command, const std::string& unit) {
    FILE* output = popen(command.c_str(), "r");
    if (output == nullptr) throw std::runtime_error("cannot start " + command);
    std::string last_line;
    for (std::array<char, 256> line{}; std::fgets(line.data(), line.size(), output) != nullptr;)
        last_line = line.data();
    if (pclose(output) != 0 || !last_line.ends_with(' ' + unit + '\n'))
        throw std::runtime_error("no time from " + command);
    return std::stod(last_line);
}

}  // namespace lotflow::benchmarks
