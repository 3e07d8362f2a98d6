// Job shops. A line "jobs machines" is followed by one line for each job. In the OR-Library's form (jsp) that is pairs
// of machine and time. In Brandimarte's flexible form (fjsp) it is the number of operations, and for each the number of
// machines that can do it and their pairs. Taillard's form has a table of times and a table of machines instead.
#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "model/io/importers/benchmark_file.hpp"
#include "model/io/importers/formats.hpp"
#include "model/scenario/each_reporting.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow {
namespace {

enum class ShopForm : std::uint8_t { classic, flexible, tables };

using Lines = std::span<const BenchmarkFile::Line>;

struct ShopInstance {
    /// The index of its first number.
    std::size_t header = 0;
    std::int64_t machines = 0;
    ShopForm form = ShopForm::classic;
    /// One for each job. In tables, `lines` has the machines.
    Lines lines{};
    Lines times{};
};

/// A machine that can do an operation, and its time, as indices into the file.
struct Pair {
    std::size_t machine = 0;
    std::size_t time = 0;
};
using Operations = std::vector<std::vector<Pair>>;

/// Reads the line of one job.
class JobLine {
public:
    JobLine(const BenchmarkFile& file, const BenchmarkFile::Line& line)
        : file_(file), next_(line.first), stop_(line.first + line.size) {}

    Operations read_classic() {
        Operations operations;
        while (next_ != stop_) operations.push_back({read_pair()});
        return operations;
    }

    Operations read_flexible() {
        Operations operations;
        const std::int64_t count = positive("the number of operations", limits::kStepsOfRoute);
        while (std::ssize(operations) < count) {
            std::vector<Pair>& pairs = operations.emplace_back();
            for (std::int64_t left = positive("the number of machines", limits::kAlternatives); left > 0; --left)
                pairs.push_back(read_pair());
        }
        if (next_ != stop_)
            file_.refuse_at(next_, fmt::format("this job has {} operations, but its line goes on", count));
        return operations;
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

    Pair read_pair() { return {take("a machine"), take("a processing time")}; }

    const BenchmarkFile& file_;
    std::size_t next_;
    std::size_t stop_;
};

/// Whether each line names each machine once, counted from 0 or from 1.
bool lists_machines(const BenchmarkFile& file, Lines lines) {
    return std::ranges::all_of(lines, [&](const BenchmarkFile::Line& line) {
        std::set<std::int64_t> machines;
        for (std::size_t index = 0; index < line.size; ++index) machines.insert(file[line.first + index]);
        const std::int64_t lowest = *machines.begin();
        return machines.size() == line.size && lowest <= 1 && *machines.rbegin() == lowest + std::ssize(machines) - 1;
    });
}

/// Whether two tables follow the header. Only Taillard's files have a seed in it.
bool has_tables(const BenchmarkFile& file, const BenchmarkFile::Line& header, Lines rest) {
    if (header.size > 3) return true;
    const auto jobs = static_cast<std::size_t>(file[header.first]);
    const auto is_row = [&](const BenchmarkFile::Line& line) {
        return std::cmp_equal(line.size, file[header.first + 1]);
    };
    if (jobs > rest.size() / 2 || !std::ranges::all_of(rest.first(2 * jobs), is_row)) return false;
    return rest.size() == 2 * jobs || lists_machines(file, rest.subspan(jobs, jobs));
}

/// Takes an instance off the front of the lines.
ShopInstance take_instance(const BenchmarkFile& file, Lines& rest, ShopForm form) {
    const BenchmarkFile::Line header = rest.front();
    rest = rest.subspan(1);
    const std::size_t most = form == ShopForm::flexible ? 3 : 6;
    const bool is_header =
        header.size >= 2 && header.size <= most && file[header.first] > 0 && file[header.first + 1] > 0;
    if (is_header && form == ShopForm::classic && has_tables(file, header, rest)) form = ShopForm::tables;
    if (!is_header || (form == ShopForm::classic && header.size > 2)) {
        file.refuse_at(header.first, "expected the start of a job shop instance: the numbers of jobs and of machines");
    }
    const auto jobs = static_cast<std::size_t>(file[header.first]);
    const std::size_t tables = form == ShopForm::tables ? 2 : 1;
    if (jobs > rest.size() / tables) {
        file.refuse_at(header.first,
                       fmt::format("this instance has {} jobs, but the file ends after {} of their lines{}", jobs,
                                   rest.size(), tables == 2 ? " of times and of machines" : ""));
    }
    ShopInstance shop{header.first, file[header.first + 1], form, rest.first(jobs)};
    if (form == ShopForm::tables) {
        shop.times = std::exchange(shop.lines, rest.subspan(jobs, jobs));
        if (!lists_machines(file, shop.lines) && lists_machines(file, shop.times)) std::swap(shop.lines, shop.times);
    }
    rest = rest.subspan(tables * jobs);
    return shop;
}

Operations operations_of(const BenchmarkFile& file, const ShopInstance& shop, std::size_t job) {
    if (shop.form == ShopForm::classic) return JobLine(file, shop.lines[job]).read_classic();
    if (shop.form == ShopForm::flexible) return JobLine(file, shop.lines[job]).read_flexible();
    for (const BenchmarkFile::Line& row : {shop.times[job], shop.lines[job]}) {
        if (std::cmp_equal(row.size, shop.machines)) continue;
        file.refuse_at(row.first, fmt::format("this row has {} numbers; it needs one for each of {} machines", row.size,
                                              shop.machines));
    }
    Operations operations;
    for (std::size_t place = 0; place < shop.lines[job].size; ++place)
        operations.push_back({{shop.lines[job].first + place, shop.times[job].first + place}});
    return operations;
}

/// The number of the first machine. The numbers in use decide, and where they do not, the custom of the form.
std::int64_t lowest_machine(const BenchmarkFile& file, const ShopInstance& shop, const std::vector<Operations>& jobs) {
    std::size_t zeros = 0;
    std::size_t tops = 0;
    for (const Operations& operations : jobs) {
        for (const std::vector<Pair>& pairs : operations) {
            for (const Pair& pair : pairs) {
                zeros += static_cast<std::size_t>(file[pair.machine] == 0);
                tops += static_cast<std::size_t>(file[pair.machine] == shop.machines);
            }
        }
    }
    if (zeros != tops) return zeros > tops ? 0 : 1;
    return shop.form == ShopForm::classic ? 0 : 1;
}

Step step_of(const BenchmarkFile& file, const std::vector<Pair>& pairs, std::int64_t lowest, std::int64_t machines) {
    Step step;
    for (const Pair& pair : pairs) {
        const std::int64_t number = file[pair.machine];
        if (number < lowest || number >= lowest + machines) {
            file.refuse_at(pair.machine, fmt::format("there is no machine {}; in this file they count from {} to {}",
                                                     number, lowest, lowest + machines - 1));
        }
        const std::string name = fmt::format("M{}", number);
        if (std::ranges::count(step.alternatives, name, &Alternative::machine) != 0)
            file.refuse_at(pair.machine, "this operation names the machine twice");
        step.alternatives.push_back({.machine = name, .time = file.time(pair.time)});
    }
    if (pairs.size() > 1) return step;
    return {.machine = step.alternatives.front().machine, .time = step.alternatives.front().time};
}

/// Where all other jobs visit each machine once, one that does not is more likely a slip, or cut off.
void warn_of_odd_job(const BenchmarkFile& file, const ShopInstance& shop, Diagnostics& diagnostics) {
    const auto is_odd = [&](const BenchmarkFile::Line& line) {
        return std::cmp_not_equal(line.size, 2 * shop.machines);
    };
    if (shop.form != ShopForm::classic || shop.lines.size() < 2 || std::ranges::count_if(shop.lines, is_odd) != 1)
        return;
    const BenchmarkFile::Line& odd = *std::ranges::find_if(shop.lines, is_odd);
    diagnostics.warning(file.place(odd.first), fmt::format("this job has {} operations and all others have {}; check "
                                                           "that its line is whole",
                                                           odd.size / 2, shop.machines));
}

Scenario import_job_shop(const BenchmarkFile& file, const ImportTask& task, ShopForm form) {
    std::vector<ShopInstance> instances;
    for (Lines rest = file.lines(); !rest.empty();) instances.push_back(take_instance(file, rest, form));
    Scenario scenario = file.scenario_for(task.instance, instances.size(), Objective::makespan);
    scenario.optimizer.keys = ScheduleKeys::operations;
    const ShopInstance& shop = instances[static_cast<std::size_t>(task.instance - 1)];
    // A machine and a time make an operation, or one of its alternatives.
    const std::size_t numbers = shop.lines.back().first + shop.lines.back().size - shop.lines.front().first;
    file.limit_instance(shop.header, static_cast<std::size_t>(shop.machines),
                        shop.times.empty() ? numbers / 2 : numbers);

    std::vector<Operations> jobs;
    each_reporting(shop.lines, [&](const BenchmarkFile::Line& line) {
        jobs.push_back(operations_of(file, shop, static_cast<std::size_t>(&line - shop.lines.data())));
    });
    const std::int64_t lowest = lowest_machine(file, shop, jobs);
    each_reporting(jobs, [&](const Operations& operations) {
        Job& job = scenario.jobs.emplace_back(Job{.id = fmt::format("J{}", scenario.jobs.size() + 1)});
        job.source.position = file.place(operations.front().front().machine);
        for (const std::vector<Pair>& pairs : operations) {
            job.steps.push_back(step_of(file, pairs, lowest, shop.machines));
            job.steps.back().name = fmt::format("O{}", job.steps.size());
        }
    });
    for (std::int64_t machine = 0; machine < shop.machines; ++machine)
        scenario.machines.push_back(sequenced_machine(fmt::format("M{}", lowest + machine)));
    warn_of_odd_job(file, shop, task.diagnostics);
    return scenario;
}

}  // namespace

Scenario import_jsp(const ImportTask& task) {
    return import_job_shop(BenchmarkFile(task, BenchmarkFile::Form::lines_may_end_in_marks), task, ShopForm::classic);
}

Scenario import_fjsp(const ImportTask& task) {
    return import_job_shop(BenchmarkFile(task, BenchmarkFile::Form::header_may_end_in_decimal), task,
                           ShopForm::flexible);
}

}  // namespace lotflow
