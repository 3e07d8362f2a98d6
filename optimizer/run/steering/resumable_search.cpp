#include "optimizer/run/steering/resumable_search.hpp"

#include <cstring>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/run/solutions/earlier_result.hpp"
#include "optimizer/search/search.hpp"

namespace lotflow {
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

Fab SearchInput::fab_of(const Solution& point) const {
    if (point.settings.empty()) return fab;
    std::vector<Setting> all = settings;
    all.insert(all.end(), point.settings.begin(), point.settings.end());
    return Fab(file.read(all));
}

ResumableSearch::ResumableSearch(const SearchInput& input, const OptimizeOptions& options,
                                 const std::optional<CheckpointFile>& file)
    : input_(input), options_(options) {
    if (file) store_.emplace(Store{*file, Checkpoint(input.fab.scenario(), options)});
    if (store_ && std::filesystem::exists(store_->file.path)) {
        resume(*store_);
    } else {
        optimizer_ = std::make_unique<Optimizer>(input.file, input.settings, options);
    }
}

void ResumableSearch::resume(const Store& store) {
    const Position position = position_of(store.file.path);
    SavedSearch saved = store.form.unwrap(bytes_of(position), position);
    log_ = SearchLog::from_text(saved.log, input_.fab.scenario().objectives.size());
    if (saved.state) start(std::move(saved.origin), store.file);
    const bool fits = saved.state && saved.results_revision == optimizer_->results_revision();
    // Starting points that were cut short are not those that the state refers to.
    is_partial_ = fits && optimizer_->was_stopped();
    const bool is_exact = fits && !is_partial_ && restore(*saved.state);
    if (!is_exact) start(std::move(saved.result), store.file);
    if (!is_partial_) store.file.on_resumed(optimizer_->evaluations(), is_exact);
}

void ResumableSearch::start(std::string origin, const CheckpointFile& file) {
    origin_ = std::move(origin);
    OptimizeOptions options = options_;
    if (!origin_.empty()) {
        const SavedFront front = file.front_from_text(origin_, position_of(file.path));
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

std::string ResumableSearch::result_so_far(const CheckpointFile& file) const {
    // Empty while no candidate could be simulated.
    try {
        const Optimization found = optimizer_->finish(FreshRuns::skip);
        return found.front.empty() ? "" : file.front_to_text(found);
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
    const SavedSearch saved{.result = result_so_far(store_->file),
                            .log = log_.text(),
                            .origin = origin_,
                            .state = inner_state(),
                            .results_revision = optimizer_->results_revision()};
    store_->file.write(store_->form.wrap(saved));
}

}  // namespace lotflow
