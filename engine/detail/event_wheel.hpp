#pragma once
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "engine/detail/event_entry.hpp"

namespace lotflow::detail {

/// Events after a base time, in unsorted buckets that grow wider with their distance from it.
///
/// Times are read as digits in base 64. An event's bucket is named by the highest digit in which its time differs from
/// the base, and by its own digit there. So no width has to be tuned to the model, and an event moves at most once for
/// each digit: when its bucket comes first and is split.
template <class Event>
class EventWheel {
public:
    using Entry = EventEntry<Event>;

    /// A bucket is a list of chunks of this many events, which keeps a split from waiting for memory at each one.
    static constexpr std::uint32_t kChunkSize = 16;

    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Time base() const { return base_; }
    /// kNever if there is no event.
    [[nodiscard]] Time first_time() const { return empty() ? kNever : buckets_[first_bucket()].first_time; }
    [[nodiscard]] bool is_first_bucket_small() const { return buckets_[first_bucket()].size <= kChunkSize; }

    /// The wheel must be empty.
    void restart_at(Time base) {
        buckets_.resize(kBuckets);
        base_ = base;
    }

    /// The time must be after the base.
    void push(const Entry& entry) {
        const auto time = static_cast<std::uint64_t>(entry.time.count());
        const auto differing = time ^ static_cast<std::uint64_t>(base_.count());
        const auto level = static_cast<std::uint32_t>(std::bit_width(differing | 1) - 1) / kDigitBits;
        const auto digit = static_cast<std::uint32_t>(time >> level * kDigitBits) % kDigits;
        used_levels_ |= 1U << level;
        used_digits_[level] |= std::uint64_t{1} << digit;

        Bucket& bucket = buckets_[level * kDigits + digit];
        const std::uint32_t slot = bucket.size++ % kChunkSize;
        if (slot == 0) bucket.chunk = new_chunk(bucket.chunk);
        bucket.first_time = std::min(bucket.first_time, entry.time);
        // Word by word: a wide load of what has just been stored in pieces would stall.
        Entry& stored = chunks_[bucket.chunk].entries[slot];
        stored.time = entry.time;
        stored.serial = entry.serial;
        for (std::size_t at = 0; at < sizeof(Event); at += sizeof entry.serial) {
            std::memcpy(reinterpret_cast<char*>(&stored.event) + at, reinterpret_cast<const char*>(&entry.event) + at,
                        std::min(sizeof entry.serial, sizeof(Event) - at));
        }
        ++size_;
    }

    /// Removes the first bucket, which must be small. Its events are in no order, and last until the next change.
    std::span<const Entry> take_first_bucket() {
        const Bucket bucket = unlink(first_bucket());
        free_chunk(bucket.chunk);
        return {chunks_[bucket.chunk].entries.data(), bucket.size};
    }

    /// Moves the base to the first event, and spreads its bucket over finer ones. The events at the new base go to
    /// `take`.
    template <class Take>
    void split_first_bucket(Take take) {
        const Bucket bucket = unlink(first_bucket());
        base_ = bucket.first_time;
        drain(bucket, [&](const Entry& entry) { entry.time == base_ ? take(entry) : push(entry); });
    }

    template <class Predicate>
    void erase_if(Predicate is_unwanted) {
        for (std::uint32_t level = 0; level < kLevels; ++level) {
            for (std::uint64_t digits = used_digits_[level]; digits != 0; digits &= digits - 1) {
                drain(unlink(level * kDigits + lowest_bit(digits)), [&](const Entry& entry) {
                    if (!is_unwanted(entry)) push(entry);
                });
            }
        }
    }

    void reserve(std::size_t events) {
        buckets_.resize(kBuckets);
        // Each bucket's newest chunk may be nearly empty, and one more is being drained.
        chunks_.reserve(events / kChunkSize + std::min<std::size_t>(events, kBuckets) + 1);
    }

private:
    static constexpr std::uint32_t kDigitBits = 6;
    static constexpr std::uint32_t kDigits = 1U << kDigitBits;
    static constexpr std::uint32_t kLevels = 11;
    static constexpr std::uint32_t kBuckets = kLevels * kDigits;
    static constexpr std::uint32_t kNoChunk = UINT32_MAX;

    struct Bucket {
        Time first_time = kNever;
        /// The newest, which alone may have room.
        std::uint32_t chunk = kNoChunk;
        std::uint32_t size = 0;
    };

    struct Chunk {
        std::uint32_t next = kNoChunk;
        std::array<Entry, kChunkSize> entries{};
    };

    static std::uint32_t lowest_bit(std::uint64_t bits) { return static_cast<std::uint32_t>(std::countr_zero(bits)); }

    [[nodiscard]] std::uint32_t first_bucket() const {
        const std::uint32_t level = lowest_bit(used_levels_);
        return level * kDigits + lowest_bit(used_digits_[level]);
    }

    Bucket unlink(std::uint32_t bucket) {
        const std::uint32_t level = bucket / kDigits;
        used_digits_[level] &= ~(std::uint64_t{1} << bucket % kDigits);
        used_levels_ &= ~(static_cast<std::uint32_t>(used_digits_[level] == 0) << level);
        size_ -= buckets_[bucket].size;
        return std::exchange(buckets_[bucket], {});
    }

    /// `take` may push, and so gets copies.
    template <class Take>
    void drain(Bucket bucket, Take take) {
        for (std::uint32_t count = (bucket.size - 1) % kChunkSize + 1; bucket.chunk != kNoChunk; count = kChunkSize) {
            for (std::uint32_t slot = 0; slot < count; ++slot) take(Entry(chunks_[bucket.chunk].entries[slot]));
            free_chunk(std::exchange(bucket.chunk, chunks_[bucket.chunk].next));
        }
    }

    std::uint32_t new_chunk(std::uint32_t next) {
        if (free_ == kNoChunk) [[unlikely]] {
            chunks_.emplace_back();
            free_ = static_cast<std::uint32_t>(chunks_.size() - 1);
        }
        const std::uint32_t chunk = free_;
        free_ = std::exchange(chunks_[chunk].next, next);
        return chunk;
    }

    void free_chunk(std::uint32_t chunk) { chunks_[chunk].next = std::exchange(free_, chunk); }

    Time base_{};
    std::size_t size_ = 0;
    std::uint32_t free_ = kNoChunk;
    std::uint32_t used_levels_ = 0;
    std::array<std::uint64_t, kLevels> used_digits_{};
    std::vector<Bucket> buckets_;
    std::vector<Chunk> chunks_;
};

}  // namespace lotflow::detail
