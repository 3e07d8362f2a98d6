#pragma once
#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "lotflow/model/fab/ids.hpp"

namespace lotflow {

/// A set of ids as bits, which hands them out in rising order.
template <class Id>
class IndexSet {
public:
    explicit IndexSet(std::size_t size) : words_(size / kBits + 1) {}

    void clear() { std::fill(words_.begin(), words_.end(), 0); }
    void insert(Id id) { word_of(id) |= bit_of(id); }
    /// Saves the branch where the condition is hard to predict.
    void insert_if(bool condition, Id id) { word_of(id) |= std::uint64_t{condition} << index_of(id) % kBits; }
    void erase(Id id) { word_of(id) &= ~bit_of(id); }
    [[nodiscard]] bool contains(Id id) const { return (words_[index_of(id) / kBits] & bit_of(id)) != 0; }

    /// The lowest member within the range. If there is none, the result is `range.stop` or above.
    [[nodiscard]] Id first_in(Range<Id> range) const {
        std::size_t word = index_of(range.first) / kBits;
        std::uint64_t bits = words_[word] & -bit_of(range.first);
        while (bits == 0) {
            if (++word * kBits >= index_of(range.stop)) return range.stop;
            bits = words_[word];
        }
        return id_at<Id>(word * kBits + static_cast<std::size_t>(std::countr_zero(bits)));
    }

private:
    static constexpr std::uint32_t kBits = 64;

    static std::uint64_t bit_of(Id id) { return std::uint64_t{1} << index_of(id) % kBits; }
    std::uint64_t& word_of(Id id) { return words_[index_of(id) / kBits]; }

    std::vector<std::uint64_t> words_;
};

}  // namespace lotflow
