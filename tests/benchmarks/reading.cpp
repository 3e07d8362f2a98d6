// How the cost of reading grows with the number of jobs, and what it costs to refuse an input past a limit.
#include <cstdlib>

#include "tests/benchmarks/measure.hpp"
#include "tests/support/past_limits.hpp"
#include "tests/support/workbooks.hpp"

namespace lotflow::benchmarks {
namespace {

/// Makes a temporary folder, and removes it after the work.
void in_temporary_folder(const std::function<void(const std::filesystem::path&)>& work) {
    std::string folder = std::filesystem::temp_directory_path() / "lotflow-reading-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot make " + folder);
    work(folder);
    std::filesystem::remove_all(folder);
}

enum class JobList : std::uint8_t { csv, yaml };

/// Returns the work of reading and validating the scenario.
std::function<void()> write_jobs(const std::filesystem::path& folder, JobList list, int jobs) {
    const std::filesystem::path path = folder / fmt::format("{}.yaml", jobs);
    std::ofstream scenario(path);
    scenario << "start: 2026-03-02\nmachines: {oven: {recipes: {short: 2}}}\nroutes: {main: [{machine: oven}]}\njobs:";
    if (list == JobList::yaml) {
        scenario << testing::repeated(
            "\n- {{id: L{0}, route: main, ready: {0} min, due: 2026-06-30 18:00, weight: 2.5, recipes: {{oven: "
            "short}}}}",
            jobs);
    } else {
        scenario << fmt::format(" {}.csv", jobs);
        std::ofstream(folder / fmt::format("{}.csv", jobs))
            << "id,route,ready,due,weight,recipe.oven\n"
            << testing::repeated("L{0},main,{0} min,2026-06-30 18:00,2.5,short\n", jobs);
    }
    return [path, jobs] {
        if (std::ssize(ScenarioFile::open(path).read().jobs) != jobs) throw std::logic_error("jobs were lost");
    };
}

void read_ten_times_the_jobs(benchmark::State& state, JobList list) {
    in_temporary_folder([&](const std::filesystem::path& folder) {
        const auto small = write_jobs(folder, list, 10'000);
        const auto large = write_jobs(folder, list, 100'000);
        const std::optional<double> small_memory = added_megabytes_of(small);
        const std::optional<double> large_memory = added_megabytes_of(large);
        report_ratio(state, {"100000_jobs", [&] { return cpu_time_of(large); }},
                     Contender{"10000_jobs", [&] { return cpu_time_of(small); }});
        if (!small_memory || !large_memory) return;
        state.counters["10000_jobs_MB"] = *small_memory;
        state.counters["100000_jobs_MB"] = *large_memory;
        state.counters["memory_ratio"] = *large_memory / *small_memory;
    });
}
BENCHMARK_CAPTURE(read_ten_times_the_jobs, csv, JobList::csv)->Apply(rounds<9>);
BENCHMARK_CAPTURE(read_ten_times_the_jobs, yaml, JobList::yaml)->Apply(rounds<5>);

/// The jobs that write_jobs puts into a CSV, as spreadsheet programs store them.
std::string workbook_of_jobs(int jobs) {
    std::string rows =
        "<row>" + testing::text_cells({"id", "route", "ready", "due", "weight", "recipe.oven"}) + "</row>";
    std::string texts = "<sst><si><t>main</t></si><si><t>short</t></si>";
    for (int job = 0; job < jobs; ++job) {
        texts += fmt::format(R"(<si><t xml:space="preserve">L{0}</t></si><si><t xml:space="preserve">{0} min</t></si>)",
                             job);
        rows += fmt::format(R"(<row r="{0}" spans="1:6"><c r="A{0}" t="s"><v>{1}</v></c><c r="B{0}" t="s"><v>0</v></c>)"
                            R"(<c r="C{0}" t="s"><v>{2}</v></c><c r="D{0}" s="1"><v>46203.75</v></c>)"
                            R"(<c r="E{0}"><v>2.5</v></c><c r="F{0}" t="s"><v>1</v></c></row>)",
                            job + 2, 2 * job + 2, 2 * job + 3);
    }
    testing::ZipParts parts = testing::workbook_parts(rows);
    parts["xl/texts.xml"] = texts + "</sst>";
    return testing::zip_of(parts);
}

void read_a_workbook(benchmark::State& state) {
    constexpr int kJobs = 100'000;
    in_temporary_folder([&](const std::filesystem::path& folder) {
        const auto read_csv = write_jobs(folder, JobList::csv, kJobs);
        std::ofstream(folder / "lots.xlsx", std::ios::binary) << workbook_of_jobs(kJobs);
        const auto read_workbook = [&] {
            const std::vector<Setting> other_file{{"jobs", "lots.xlsx"}};
            const Scenario scenario = ScenarioFile::open(folder / fmt::format("{}.yaml", kJobs)).read(other_file);
            if (scenario.jobs.size() != kJobs) throw std::logic_error("jobs were lost");
        };
        report_ratio(state, {"xlsx", [&] { return cpu_time_of(read_workbook); }},
                     Contender{"csv", [&] { return cpu_time_of(read_csv); }});
    });
}
BENCHMARK(read_a_workbook)->Apply(rounds<9>);

void read_a_million_jobs(benchmark::State& state) {
    in_temporary_folder([&](const std::filesystem::path& folder) {
        const auto read = write_jobs(folder, JobList::csv, 1'000'000);
        while (state.KeepRunning()) report_peak_memory(state, read);
    });
}
BENCHMARK(read_a_million_jobs)->Apply(rounds<1>);

std::string refusal_of(const testing::PastLimit& input, const std::filesystem::path& folder) {
    try {
        return input.read(folder).name;
    } catch (const InputError& error) {
        return error.what();
    }
}

void read_past_limit(benchmark::State& state) {
    const testing::PastLimit input = testing::inputs_past_limits().at(static_cast<std::size_t>(state.range(0)));
    state.SetLabel(input.name);
    in_temporary_folder([&](const std::filesystem::path& folder) {
        input.write(folder);
        std::string refusal;
        while (state.KeepRunning()) report_peak_memory(state, [&] { refusal = refusal_of(input, folder); });
        if (refusal.find(input.message) == std::string::npos) state.SkipWithError("not refused at its limit");
    });
}
BENCHMARK(read_past_limit)->DenseRange(0, static_cast<int>(testing::inputs_past_limits().size()) - 1)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
