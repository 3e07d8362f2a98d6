#include "lotflow/cli/commands/search_run.hpp"

#include <chrono>
#include <cstring>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/interrupt.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/progress.hpp"
#include "lotflow/cli/output/terminal_text.hpp"
#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/optimizer/scheduling/checkpoint.hpp"
#include "lotflow/optimizer/search/search.hpp"

namespace lotflow::cli {
namespace {

std::string bytes_of(const Position& file) {
    if (!std::filesystem::is_regular_file(*file.file)) throw InputError(file, "a checkpoint must be an ordinary file");
    const std::ifstream stream(*file.file, std::ios::binary);
    if (!stream) throw InputError(file, fmt::format("cannot read the file: {}", std::strerror(errno)));
    std::ostringstream bytes;
    bytes << stream.rdbuf();
    return bytes.str();
}

class SearchRun {
public:
    SearchRun(const SearchInput& input, const OptimizeCommand& command, const OptimizeOptions& options)
        : command_(command), optimizer_(input.file, input.settings, options) {
        if (!command.checkpoint) return;
        checkpoint_.emplace(Store{*command.checkpoint, Checkpoint(input.fab.scenario(), options)});
        if (std::filesystem::exists(checkpoint_->path)) resume(*checkpoint_);
    }

    SearchResult finish() {
        result_.log.ending = search();
        save();
        result_.log.close(optimizer_);
        result_.found = optimizer_.finish(GracefulStop::is_requested() ? FreshRuns::skip : FreshRuns::run);
        // Its steps, and so the moments at which values were noted, depend on the number of threads.
        if (result_.found.algorithm == "enumeration") result_.log.keep_only_end();
        return std::move(result_);
    }

private:
    using Clock = std::chrono::steady_clock;

    struct Store {
        std::string path;
        Checkpoint form;
    };

    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    [[nodiscard]] std::optional<std::uint64_t> budget() const {
        const std::int64_t evaluations = optimizer_.fab().scenario().optimizer.evaluations;
        return evaluations == limits::kEvaluations ? std::nullopt : std::optional<std::uint64_t>(evaluations);
    }

    Ending search() {
        SearchProgress progress(optimizer_.evaluations(), budget(), command_.time_limit);
        double saved_at = 0;
        while (optimizer_.step()) {
            result_.log.follow(optimizer_);
            const double now = seconds();
            if (optimizer_.evaluations() == budget()) continue;
            if (GracefulStop::is_requested()) return Ending::interrupt;
            if (command_.time_limit && now >= *command_.time_limit) return Ending::time_limit;
            if (progress.is_due(now)) progress.show(now, optimizer_.evaluations(), optimizer_.front().size());
            if (now - saved_at < command_.checkpoint_every) continue;
            save();
            saved_at = seconds();
        }
        return Ending::budget;
    }

    [[nodiscard]] std::string saved_state() {
        SearchState state;
        state(result_.log, optimizer_);
        return state.written();
    }

    /// False unless the bytes are exactly what this search would save in the state that they describe.
    [[nodiscard]] bool restore(std::string_view bytes) {
        try {
            SearchState state(bytes);
            state(result_.log, optimizer_);
        } catch (const std::runtime_error&) {
            return false;
        }
        return saved_state() == bytes;
    }

    void resume(const Store& store) {
        const Position file = option_position(store.path);
        const std::string contents = bytes_of(file);
        if (!restore(store.form.unwrap(contents, file))) {
            throw InputError(file,
                             "the checkpoint is of another version of the search; to start afresh, delete the file");
        }
        print_message(
            Diagnostic{file, "note: going on after " + counted(optimizer_.evaluations(), "evaluation")}.text());
    }

    void save() {
        if (!checkpoint_) return;
        try {
            write_file(checkpoint_->path, checkpoint_->form.wrap(saved_state()));
            result_.checkpoint_failure.clear();
        } catch (const std::system_error& error) {
            if (result_.checkpoint_failure.empty()) print_warning({option_position("--checkpoint"), error.what()});
            result_.checkpoint_failure = error.what();
        }
    }

    Clock::time_point start_ = Clock::now();
    const OptimizeCommand& command_;
    Optimizer optimizer_;
    std::optional<Store> checkpoint_;
    SearchResult result_;
};

}  // namespace

SearchResult run_search(const SearchInput& input, const OptimizeCommand& command, const OptimizeOptions& options) {
    try {
        return SearchRun(input, command, options).finish();
    } catch (const InputError& error) {
        throw as_typed(error, command);
    }
}

}  // namespace lotflow::cli
