#pragma once
#include <cstdint>
#include <vector>

#include "optimizer/run/optimize.hpp"

namespace lotflow {

enum class Ending : std::uint8_t { budget, time_limit, interrupt };

/// How a search went: its best values each time the evaluations had grown by a quarter, and why it ended. No clock
/// has a say in when values are noted, so a search that was resumed has the log of an unbroken one.
class SearchLog {
public:
    struct Entry {
        std::uint64_t evaluations = 0;
        std::uint64_t points = 0;
        double violation = 0;
        /// For each objective, the least value on the front.
        std::vector<double> best{};
    };

    Ending ending = Ending::budget;

    /// To be called after each step.
    void follow(const Optimizer& optimizer);
    /// Adds the state at the end. A log that is to go on must be saved before this.
    void close(const Optimizer& optimizer);
    void keep_only_end();

    /// For a checkpoint: the numbers of each entry on one line. Reading stops at a line that does not fit.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] static SearchLog from_text(const std::string& text, std::size_t objectives);

    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

private:
    void note(const Optimizer& optimizer);

    std::vector<Entry> entries_;
};

}  // namespace lotflow
