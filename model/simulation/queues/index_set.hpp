#pragma once
#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "model/simulation/lots/seldom.hpp"

namespace lotflow {

/// A set of small numbers as bits, which hands them out in rising order. Up to 64 take a single word.
class IndexSet {
public:
    explicit IndexSet(std::uint32_t size) : size_(size), words_(size > kBits ? (size + kBits - 1) / kBits : 0) {
        while (words_.size() > std::size_t{kBits} << shift_) ++shift_;
    }

    void clear() {
        top_ = 0;
        std::fill(words_.begin(), words_.end(), 0);
    }

    void fill() {
        if (is_small()) top_ = size_ == kBits ? ~std::uint64_t{0} : bit_of(size_) - 1;
        for (std::uint32_t index = 0; !is_small() && index < size_; ++index) insert(index);
    }

    /// The bound that all members are below.
    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return top_ == 0; }

    void insert(std::uint32_t index) { insert_if(true, index); }

    /// Saves the branch where the condition is hard to predict.
    void insert_if(bool condition, std::uint32_t index) {
        const auto bit = static_cast<std::uint64_t>(condition);
        if (seldom(!is_small())) {
            words_[index / kBits] |= bit << index % kBits;
            index = index / kBits >> shift_;
        }
        top_ |= bit << index;
    }

    /// The lowest member that is `from` or above; size() if there is none.
    [[nodiscard]] std::uint32_t first_from(std::uint32_t from) const {
        for (; from < size_; from += kBits - from % kBits) {
            const std::uint64_t rest = (is_small() ? top_ : words_[from / kBits]) >> from % kBits;
            if (rest != 0) return from + static_cast<std::uint32_t>(std::countr_zero(rest));
        }
        return size_;
    }

    void erase(std::uint32_t index) {
        (is_small() ? top_ : words_[index / kBits]) &= ~bit_of(index);
        if (!is_small() && words_[index / kBits] == 0) review_group(index / kBits >> shift_);
    }

    /// Removes the lowest member. There must be one.
    std::uint32_t take_first() {
        const auto first = static_cast<std::uint32_t>(std::countr_zero(top_));
        if (seldom(!is_small())) return take_from_group(first);
        top_ &= top_ - 1;
        return first;
    }

private:
    static constexpr std::uint32_t kBits = 64;

    static std::uint64_t bit_of(std::uint32_t index) { return std::uint64_t{1} << index % kBits; }
    [[nodiscard]] bool is_small() const { return size_ <= kBits; }

    std::uint32_t take_from_group(std::uint32_t group) {
        std::uint32_t word = group << shift_;
        while (words_[word] == 0) ++word;
        const std::uint32_t first = word * kBits + static_cast<std::uint32_t>(std::countr_zero(words_[word]));
        erase(first);
        return first;
    }

    void review_group(std::uint32_t group) {
        for (std::uint32_t word = group << shift_; word >> shift_ == group && word < words_.size(); ++word) {
            if (words_[word] != 0) return;
        }
        top_ &= ~bit_of(group);
    }

    /// The members of a small set; else a bit for each group of 2^shift_ words that has one.
    std::uint64_t top_ = 0;
    std::uint32_t size_;
    std::uint32_t shift_ = 0;
    std::vector<std::uint64_t> words_;
};

}  // namespace lotflow
