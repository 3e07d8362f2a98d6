#include "optimizer/execution/cluster/placement.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <thread>

#include <sched.h>
#include <unistd.h>

#include "optimizer/execution/cores.hpp"

namespace lotflow {
namespace {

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

}  // namespace lotflow
