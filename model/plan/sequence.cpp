#include "model/plan/sequence.hpp"

#include <algorithm>
#include <cstddef>
#include <unordered_map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/scenario/diagnostics.hpp"

namespace lotflow {
namespace {

[[noreturn]] void refuse_sequence(const Position& position, const std::string& cause) {
    throw InputError(position, "the sequence must name each job of the scenario once: " + cause);
}

std::vector<std::string> ids_not_yet_named(const Scenario& scenario, const std::vector<bool>& named) {
    std::vector<std::string> ids;
    for (std::size_t job = 0; job < named.size(); ++job) {
        if (!named[job]) ids.push_back(scenario.jobs[job].id);
    }
    return ids;
}

std::string missing_jobs(std::span<const std::string> ids) {
    const auto shown = ids.first(std::min<std::size_t>(ids.size(), 5));
    const std::string more = shown.size() < ids.size() ? fmt::format(" and {} more", ids.size() - shown.size()) : "";
    return fmt::format("it lacks '{}'{}", fmt::join(shown, "', '"), more);
}

}  // namespace

std::vector<std::uint32_t> resolve_sequence(const Scenario& scenario, const std::vector<std::string>& ids,
                                            const Position& position) {
    std::unordered_map<std::string_view, std::uint32_t> index_of;
    for (std::uint32_t job = 0; job < scenario.jobs.size(); ++job) index_of.emplace(scenario.jobs[job].id, job);

    std::vector<std::uint32_t> sequence;
    std::vector<bool> named(scenario.jobs.size());
    const std::string* unknown = nullptr;
    for (const std::string& id : ids) {
        const auto found = index_of.find(id);
        if (found == index_of.end()) {
            if (unknown == nullptr) unknown = &id;
            continue;
        }
        if (named[found->second]) refuse_sequence(position, fmt::format("'{}' comes twice", id));
        named[found->second] = true;
        sequence.push_back(found->second);
    }

    // A misspelt id most likely stands for one that is missing.
    const std::vector<std::string> missing = ids_not_yet_named(scenario, named);
    if (unknown != nullptr) {
        refuse_sequence(position, missing.empty() ? fmt::format("unknown job '{}'", *unknown)
                                                  : unknown_name("job", *unknown, missing));
    }
    if (!missing.empty()) refuse_sequence(position, missing_jobs(missing));
    return sequence;
}

}  // namespace lotflow
