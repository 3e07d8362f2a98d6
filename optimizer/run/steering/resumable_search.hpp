#pragma once
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/time.hpp"
#include "model/fab/fab.hpp"
#include "model/io/scenario_file.hpp"
#include "model/scenario/source.hpp"
#include "optimizer/problem/solution.hpp"
#include "optimizer/run/checkpoint.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/solutions/saved_front.hpp"
#include "optimizer/run/steering/search_log.hpp"

namespace lotflow {

/// A scenario for a search, whose points may have further settings.
struct SearchInput {
    ScenarioFile file;
    std::vector<Setting> settings;
    /// The file under those settings.
    Fab fab;

    /// The fab on which a point replays.
    [[nodiscard]] Fab fab_of(const Solution& point) const;
};

inline constexpr std::chrono::seconds kCheckpointEvery{10};

/// A checkpoint, and how its caller writes files and fronts.
struct CheckpointFile {
    std::string path;
    Time every = kCheckpointEvery;
    /// Replaces the file in one step. Throws std::system_error.
    std::function<void(std::string_view contents)> write;
    /// A front as a solution file has it, and back.
    std::function<std::string(const Optimization&)> front_to_text;
    std::function<SavedFront(std::string, const Position&)> front_from_text;
    /// Unless it is exact, the search goes on from the saved front alone.
    std::function<void(std::uint64_t evaluations, bool is_exact)> on_resumed;
    /// For the first of a series of saves that fail.
    std::function<void(const std::string& cause)> on_failure;
};

/// A search and its log, which a checkpoint file may keep.
class ResumableSearch {
public:
    /// Goes on from `file` if that exists. The arguments must outlive this. Throws InputError.
    ResumableSearch(const SearchInput& input, const OptimizeOptions& options,
                    const std::optional<CheckpointFile>& file);

    [[nodiscard]] Optimizer& optimizer() const { return *optimizer_; }
    [[nodiscard]] SearchLog& log() { return log_; }

    /// Does nothing without a checkpoint, or after a stop within a step. Throws std::system_error.
    void save() const;

private:
    struct Store {
        const CheckpointFile& file;
        Checkpoint form;
    };

    void resume(const Store& store);
    /// From the points of `origin`, or from the beginning if it is empty.
    void start(std::string origin, const CheckpointFile& file);
    /// False unless the bytes are exactly what this search would save in the state that they describe.
    [[nodiscard]] bool restore(std::string_view bytes) const;
    [[nodiscard]] std::string inner_state() const;
    [[nodiscard]] std::string result_so_far(const CheckpointFile& file) const;

    const SearchInput& input_;
    const OptimizeOptions& options_;
    std::optional<Store> store_;
    std::string origin_;
    std::unique_ptr<Optimizer> optimizer_;
    SearchLog log_;
    /// It was stopped before it could take up the checkpoint's state, which must then stay as it is.
    bool is_partial_ = false;
};

}  // namespace lotflow
