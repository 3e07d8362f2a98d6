#pragma once
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/io/yaml/writing.hpp"
#include "model/scenario/scenario.hpp"

// The writers of a scenario's parts. They leave out every key that has its default.
namespace lotflow::yaml {

inline constexpr std::size_t kLineWidth = 120;

/// How one scenario counts its time.
struct Clock {
    TimeUnit unit;
    std::optional<Date> start;

    /// A bare number where that is a round one, so that the times of a benchmark keep their numbers.
    [[nodiscard]] std::string duration_text(const Distribution& time) const;
    [[nodiscard]] std::string instant_text(Time when) const;
};

/// These two begin a new line, with the name as its key. `is_searched`: decisions may change the machine.
[[nodiscard]] std::string machine_text(const Machine& machine, const Clock& clock, bool is_searched);
[[nodiscard]] std::string route_text(const Route& route, const Clock& clock);

[[nodiscard]] std::vector<std::string> step_texts(const std::vector<Step>& steps, const Clock& clock);
[[nodiscard]] std::string job_text(const Job& job, const Clock& clock);
[[nodiscard]] std::string release_text(const Release& stream);
/// The keys `objectives` and `optimizer`.
[[nodiscard]] std::string search_text(const Scenario& scenario);

/// Setup or transport times as {FROM: {TO: time}}, without those from anywhere.
template <class Change>
Entries from_to_table(const std::vector<Change>& changes) {
    std::map<std::string_view, Entries> rows;
    for (const Change& change : changes) {
        if (!change.from.empty()) rows[change.from].add(name_text(change.to), time_text(change.time));
    }
    Entries table;
    for (const auto& [from, row] : rows) table.add_map(name_text(from), row);
    return table;
}

}  // namespace lotflow::yaml
