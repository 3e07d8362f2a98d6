// Compares the dispatching rules on a fab, searches for better schedules, and writes the report.
#include <cstdio>

#include "lotflow/report/calls.hpp"

using namespace lotflow;

int main(int argc, char** argv) try {
    const char* const fab = argc > 1 ? argv[1] : "three-lots.yaml";
    const report::Monitor monitor{
        .on_warning = [](const Diagnostic& warning) { std::fprintf(stderr, "%s\n", warning.text().c_str()); }};

    const report::Table rules = report::compare({.scenario = fab, .rules = {"edd", "spt"}}, monitor).table("rules");
    for (std::size_t row = 0; row < rules.rows.size(); ++row) {
        std::printf("%s: tardiness %g h\n", rules.at(row, "name").text()->c_str(),
                    rules.at(row, "weighted_tardiness").number(rules.unit).value_or(0));
    }

    const report::SearchResult search = report::optimize({.scenario = fab, .evaluations = 2000, .seed = 7}, monitor);
    const std::vector<Solution>& front = search.found().front;
    std::printf("%zu schedules on the front, from a tardiness of %g h\n", front.size(), front.front().objectives[0]);

    search.save("results", monitor);
    std::puts("The report is results/report.html");
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
