// OR-Library's single-machine weighted tardiness files. An instance of n jobs is n processing times, n weights and n
// due dates. Instances follow each other, and nothing in the file says what n is.
#include <algorithm>
#include <charconv>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/io/importers/benchmark_file.hpp"
#include "model/io/importers/formats.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kNumbersOfJob = 3;
constexpr std::int64_t kLargestPublishedWeight = 10;

/// The published generator draws weights from 1 to 10, and much larger times and due dates. Under a wrong job count,
/// some of those land among the weights.
bool has_published_weights(const BenchmarkFile& file, std::size_t jobs) {
    for (std::size_t start = 0; start < file.size(); start += kNumbersOfJob * jobs) {
        for (std::size_t index = start + jobs; index < start + 2 * jobs; ++index) {
            if (file[index] < 1 || file[index] > kLargestPublishedWeight) return false;
        }
    }
    return true;
}

/// The 40 of "wt40", or 0.
std::size_t jobs_by_name(const BenchmarkFile& file) {
    const std::string name = lower_case(file.name());
    const std::size_t start = name.find("wt");
    std::size_t jobs = 0;
    if (start != std::string::npos) std::from_chars(name.data() + start + 2, name.data() + name.size(), jobs);
    return jobs;
}

/// The length of the lines of a file that has one each for times, weights and due dates, or 0.
std::size_t jobs_by_layout(const BenchmarkFile& file) {
    const auto& lines = file.lines();
    const bool is_table =
        lines.size() == kNumbersOfJob && lines[0].size == lines[1].size && lines[0].size == lines[2].size;
    return is_table ? lines[0].size : 0;
}

/// The data decides where it can. The layout and the name settle what it leaves open.
std::size_t job_count(const BenchmarkFile& file) {
    const auto divides = [&](std::size_t jobs) {
        return jobs > 0 && jobs <= file.size() && file.size() % (kNumbersOfJob * jobs) == 0;
    };
    const std::size_t line_length = jobs_by_layout(file);
    // Three equal lines are the three parts of one instance, or else each holds whole instances.
    const auto suits_layout = [&](std::size_t jobs) {
        return jobs == line_length || line_length % (kNumbersOfJob * jobs) == 0;
    };
    std::vector<std::size_t> fitting;
    for (std::size_t jobs = 2; kNumbersOfJob * jobs <= file.size(); ++jobs) {
        if (divides(jobs) && suits_layout(jobs) && has_published_weights(file, jobs)) fitting.push_back(jobs);
    }
    if (fitting.size() == 1) return fitting.front();
    const std::size_t named = jobs_by_name(file);
    for (const std::size_t hint : {line_length, named}) {
        if (fitting.empty() ? divides(hint) : std::binary_search(fitting.begin(), fitting.end(), hint)) return hint;
    }
    if (!divides(1) || (fitting.empty() && named > 0)) {
        file.refuse(
            fmt::format("{} numbers do not make whole instances of {} times, weights and due dates; the file "
                        "may be cut short, or have a header",
                        file.size(), named > 0 ? fmt::to_string(named) : "equally many"));
    }
    file.refuse(fmt::format("cannot tell how many jobs an instance has{}; name the file wtN.txt for N jobs",
                            fitting.empty() ? "" : fmt::format(" (it may be {})", fmt::join(fitting, " or "))));
}

}  // namespace

Scenario import_orlib_wt(const ImportTask& task) {
    const BenchmarkFile file(task);
    const std::size_t jobs = job_count(file);
    Scenario scenario =
        file.scenario_for(task.instance, file.size() / (kNumbersOfJob * jobs), Objective::weighted_tardiness);
    scenario.machines.push_back(sequenced_machine("M"));
    const std::size_t start = static_cast<std::size_t>(task.instance - 1) * kNumbersOfJob * jobs;
    file.limit_instance(start, 1, jobs);
    for (std::size_t index = 0; index < jobs; ++index) {
        Job& job = scenario.jobs.emplace_back();
        job.id = fmt::format("J{}", index + 1);
        job.steps.push_back({.machine = "M", .time = file.time(start + index)});
        job.weight = static_cast<double>(file[start + jobs + index]);
        job.source.position = file.place(start + jobs + index);
        job.due = file.time(start + 2 * jobs + index);
    }
    return scenario;
}

}  // namespace lotflow
