// Job shops. A line "jobs machines" is followed by one line for each job. In the OR-Library's form (jsp) that is pairs
// of machine and time, with machines from 0. In Brandimarte's flexible form (fjsp) it is the number of operations, and
// for each the number of machines that can do it and their pairs, with machines from 1.
#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "lotflow/model/importers/benchmark_file.hpp"
#include "lotflow/model/importers/formats.hpp"
#include "lotflow/model/scenario/each_reporting.hpp"
#include "lotflow/model/scenario/limits.hpp"

namespace lotflow {
namespace {

enum class Form : std::uint8_t { classic, flexible };

/// Reads the line of one job.
class JobLine {
public:
    JobLine(const BenchmarkFile& file, const BenchmarkFile::Line& line, std::int64_t machines, Form form)
        : file_(file), next_(line.first), stop_(line.first + line.size), machines_(machines), form_(form) {}

    std::vector<Step> read() {
        std::vector<Step> steps;
        const std::int64_t count =
            form_ == Form::flexible ? positive("the number of operations", limits::kStepsOfRoute) : machines_;
        for (std::int64_t number = 1; number <= count; ++number) steps.push_back(read_step(number));
        if (next_ != stop_)
            file_.refuse_at(next_, fmt::format("this job has {} operations, but its line goes on", count));
        return steps;
    }

private:
    std::size_t take(std::string_view what) {
        if (next_ == stop_) file_.refuse_at(stop_ - 1, fmt::format("the line ends here, where {} should follow", what));
        return next_++;
    }

    std::int64_t positive(std::string_view what, std::int64_t most) {
        const std::size_t index = take(what);
        if (file_[index] == 0 || file_[index] > most) {
            file_.refuse_at(index, fmt::format("{} must be from 1 to {}", what, most));
        }
        return file_[index];
    }

    Alternative read_pair() {
        const std::int64_t lowest = form_ == Form::flexible ? 1 : 0;
        const std::size_t index = take("a machine");
        if (file_[index] < lowest || file_[index] >= lowest + machines_) {
            file_.refuse_at(index, fmt::format("there is no machine {}; in this format they count from {} to {}",
                                               file_[index], lowest, lowest + machines_ - 1));
        }
        return {.machine = fmt::format("M{}", file_[index]), .time = file_.time(take("a processing time"))};
    }

    Step read_step(std::int64_t number) {
        Step step{.name = fmt::format("O{}", number)};
        for (std::int64_t left = form_ == Form::flexible ? positive("the number of machines", limits::kAlternatives)
                                                         : 1;
             left > 0; --left) {
            const Alternative pair = read_pair();
            if (std::ranges::count(step.alternatives, pair.machine, &Alternative::machine) != 0) {
                file_.refuse_at(next_ - 2, "this operation names the machine twice");
            }
            step.alternatives.push_back(pair);
        }
        if (step.alternatives.size() > 1) return step;
        return {
            .name = step.name, .machine = step.alternatives.front().machine, .time = step.alternatives.front().time};
    }

    const BenchmarkFile& file_;
    std::size_t next_;
    std::size_t stop_;
    std::int64_t machines_;
    Form form_;
};

/// The header lines of the file's instances.
std::vector<std::size_t> find_instances(const BenchmarkFile& file, Form form) {
    std::vector<std::size_t> headers;
    for (std::size_t at = 0; at < file.lines().size();) {
        const BenchmarkFile::Line& line = file.lines()[at];
        const std::size_t most = form == Form::flexible ? 3 : 2;
        if (line.size < 2 || line.size > most || file[line.first] == 0 || file[line.first + 1] == 0) {
            file.refuse_at(line.first,
                           "expected the start of a job shop instance: the numbers of jobs and of machines");
        }
        const auto jobs = static_cast<std::size_t>(file[line.first]);
        if (const std::size_t left = file.lines().size() - at - 1; jobs > left) {
            file.refuse_at(
                line.first,
                fmt::format("this instance has {} jobs, but the file ends after {} of their lines", jobs, left));
        }
        headers.push_back(at);
        at += jobs + 1;
    }
    return headers;
}

Scenario import_job_shop(const BenchmarkFile& file, int instance, Form form) {
    const std::vector<std::size_t> headers = find_instances(file, form);
    Scenario scenario = file.scenario_for(instance, headers.size(), Objective::makespan);
    scenario.optimizer.keys = ScheduleKeys::operations;
    const std::size_t header = headers[static_cast<std::size_t>(instance - 1)];
    const auto jobs = static_cast<std::size_t>(file[file.lines()[header].first]);
    const std::int64_t machines = file[file.lines()[header].first + 1];
    const auto lines = std::span(file.lines()).subspan(header + 1, jobs);
    // A machine and a time make an operation, or one of its alternatives.
    const std::size_t pairs = (lines.back().first + lines.back().size - lines.front().first) / 2;
    file.limit_instance(file.lines()[header].first, static_cast<std::size_t>(machines), pairs);
    each_reporting(lines, [&](const BenchmarkFile::Line& line) {
        scenario.jobs.push_back(
            {.id = fmt::format("J{}", scenario.jobs.size() + 1), .steps = JobLine(file, line, machines, form).read()});
    });
    for (std::int64_t machine = 0; machine < machines; ++machine) {
        scenario.machines.push_back(sequenced_machine(fmt::format("M{}", machine + (form == Form::flexible ? 1 : 0))));
    }
    return scenario;
}

}  // namespace

Scenario import_jsp(const ImportTask& task) {
    return import_job_shop(BenchmarkFile(task), task.instance, Form::classic);
}

Scenario import_fjsp(const ImportTask& task) {
    return import_job_shop(BenchmarkFile(task, BenchmarkFile::Header::may_end_in_decimal), task.instance,
                           Form::flexible);
}

}  // namespace lotflow
