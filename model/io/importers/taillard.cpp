// Taillard's permutation flow shop files. An instance is a line "jobs machines [seed upper_bound lower_bound]", and
// then one row of processing times for each machine. A file may hold several.
#include <fmt/core.h>

#include "model/io/importers/benchmark_file.hpp"
#include "model/io/importers/formats.hpp"

namespace lotflow {
namespace {

struct Instance {
    std::size_t jobs = 0;
    std::size_t machines = 0;
    /// The index of its first processing time.
    std::size_t first = 0;
};

Instance read_header(const BenchmarkFile& file, const BenchmarkFile::Line& line) {
    if (line.size < 2 || line.size > 5 || file[line.first] == 0 || file[line.first + 1] == 0) {
        file.refuse_at(line.first,
                       "expected the start of a flow shop instance: the numbers of jobs and of machines, and at most a "
                       "seed and two bounds");
    }
    return {static_cast<std::size_t>(file[line.first]), static_cast<std::size_t>(file[line.first + 1]),
            line.first + line.size};
}

/// All instances are checked, since a row of the wrong length in one would shift the others.
std::vector<Instance> find_instances(const BenchmarkFile& file) {
    std::vector<Instance> instances;
    for (auto line = file.lines().begin(); line != file.lines().end();) {
        const std::size_t header = line->first;
        const Instance& instance = instances.emplace_back(read_header(file, *line++));
        for (std::size_t machine = 1; machine <= instance.machines; ++machine) {
            if (line == file.lines().end()) {
                file.refuse_at(header, fmt::format("this instance has {} machines, but the file ends after {} of "
                                                   "their rows",
                                                   instance.machines, machine - 1));
            }
            // A long row may be wrapped, but it ends with a line.
            const BenchmarkFile::Line start = *line;
            std::size_t times = 0;
            while (times < instance.jobs && line != file.lines().end()) times += line++->size;
            const bool is_row_of_job =
                start.size == instance.machines && start.size != instance.jobs && instance.machines > 1;
            if (times == instance.jobs && !is_row_of_job) continue;
            file.refuse_at(start.first, fmt::format("this row has {} times; machine {} needs one for each of {} jobs",
                                                    start.size, machine, instance.jobs));
        }
    }
    return instances;
}

}  // namespace

Scenario import_taillard(const ImportTask& task) {
    const BenchmarkFile file(task);
    const std::vector<Instance> instances = find_instances(file);
    Scenario scenario = file.scenario_for(task.instance, instances.size(), Objective::makespan);
    const Instance& shop = instances[static_cast<std::size_t>(task.instance - 1)];
    file.limit_instance(shop.first, shop.machines, shop.machines * shop.jobs);
    for (std::size_t machine = 0; machine < shop.machines; ++machine) {
        scenario.machines.push_back(sequenced_machine(fmt::format("M{}", machine + 1)));
    }
    for (std::size_t index = 0; index < shop.jobs; ++index) {
        Job& job = scenario.jobs.emplace_back();
        job.id = fmt::format("J{}", index + 1);
        for (std::size_t machine = 0; machine < shop.machines; ++machine) {
            job.steps.push_back({.machine = scenario.machines[machine].name,
                                 .time = file.time(shop.first + machine * shop.jobs + index)});
        }
    }
    return scenario;
}

}  // namespace lotflow
