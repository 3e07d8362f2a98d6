// The complex job shops of Knopp, Dauzère-Pérès and Yugma (2017): batches, setups and alternative machines.
// docs/importing.md has the layout. Everything in a file counts from 0.
#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "model/io/importers/benchmark_file.hpp"
#include "model/io/importers/formats.hpp"
#include "model/scenario/limits.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

class FurnaceArea {
public:
    explicit FurnaceArea(const ImportTask& task)
        : diagnostics_(task.diagnostics),
          file_(task),
          scenario_(file_.scenario_for(task.instance, 1, Objective::weighted_tardiness)) {}

    Scenario read() && {
        const BenchmarkFile::Line header = take_line("the numbers of jobs, machines and families", 3);
        const std::size_t jobs = count_at(header.first, "jobs", limits::kImportOperations);
        const std::size_t machines = count_at(header.first + 1, "machines", limits::kImportMachines);
        ways_.resize(count_at(header.first + 2, "families", limits::kImportMachines));
        const bool counts_completions = read_objective(header.first + header.size);

        std::vector<BenchmarkFile::Line> job_lines;
        while (job_lines.size() < jobs) job_lines.push_back(take_counted_line("a job", 3, 1));
        while (scenario_.machines.size() < machines) read_machine();
        for (std::size_t family = 0; family < ways_.size(); ++family) read_family(family);
        for (std::size_t family = 0; family < ways_.size(); ++family) read_setups_from(family);
        if (next_ < file_.lines().size())
            file_.refuse_at(file_.lines()[next_].first, "the file goes on after the setups");
        for (const BenchmarkFile::Line& line : job_lines) add_job(line, counts_completions);
        scenario_.optimizer.keys = ScheduleKeys::operations;
        return std::move(scenario_);
    }

private:
    static std::string name_of_family(std::size_t family) { return fmt::format("F{}", family); }

    const BenchmarkFile::Line& take_line(std::string_view what) {
        if (next_ == file_.lines().size())
            file_.refuse_at(file_.size() - 1, fmt::format("the file ends here, where {} should follow", what));
        return file_.lines()[next_++];
    }

    const BenchmarkFile::Line& take_line(std::string_view what, std::size_t size) {
        const BenchmarkFile::Line& line = take_line(what);
        if (line.size != size) refuse_length(line, what, fmt::to_string(size));
        return line;
    }

    /// A line of `leading` numbers, then a count, and then that many items of `width` numbers.
    const BenchmarkFile::Line& take_counted_line(std::string_view what, std::size_t leading, std::size_t width) {
        const BenchmarkFile::Line& line = take_line(what);
        if (line.size <= leading) refuse_length(line, what, fmt::format("more than {}", leading));
        const auto count = static_cast<std::size_t>(std::min(file_[line.first + leading], limits::kImportOperations));
        if (const std::size_t size = leading + 1 + count * width; line.size != size)
            refuse_length(line, what, fmt::to_string(size));
        return line;
    }

    [[noreturn]] void refuse_length(const BenchmarkFile::Line& line, std::string_view what,
                                    std::string_view size) const {
        file_.refuse_at(line.first,
                        fmt::format("expected {} here, in {} numbers, but the line has {}", what, size, line.size));
    }

    [[nodiscard]] std::size_t count_at(std::size_t index, std::string_view what, std::int64_t most) const {
        if (file_[index] < 1 || file_[index] > most)
            file_.refuse_at(index, fmt::format("the number of {} must be from 1 to {}", what, most));
        return static_cast<std::size_t>(file_[index]);
    }

    [[nodiscard]] std::size_t item_at(std::size_t index, std::string_view what, std::size_t count) const {
        const auto item = static_cast<std::size_t>(file_[index]);
        if (item >= count)
            file_.refuse_at(index, fmt::format("there is no {} {}; they count from 0 to {}", what, item, count - 1));
        return item;
    }

    /// Whether it is the weighted completion time.
    [[nodiscard]] bool read_objective(std::size_t next_number) const {
        for (const auto& [caption, before] : file_.captions()) {
            const std::string word = lower_case(caption);
            if (before == next_number && (word == "twt" || word == "twc")) return word == "twc";
        }
        file_.refuse_at(next_number - 1, "the next line must name the objective: TWT or TWC");
    }

    void read_machine() {
        const std::size_t index = take_line("a machine's batch size", 1).first;
        Machine& machine =
            scenario_.machines.emplace_back(sequenced_machine(fmt::format("M{}", scenario_.machines.size())));
        machine.batch.max = static_cast<int>(count_at(index, "operations in a batch", limits::kBatchSize));
        families_of_.emplace_back();
    }

    void read_family(std::size_t family) {
        const BenchmarkFile::Line& line = take_counted_line("a family's machines and times", 0, 2);
        for (std::size_t index = line.first + 1; index < line.first + line.size; index += 2) {
            const std::size_t machine = item_at(index, "machine", scenario_.machines.size());
            if (!families_of_[machine].empty() && families_of_[machine].back() == family) {
                diagnostics_.warning(file_.place(index),
                                     "this family names the machine twice; the shorter time is kept");
                Distribution& time = scenario_.machines[machine].recipes.back().time;
                time = std::min(time.mean(), file_.time(index + 1));
                continue;
            }
            ways_[family].push_back(machine);
            families_of_[machine].push_back(family);
            scenario_.machines[machine].recipes.push_back({name_of_family(family), file_.time(index + 1)});
        }
    }

    /// Each machine gets the changes between the families that it runs.
    void read_setups_from(std::size_t from) {
        const std::size_t first = take_line("the setup times from a family", ways_.size()).first;
        for (const std::size_t machine : ways_[from]) {
            std::optional<Setups>& setups = scenario_.machines[machine].setup;
            for (const std::size_t to : families_of_[machine]) {
                take_room(first, 1);
                if (file_[first + to] == 0) continue;
                (setups ? *setups : setups.emplace())
                    .times.push_back({name_of_family(from), name_of_family(to), file_.time(first + to)});
            }
        }
    }

    /// The scenario spells out what the file has only once, and must stay within the limits of YAML.
    void take_room(std::size_t index, std::size_t entries) {
        constexpr std::int64_t kMost = 2 * limits::kImportOperations;
        entries_ += entries;
        if (std::cmp_less_equal(entries_, kMost)) return;
        file_.refuse_at(index,
                        fmt::format("this instance has more than the limit of {} setups and alternatives", kMost));
    }

    [[nodiscard]] Step step_at(std::size_t index) {
        const std::size_t family = item_at(index, "family", ways_.size());
        if (ways_[family].empty()) file_.refuse_at(index, fmt::format("no machine runs family {}", family));
        take_room(index, ways_[family].size());
        Step step;
        step.source.position = file_.place(index);
        for (const std::size_t machine : ways_[family])
            step.alternatives.push_back(
                {.machine = scenario_.machines[machine].name, .recipe = name_of_family(family)});
        if (step.alternatives.size() > 1) return step;
        return {.machine = step.alternatives.front().machine, .recipe = name_of_family(family), .source = step.source};
    }

    void add_job(const BenchmarkFile::Line& line, bool counts_completions) {
        // With a due date of 0, a job's tardiness is its completion.
        Job job{.id = fmt::format("J{}", scenario_.jobs.size() + 1),
                .ready = file_.time(line.first),
                .due = counts_completions ? Time::zero() : file_.time(line.first + 1),
                .weight = static_cast<double>(file_[line.first + 2])};
        job.source.position = file_.place(line.first);
        for (std::size_t index = line.first + 4; index < line.first + line.size; ++index) {
            job.steps.push_back(step_at(index));
            job.steps.back().name = fmt::format("O{}", job.steps.size());
        }
        scenario_.jobs.push_back(std::move(job));
    }

    Diagnostics& diagnostics_;
    BenchmarkFile file_;
    Scenario scenario_;
    /// The index of the next line.
    std::size_t next_ = 0;
    /// The machines of each family, and the families of each machine.
    std::vector<std::vector<std::size_t>> ways_;
    std::vector<std::vector<std::size_t>> families_of_;
    std::size_t entries_ = 0;
};

}  // namespace

Scenario import_cjs(const ImportTask& task) { return FurnaceArea(task).read(); }

}  // namespace lotflow
