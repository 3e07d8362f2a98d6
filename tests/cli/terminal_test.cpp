// What a person sees at a terminal, and a log does not.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>
#include <thread>

#include <catch2/catch.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "report/formats/terminal_text.hpp"
#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::EndsWith;

class Terminal : public Workspace {
public:
    /// What a command writes to standard error, if that is a terminal. It is ended with SIGTERM once `enough` shows.
    [[nodiscard]] std::string screen(const std::string& command, unsigned short columns = 120,
                                     const std::string& enough = "") const {
        const int screen = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        REQUIRE((screen >= 0 && grantpt(screen) == 0 && unlockpt(screen) == 0));
        const std::string device = ptsname(screen);
        const int held = open(device.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC);
        const winsize size{24, columns, 0, 0};
        REQUIRE(ioctl(held, TIOCSWINSZ, &size) == 0);

        std::string shown;
        std::thread reader([&] {
            std::array<char, 4096> buffer{};
            for (ssize_t count = 0; (count = ::read(screen, buffer.data(), buffer.size())) > 0;) {
                shown.append(buffer.data(), static_cast<std::size_t>(count));
                if (!enough.empty() && shown.find(enough) != std::string::npos) write("seen", "");
            }
        });
        const char* const watch = " & while [ ! -e seen ] && kill -0 $!; do sleep 0.02; done; kill $!; wait; rm seen";
        static_cast<void>(shell(fmt::format("unset NO_COLOR; export TERM=xterm; {} 2>{} >printed{}", command, device,
                                            enough.empty() ? "" : watch)));
        close(held);
        reader.join();
        close(screen);
        return shown;
    }
};

constexpr const char* kHalfASecond = "lotflow optimize fab.yaml --algorithm nsga2 --threads 1 --json --time-limit 0.5";

std::size_t widest(const std::string& text, char line_end) {
    std::istringstream lines(text);
    std::size_t width = 0;
    for (std::string line; std::getline(lines, line, line_end);) width = std::max(width, report::display_width(line));
    return width;
}

TEST_CASE_METHOD(Terminal, "a search shows a bar with the time left, and erases it", "[terminal]") {
    CHECK_THAT(screen(kHalfASecond), Contains("\x1b[36m#") && Contains("%, 0:00:00 left, ") &&
                                         Contains(" evaluations, ") && EndsWith("   \r"));
    CHECK_THAT(read("printed"), Contains("\"front\"") && !Contains("\r") && !Contains("\x1b"));
}

TEST_CASE_METHOD(Terminal, "a long run and a study show their bars", "[terminal]") {
    write("study.yaml", "scenario: scenarios/two-stage.yaml\nruns: 100000\nset: {optimizer.evaluations: 200}");
    CHECK_THAT(screen("lotflow simulate scenarios/mini-fab.yaml --until 1000000d --replications 1", 120, " runs"),
               Contains(" left, 0 of 1 runs"));
    CHECK_THAT(screen("lotflow experiment study.yaml --threads 1", 120, "0 runs"), Contains(" of 100000 runs"));
}

TEST_CASE_METHOD(Terminal, "NO_COLOR leaves no escape sequence, and the bar fits a narrow window", "[terminal]") {
    const std::string shown = screen(std::string("NO_COLOR=1 ") + kHalfASecond, 40);
    CHECK_THAT(shown, Contains("left") && !Contains("\x1b"));
    CHECK(widest(shown, '\r') == 39);
    CHECK_THAT(screen("lotflow check absent.yaml"), Contains("\x1b[31mabsent.yaml"));
    CHECK_THAT(screen("NO_COLOR= lotflow check absent.yaml"), Contains("\x1b[31mabsent.yaml"));
    CHECK_THAT(screen("NO_COLOR=1 lotflow check absent.yaml"), Contains("absent.yaml") && !Contains("\x1b"));
}

TEST_CASE_METHOD(Terminal, "a log and a dumb terminal get no bar", "[terminal]") {
    CHECK(shell(kHalfASecond).err.empty());
    CHECK(screen(std::string("TERM=dumb ") + kHalfASecond).empty());
}

TEST_CASE_METHOD(Workspace, "every command's tables fit 100 columns, whatever the names", "[terminal]") {
    std::string wide;
    for (int letter = 0; letter < 70; ++letter) wide += "炉";
    const std::string name = GENERATE(true, false) ? wide : std::string(130, 'x');
    write("long.yaml", fmt::format(R"(name: {0}
start: 2026-01-01
machines:
  {0}: {{dispatch: sequence, area: {0}, batch: {{max: 2}}, maintenance: {{every: 2, duration: 1}}}}
  {0}2: {{}}
routes:
  {0}: [{{machine: {0}2, time: 1}}, {{machine: {0}, time: 3, timer: {{limit: 0}}}}]
jobs: [{{id: {0}, route: {0}, due: 1, weight: 1e12}}, {{id: {0}b, route: {0}}}, {{id: c, route: {0}}}]
optimizer: {{population: 4, evaluations: 40, decisions: {{machines.{0}.count: [1, 2]}}}}
)",
                                   name));
    write("study.yaml",
          fmt::format("scenario: long.yaml\naction: simulate\nruns: 2\nsplit_by: {0}\nfactors:\n"
                      "  machines.{0}.count: [1, 2]\n  {0}: {{path: optimizer.population, levels: {{{0}: 8, b: 9}}}}",
                      name));
    for (const char* command : {"check long.yaml", "simulate long.yaml", "simulate long.yaml --replications 2",
                                "optimize long.yaml", "compare long.yaml", "experiment study.yaml"}) {
        const std::string printed = output(std::string("lotflow ") + command);
        INFO(printed);
        CHECK(widest(printed, '\n') <= report::kPageWidth);
    }
}

}  // namespace
}  // namespace lotflow::testing
