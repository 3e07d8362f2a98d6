#include "optimizer/run/steering/search_log.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <system_error>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "optimizer/search/search.hpp"

namespace lotflow {

void SearchLog::follow(const Optimizer& optimizer) {
    const std::uint64_t last = entries_.empty() ? 0 : entries_.back().evaluations;
    if (optimizer.evaluations() > last + last / 4) note(optimizer);
}

void SearchLog::close(const Optimizer& optimizer) {
    if (entries_.empty() || entries_.back().evaluations < optimizer.evaluations()) note(optimizer);
}

void SearchLog::keep_only_end() {
    if (!entries_.empty()) entries_.erase(entries_.begin(), entries_.end() - 1);
}

void SearchLog::note(const Optimizer& optimizer) {
    const std::vector<Candidate> front = detail::candidates_of(optimizer);
    if (front.empty()) return;
    Entry entry{optimizer.evaluations(), front.size(), front.front().violation, front.front().objectives};
    for (const Candidate& candidate : front) {
        std::ranges::transform(entry.best, candidate.objectives, entry.best.begin(), std::ranges::min);
    }
    entries_.push_back(std::move(entry));
}

std::string SearchLog::text() const {
    std::string lines;
    for (const Entry& entry : entries_)
        lines +=
            fmt::format("{} {} {} {}\n", entry.evaluations, entry.points, entry.violation, fmt::join(entry.best, " "));
    return lines;
}

SearchLog SearchLog::from_text(const std::string& text, std::size_t objectives) {
    std::istringstream words(text);
    const auto read = [&](auto& number) {
        std::string word;
        return words >> word && std::from_chars(word.data(), word.data() + word.size(), number).ec == std::errc{};
    };
    SearchLog log;
    Entry entry{.best = std::vector<double>(objectives)};
    while (read(entry.evaluations) && read(entry.points) && read(entry.violation) &&
           std::all_of(entry.best.begin(), entry.best.end(), read)) {
        log.entries_.push_back(entry);
    }
    return log;
}

}  // namespace lotflow
