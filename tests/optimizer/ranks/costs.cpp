// The costs that limit how far a study scales: of a message, of a run, and of what rank 0 must do for each run.
// usage: mpirun -n 2 lotflow_cluster_costs STUDY
#include <ctime>
#include <filesystem>
#include <memory>

#include <fmt/format.h>
#include <unistd.h>

#include "model/io/text/text_file.hpp"
#include "optimizer/execution/cluster/cluster.hpp"
#include "optimizer/execution/cluster/helper.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/experiments/studies/journal.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/experiments/studies/study_file.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kMessages = 20'000;
constexpr unsigned kParcelsAtOnce = 64;

double seconds_on(clockid_t clock) {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Prints the time of `work` on `clock` for each of `count`, and returns it in seconds.
double measure(const char* name, clockid_t clock, std::size_t count, const std::function<void()>& work) {
    const double start = seconds_on(clock);
    work();
    const double each = (seconds_on(clock) - start) / static_cast<double>(count);
    fmt::print("{:<58}{:>12.1f} us\n", name, 1e6 * each);
    return each;
}

/// It does no work, and replies with as many bytes as it is asked for.
Service echo_service() {
    return {Topic::study_run, []() -> Service::Answerer {
                return [](std::string_view request) {
                    std::size_t bytes = 0;
                    unpack(request, bytes);
                    return std::string(bytes, 'x');
                };
            }};
}

void exchange_parcels(Cluster& cluster, std::size_t count, std::size_t at_once, std::size_t reply_bytes) {
    const Service service = echo_service();
    for (std::size_t sent = 0, answered = 0; answered < count;) {
        for (; sent < std::min(count, answered + at_once); ++sent)
            cluster.start_elsewhere(service, {pack(reply_bytes)});
        if (cluster.collect()) {
            ++answered;
        } else {
            cluster.nap();
        }
    }
}

void measure_costs(Cluster& cluster, const std::filesystem::path& path) {
    const Design design(read_study(read_text(path), path.parent_path()));
    const std::size_t runs = design.layout().run_count();
    std::vector<RunResult> results;
    const double run = measure("a run, CPU time", CLOCK_THREAD_CPUTIME_ID, runs, [&] {
        perform_runs(design, 0, 1, [&](RunResult result) { results.push_back(std::move(result)); });
    });
    std::size_t bytes = 0;
    for (const RunResult& result : results) bytes += pack(result.values, result.violation).size();
    bytes /= runs;
    fmt::print("{:<58}{:>12} bytes\n", "its result", bytes);

    cluster.assign([] { return std::string(); }, kParcelsAtOnce);
    cluster.brief();
    measure("a parcel and its answer, one at a time, by the clock", CLOCK_MONOTONIC, kMessages / 10,
            [&] { exchange_parcels(cluster, kMessages / 10, 1, bytes); });
    const double message = measure("the same among many, CPU time of rank 0", CLOCK_THREAD_CPUTIME_ID, kMessages,
                                   [&] { exchange_parcels(cluster, kMessages, kParcelsAtOnce, bytes); });
    measure("a second of waiting, CPU time", CLOCK_THREAD_CPUTIME_ID, 2, [&] {
        for (const double end = seconds_on(CLOCK_MONOTONIC) + 2; seconds_on(CLOCK_MONOTONIC) < end;) {
            if (!cluster.collect()) cluster.nap();
        }
    });

    const auto file = std::filesystem::temp_directory_path() / fmt::format("lotflow-journal-{}", getpid());
    std::vector<RunResult> earlier;
    Journal journal(file, design, earlier);
    std::filesystem::remove(file);
    const double record = measure("a run's line in the journal, CPU time", CLOCK_THREAD_CPUTIME_ID, runs, [&] {
        for (const RunResult& result : results) journal.append(result);
    });
    measure("a run's measures after the last run, CPU time", CLOCK_THREAD_CPUTIME_ID, runs,
            [&] { static_cast<void>(measure_runs(design, results, 1)); });
    fmt::print("A run takes {:.0f} times as long as rank 0 needs to hand it out and record it.\n",
               run / (message + record));
}

}  // namespace
}  // namespace lotflow

int main(int argc, char** argv) {
    using namespace lotflow;
    const std::unique_ptr<Network> network(lotflow_join_network());
    if (argc != 2 || network->size() != 2) {
        if (network->rank() == 0) fmt::print(stderr, "usage: mpirun -n 2 lotflow_cluster_costs STUDY\n");
        network->close();
        return 2;
    }
    if (network->rank() == 0) {
        Cluster cluster(*network);
        measure_costs(cluster, argv[1]);
    } else if (Helper helper(*network); helper.await_assignment()) {
        Service service = echo_service();
        helper.serve({&service});
    }
}
