#include "optimizer/execution/cores.hpp"

#include "tests/model/io/inputs.hpp"

namespace lotflow::testing {
namespace {

using SystemFiles = std::vector<std::pair<std::filesystem::path, std::string>>;

std::optional<unsigned> quota_with(const SystemFiles& files) {
    const InputFolder root;
    for (const auto& [path, text] : files) {
        create_directories(root.path() / path.parent_path());
        (void)root.write(path, text);
    }
    return cpu_quota(root.path());
}

TEST_CASE("the CPU quota is the least of the control groups above the process", "[cores]") {
    const auto under = [](const char* top, const char* own) {
        return quota_with({{"proc/self/mountinfo", "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"},
                           {"proc/self/cgroup", "0::/pod/box\n"},
                           {"sys/fs/cgroup/pod/cpu.max", top},
                           {"sys/fs/cgroup/pod/box/cpu.max", own}});
    };
    CHECK(under("max 100000\n", "max 100000\n") == std::nullopt);
    CHECK(under("max 100000\n", "250000 100000\n") == 3U);
    CHECK(under("200000 100000\n", "800000 100000\n") == 2U);
    CHECK(under("", "10000 100000\n") == 1U);
    CHECK(quota_with({}) == std::nullopt);
}

TEST_CASE("the CPU quota of version 1 is found where a container mounts its own group", "[cores]") {
    const auto under = [](const char* quota) {
        return quota_with(
            {{"proc/self/mountinfo", "9 8 0:3 /docker/ab /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu,cpuacct\n"},
             {"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/ab\n"},
             {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", quota},
             {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n"}});
    };
    CHECK(under("200000\n") == 4U);
    CHECK(under("-1\n") == std::nullopt);
}

TEST_CASE("ranks divide the processors that they share", "[cores]") {
    const std::vector<Placement> ranks{
        {"a", {0, 1, 2, 3, 4}}, {"a", {0, 1, 2, 3, 4}}, {"a", {5}}, {"b", {0, 1, 2}}, {"c", {0}}, {"c", {0}}};
    CHECK(thread_shares(ranks) == std::vector<unsigned>{3, 2, 1, 3, 1, 1});
}

TEST_CASE("the ranks of one host share its quota", "[cores]") {
    const Placement rank{"host", {0, 1, 2, 3, 4, 5, 6, 7}, 4};
    CHECK(thread_shares(std::vector{rank, rank}) == std::vector<unsigned>{2, 2});
}

}  // namespace
}  // namespace lotflow::testing
