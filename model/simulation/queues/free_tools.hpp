#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/lots/seldom.hpp"
#include "model/simulation/queues/index_set.hpp"

namespace lotflow {

/// A machine's free tools, in the order in which they get work: by number, or by how long they have been free.
class FreeTools {
public:
    FreeTools(std::uint32_t count, bool longest_idle_first)
        : members_(count), takes_turns_(longest_idle_first && count > 1), ring_(takes_turns_ ? count + 1 : 0) {}

    void fill() {
        members_.fill();
        for (std::uint32_t tool = 0; tool < ring_.size(); ++tool) {
            ring_[tool] = {tool == 0 ? end() : tool - 1, tool == end() ? 0 : tool + 1};
        }
    }

    [[nodiscard]] bool empty() const { return members_.empty(); }
    [[nodiscard]] std::uint32_t first() const { return takes_turns_ ? ring_[end()].next : members_.first_from(0); }
    [[nodiscard]] std::uint32_t next(std::uint32_t tool) const {
        return takes_turns_ ? ring_[tool].next : members_.first_from(tool + 1);
    }
    /// What comes after the last.
    [[nodiscard]] std::uint32_t end() const { return members_.size(); }

    void insert(std::uint32_t tool) {
        members_.insert(tool);
        if (!seldom(takes_turns_) || ring_[tool].next != kBusy) return;
        ring_[tool] = {ring_[end()].previous, end()};
        ring_[ring_[tool].previous].next = tool;
        ring_[end()].previous = tool;
    }

    void erase(std::uint32_t tool) {
        members_.erase(tool);
        if (!seldom(takes_turns_) || ring_[tool].next == kBusy) return;
        const Links links = ring_[tool];
        ring_[links.previous].next = links.next;
        ring_[links.next].previous = links.previous;
        ring_[tool].next = kBusy;
    }

    std::uint32_t take_first() {
        if (!seldom(takes_turns_)) return members_.take_first();
        const std::uint32_t tool = first();
        erase(tool);
        return tool;
    }

private:
    struct Links {
        std::uint32_t previous = 0;
        std::uint32_t next = 0;
    };

    static constexpr std::uint32_t kBusy = 0xffffffff;

    IndexSet members_;
    bool takes_turns_;
    /// The free tools as they became free, through one more entry that stands for both ends.
    std::vector<Links> ring_;
};

}  // namespace lotflow
