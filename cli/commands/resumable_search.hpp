#pragma once
#include <memory>

#include "cli/input/scenario_input.hpp"
#include "cli/reports/search_log.hpp"
#include "optimizer/run/checkpoint.hpp"

namespace lotflow::cli {

/// A search and its log, which a checkpoint file may keep.
class ResumableSearch {
public:
    /// Goes on from `checkpoint` if that file exists. The input and options must outlive this. Throws InputError.
    ResumableSearch(const SearchInput& input, const OptimizeOptions& options,
                    const std::optional<std::string>& checkpoint);

    [[nodiscard]] Optimizer& optimizer() const { return *optimizer_; }
    [[nodiscard]] SearchLog& log() { return log_; }

    /// Does nothing without a checkpoint, or after a stop within a step. Throws std::system_error.
    void save() const;

private:
    struct Store {
        std::string path;
        Checkpoint form;
    };

    void resume(const Store& store);
    /// From the points of `origin`, or from the beginning if it is empty.
    void start(std::string origin, const Position& file);
    /// False unless the bytes are exactly what this search would save in the state that they describe.
    [[nodiscard]] bool restore(std::string_view bytes) const;
    [[nodiscard]] std::string inner_state() const;
    [[nodiscard]] std::string result_so_far() const;

    const SearchInput& input_;
    const OptimizeOptions& options_;
    std::optional<Store> store_;
    std::string origin_;
    std::unique_ptr<Optimizer> optimizer_;
    SearchLog log_;
    /// It was stopped before it could take up the checkpoint's state, which must then stay as it is.
    bool is_partial_ = false;
};

}  // namespace lotflow::cli
