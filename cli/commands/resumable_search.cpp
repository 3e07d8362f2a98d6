#include "cli/commands/resumable_search.hpp"

#include <cstring>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "cli/input/earlier_result.hpp"
#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "cli/output/terminal_text.hpp"
#include "cli/reports/solution_json.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/search/search.hpp"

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

}  // namespace

ResumableSearch::ResumableSearch(const SearchInput& input, const OptimizeOptions& options,
                                 const std::optional<std::string>& checkpoint)
    : input_(input), options_(options) {
    if (checkpoint) store_.emplace(Store{*checkpoint, Checkpoint(input.fab.scenario(), options)});
    if (store_ && std::filesystem::exists(store_->path)) {
        resume(*store_);
    } else {
        start("", {});
    }
}

void ResumableSearch::resume(const Store& store) {
    const Position file = option_position(store.path);
    SavedSearch saved = store.form.unwrap(bytes_of(file), file);
    log_ = SearchLog::from_text(saved.log, input_.fab.scenario().objectives.size());
    if (saved.state) start(std::move(saved.origin), file);
    const bool fits = saved.state && saved.results_revision == optimizer_->results_revision();
    // Starting points that were cut short are not those that the state refers to.
    is_partial_ = fits && optimizer_->was_stopped();
    const bool is_exact = fits && !is_partial_ && restore(*saved.state);
    if (!is_exact) start(std::move(saved.result), file);
    if (is_partial_) return;
    const char* const how =
        is_exact ? "" : ", from the saved front alone, since the search of another version of lotflow wrote the file";
    print_message(
        Diagnostic{file, "note: going on after " + counted(optimizer_->evaluations(), "evaluation") + how}.text());
}

void ResumableSearch::start(std::string origin, const Position& file) {
    origin_ = std::move(origin);
    OptimizeOptions options = options_;
    if (!origin_.empty()) {
        const SavedFront front = parse_front(origin_, file);
        options.start_from = carry_over(front, input_.fab.scenario()).solutions;
        options.spent = front.evaluations;
    }
    optimizer_ = std::make_unique<Optimizer>(input_.file, input_.settings, options);
}

bool ResumableSearch::restore(std::string_view bytes) const {
    try {
        Serialiser state(bytes);
        state(detail::search_of(*optimizer_));
    } catch (const std::runtime_error&) {
        return false;
    }
    return inner_state() == bytes;
}

std::string ResumableSearch::inner_state() const {
    Serialiser state;
    state(detail::search_of(*optimizer_));
    return state.written();
}

std::string ResumableSearch::result_so_far() const {
    // Empty while no candidate could be simulated.
    try {
        const Optimization found = optimizer_->finish(FreshRuns::skip);
        if (found.front.empty()) return "";
        return Json::document({{"evaluations", Json::value(found.evaluations)},
                               {"front", front_json(input_.fab.scenario(), found.front)}});
    } catch (const SimulationError&) {
        return "";
    } catch (const InputError&) {
        return "";
    } catch (const std::invalid_argument&) {
        return "";
    }
}

void ResumableSearch::save() const {
    if (!store_ || is_partial_ || optimizer_->was_stopped()) return;
    const SavedSearch saved{.result = result_so_far(),
                            .log = log_.text(),
                            .origin = origin_,
                            .state = inner_state(),
                            .results_revision = optimizer_->results_revision()};
    write_file(store_->path, store_->form.wrap(saved));
}

}  // namespace lotflow::cli
