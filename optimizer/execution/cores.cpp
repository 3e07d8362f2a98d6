#include "optimizer/execution/cores.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <limits>
#include <map>
#include <numeric>
#include <sstream>
#include <thread>

#include <sched.h>
#include <unistd.h>

namespace lotflow {
namespace {

namespace fs = std::filesystem;

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

bool lists_cpu(const std::string& controllers) { return (',' + controllers + ',').find(",cpu,") != std::string::npos; }

/// In cores. Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. No limit is "max", or -1.
double quota_of_group(const fs::path& folder) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
        std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
        std::ifstream(folder / "cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) return quota / period;
    return kUnlimited;
}

/// The path of this process's group, in the hierarchy of version 2 or in that of version 1 which has the CPU.
fs::path own_group(const fs::path& root, bool is_version_2) {
    std::ifstream groups(root / "proc/self/cgroup");
    for (std::string number, controllers, path;
         std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
        if (is_version_2 ? controllers.empty() : lists_cpu(controllers)) return path;
    }
    return "/";
}

/// The least quota from the top of a mounted hierarchy down to this process's group.
double quota_of_mount(const fs::path& root, const std::string& line) {
    // "ID PARENT DEVICE TOP MOUNT_POINT ... - TYPE SOURCE OPTIONS"
    std::istringstream fields(line);
    std::vector<std::string> words;
    for (std::string word; fields >> word;) words.push_back(word);
    if (words.size() < 9) return kUnlimited;
    const std::string& type = words[words.size() - 3];
    if (type != "cgroup2" && (type != "cgroup" || !lists_cpu(words.back()))) return kUnlimited;

    fs::path folder = root / fs::path(words[4]).relative_path();
    double least = quota_of_group(folder);
    for (const fs::path& part : own_group(root, type == "cgroup2").lexically_relative(words[3])) {
        if (part == "..") break;
        least = std::min(least, quota_of_group(folder /= part));
    }
    return least;
}

std::vector<unsigned> allowed_cpus() {
    std::vector<unsigned> cpus;
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        for (unsigned cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
            if (CPU_ISSET(cpu, &allowed)) cpus.push_back(cpu);
        }
        return cpus;
    }
#endif
    cpus.resize(std::thread::hardware_concurrency());
    std::iota(cpus.begin(), cpus.end(), 0U);
    return cpus;
}

}  // namespace

Placement own_placement() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    return {host.data(), allowed_cpus(), cpu_quota().value_or(0)};
}

std::optional<unsigned> cpu_quota(const fs::path& root) {
    double least = kUnlimited;
    std::ifstream mounts(root / "proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) least = std::min(least, quota_of_mount(root, line));
    if (least > std::numeric_limits<int>::max()) return std::nullopt;
    return static_cast<unsigned>(std::ceil(least));
}

std::vector<unsigned> thread_shares(std::span<const Placement> ranks) {
    std::map<std::pair<std::string_view, unsigned>, std::vector<std::size_t>> users_of_cpus;
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
        for (const unsigned cpu : ranks[rank].cpus) users_of_cpus[{ranks[rank].host, cpu}].push_back(rank);
    }
    std::vector<unsigned> shares(ranks.size());
    for (const auto& [cpu, users] : users_of_cpus) {
        ++shares[*std::ranges::min_element(users, {}, [&](std::size_t rank) { return shares[rank]; })];
    }
    std::map<std::string_view, unsigned> ranks_of_hosts;
    for (const Placement& rank : ranks) ++ranks_of_hosts[rank.host];
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
        const Placement& place = ranks[rank];
        if (place.quota > 0) shares[rank] = std::min(shares[rank], place.quota / ranks_of_hosts[place.host]);
        shares[rank] = std::max(shares[rank], 1U);
    }
    return shares;
}

unsigned threads_for(unsigned wanted) {
    // oneTBB can start this many threads on any machine.
    constexpr unsigned kAlwaysPossible = 256;
    if (wanted == 0) return thread_shares(std::array{own_placement()}).front();
    if (wanted <= kAlwaysPossible) return wanted;
    return std::min(wanted, std::max(static_cast<unsigned>(allowed_cpus().size()), kAlwaysPossible));
}

}  // namespace lotflow
