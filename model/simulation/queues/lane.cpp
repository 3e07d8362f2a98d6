#include "lotflow/model/simulation/queues/lane.hpp"

namespace lotflow {
namespace {

bool is_stale(const Waiting& entry, const Lots& lots) { return entry.ticket != lots[entry.lot].ticket; }

}  // namespace

void Lane::push_out_of_order(const Waiting& entry, const Lots& lots) {
    // A lot that is put back after a look at its batch returns to where it was.
    if (head_ > 0 && entry.order < run_[head_].order) {
        run_[--head_] = entry;
        return;
    }
    if (heap_.size() == heap_.capacity() && 2 * std::size_t{stale_} >= heap_.size()) compact(lots);
    heap_.push_back(entry);
    std::push_heap(heap_.begin(), heap_.end(), GoesLater{});
}

void Lane::pop_heap() {
    std::pop_heap(heap_.begin(), heap_.end(), GoesLater{});
    heap_.pop_back();
}

void Lane::drop_stale_front(const Lots& lots) {
    for (; stale_ != 0 && is_stale(front(), lots); --stale_) remove_front();
}

void Lane::make_room(const Lots& lots) {
    compact(lots);
    if (2 * std::size_t{tail_} >= run_.size()) run_.resize(2 * run_.size() + 2);
}

void Lane::compact(const Lots& lots) {
    std::uint32_t kept = 0;
    for (std::uint32_t slot = head_; slot < tail_; ++slot) {
        if (!is_stale(run_[slot], lots)) run_[kept++] = run_[slot];
    }
    if (stale_ != 0) {
        std::erase_if(heap_, [&](const Waiting& entry) { return is_stale(entry, lots); });
        std::make_heap(heap_.begin(), heap_.end(), GoesLater{});
    }
    head_ = stale_ = 0;
    tail_ = kept;
}

}  // namespace lotflow
