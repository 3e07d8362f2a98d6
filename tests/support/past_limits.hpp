#pragma once
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "model/io/importers/import.hpp"
#include "model/io/scenario_file.hpp"
#include "model/scenario/limits.hpp"

// An input just past each stated limit. The tests check the messages, and the benchmarks what the refusals cost.
namespace lotflow::testing {

struct PastLimit {
    std::string name;
    /// A part of the refusal.
    std::string message;
    /// "yaml", "csv", or a format to import.
    std::string format;
    std::function<std::string()> text;
    /// Too slow for the tests, under the sanitizers.
    bool is_large = false;

    void write(const std::filesystem::path& folder) const {
        std::ofstream(folder / "wt500001.txt", std::ios::binary) << text();
        std::ofstream(folder / "fab.yaml")
            << "machines: {m: {}}\nroutes: {r: [{machine: m, time: 1}]}\njobs: wt500001.txt";
    }

    [[nodiscard]] Scenario read(const std::filesystem::path& folder) const {
        if (format == "csv") return ScenarioFile::open(folder / "fab.yaml").read();
        const std::filesystem::path file = folder / "wt500001.txt";
        return format == "yaml" ? ScenarioFile::open(file).read() : import_scenario(format, file);
    }
};

/// The pattern so many times, with the numbers from 1 in place of its "{0}".
inline std::string repeated(const std::string& pattern, std::int64_t count) {
    std::string text;
    for (std::int64_t number = 1; number <= count; ++number) text += fmt::format(fmt::runtime(pattern), number);
    return text;
}

inline std::vector<PastLimit> inputs_past_limits() {
    using namespace limits;
    const std::string one_job = "\njobs: [{id: a, route: [{machine: m, time: 1}]}]\n";
    const std::string fab = "machines: {m: {}}" + one_job;
    const auto with_route = [](std::int64_t steps) {
        return "machines: {m: {}}\nroutes:\n  r:\n" + repeated("  - {{machine: m, time: 1}}\n", steps);
    };
    const auto megabytes = [](std::int64_t most) { return std::string(static_cast<std::size_t>(most << 20) + 1, '1'); };
    return {
        {"yaml_size", "larger than the limit of 64 MB", "yaml", [=] { return megabytes(kYamlMegabytes); }, true},
        {"csv_size", "larger than the limit of 256 MB", "csv", [=] { return megabytes(kFileMegabytes); }, true},
        {"import_size", "larger than the limit of 16 MB", "jsp", [=] { return megabytes(kImportMegabytes); }},
        {"yaml_values", "the limit of 5000000 keys and values", "yaml",
         [] { return "[" + std::string(kYamlValues + 1, ',') + "]"; }},
        {"nesting", "deeper than the limit of 64", "yaml", [] { return repeated("- ", 100'000); }},
        {"aliases", "aliases expand to more than the limit", "yaml",
         [] { return "a: &a [1]\n" + repeated("b{0}: &b [*a, *a, *a]\na{0}: &a [*b, *b, *b]\n", 30); }},
        {"columns", "the limit of 16384 columns", "csv", [] { return "id,route" + repeated(",c{0}", kCsvColumns); }},
        {"jobs", "there are 10000001 rows; the limit is 10000000", "csv",
         [] { return "id,route\n" + repeated("L{0},r\n", kJobs + 1); }, true},
        {"machines", "there are 100001 machines; the limit is 100000", "yaml",
         [] { return "machines:\n" + repeated("  m{0}: {{}}\n", kMachines + 1); }, true},
        {"tools", "has 1000001 tools; the limit is 1000000", "yaml",
         [=] { return "machines: {m: {count: 1000000}, n: {}}" + one_job; }},
        {"tool_stops", "has 3000000 maintenance stops", "yaml",
         [=] { return "machines: {m: {count: 1e6, maintenance: [&s {every: 9, duration: 1}, *s, *s]}}" + one_job; }},
        {"steps", "there are 100001 steps in this route; the limit is 100000", "yaml",
         [=] { return with_route(kStepsOfRoute + 1); }, true},
        {"operations", "has 200010000 operations; the limit is 200000000", "yaml",
         [=] { return with_route(10'000) + "jobs:\n" + repeated("- {{id: {0}, route: r}}\n", 20'001); }, true},
        {"route_copies", "has 5002000 steps, with each route counted once", "yaml",
         [=] { return with_route(2'000) + "jobs:\n" + repeated("- {{id: {0}, route: r, wafers: {0}}}\n", 2'501); }},
        {"population", "population of the optimizer is 100001", "yaml",
         [=] { return fab + "optimizer: {population: 100001}"; }},
        {"decisions", "there are 1001 decisions; the limit is 1000", "yaml",
         [=] { return fab + "optimizer:\n  decisions:\n" + repeated("    jobs.{0}.due: [1]\n", kDecisions + 1); }},
        {"decision_values", "the decisions have more than the limit of 1000000 values", "yaml",
         [=] { return fab + "optimizer:\n  decisions:\n" + repeated("    jobs.{0}.due: {{from: 1, to: 1e4}}\n", 101); },
         true},
        {"import_machines", "this instance has 1000000 machines; the limit is 10000", "fjsp",
         [] { return "1 1000000\n1 1 1 1"; }},
        {"flow_shop_operations", "this instance has 4000000 operations; the limit is 500000", "taillard",
         [] { return "2000 2000\n" + repeated(repeated(" 99", 2'000) + "\n", 2'000); }, true},
        {"job_shop_operations", "this instance has 500001 operations", "jsp",
         [] { return "500001 1\n" + repeated("0 1\n", kImportOperations + 1); }, true},
        {"single_machine_operations", "this instance has 500001 operations", "orlib-wt",
         [] { return repeated(repeated(" 20", kImportOperations + 1) + "\n", 3); }, true},
    };
}

}  // namespace lotflow::testing
