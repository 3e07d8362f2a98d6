#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include <fmt/core.h>

#include "engine/distribution.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::validation {

/// Names an item in a message. The text is only put together when there is something to report.
struct Subject {
    std::string_view kind;
    std::string_view name;

    [[nodiscard]] std::string text() const {
        return name.empty() ? fmt::format("the {}", kind) : fmt::format("{} {}", kind, in_quotes(name));
    }
};

/// The mean in microseconds, or 0 if a parameter is out of range.
[[nodiscard]] double mean_of(const Distribution& time);

/// Checks single values, and reports the bad ones.
class Checker {
public:
    explicit Checker(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }

    template <class... Values>
    void error(const Position& position, fmt::format_string<Values...> message, Values&&... values) {
        diagnostics_.error(position, fmt::format(message, std::forward<Values>(values)...));
    }

    /// Whether the value is from `low` to `high`.
    bool range(Subject subject, const Source& source, std::string_view key, std::int64_t value, std::int64_t low,
               std::int64_t high);
    void time(Subject subject, const Position& position, std::string_view key, Time time, Time earliest = Time::zero());
    void distribution(Subject subject, const Position& position, std::string_view key, const Distribution& time);
    /// The time of a key, which may be random.
    void duration(Subject subject, const Source& source, std::string_view key, const Distribution& time) {
        distribution(subject, source.of(key), key, time);
    }
    /// The same, for a time between events. Returns whether it lets the clock move on.
    bool interval(Subject subject, const Source& source, std::string_view key, const Distribution& time);
    /// Reports a name that was first defined elsewhere.
    void repeat(Subject subject, const Position& position, const Position& first);

private:
    Diagnostics& diagnostics_;
};

}  // namespace lotflow::validation
