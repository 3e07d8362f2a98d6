#pragma once
#include <cstdint>
#include <initializer_list>
#include <limits>

namespace lotflow {

/// Random numbers named by what they are for, never by who draws them, so that results do not depend on threads.
///
/// The generator is SplitMix64 (Steele, Lea and Flood 2014). Its state is one word, so every lot and tool can own one.
class RandomStream {
public:
    using result_type = std::uint64_t;

    constexpr RandomStream() = default;

    /// The stream of a seed and a name such as {replication, purpose, entity}. Other names give unrelated streams.
    constexpr explicit RandomStream(std::uint64_t seed, std::initializer_list<std::uint64_t> name = {})
        : state_(mix(seed + kStride)) {
        for (const std::uint64_t part : name) *this = branch(part);
    }

    /// The stream with one more part to its name. This one is left as it is.
    [[nodiscard]] constexpr RandomStream branch(std::uint64_t part) const {
        return from_state(mix(mix(state_) + (part + 1) * kStride));
    }

    constexpr result_type operator()() { return mix(state_ += kStride); }

    /// Uniform on [0, 1).
    constexpr double uniform() { return static_cast<double>(static_cast<std::int64_t>((*this)() >> 11)) * 0x1p-53; }

    /// Uniform on 0 to bound - 1. The bias is below bound / 2^64.
    constexpr std::uint64_t below(std::uint64_t bound) {
        return static_cast<std::uint64_t>(static_cast<__uint128_t>((*this)()) * bound >> 64);
    }

    constexpr bool chance(double probability) { return uniform() < probability; }

    /// All that a checkpoint must keep of the stream.
    [[nodiscard]] constexpr std::uint64_t state() const { return state_; }
    [[nodiscard]] static constexpr RandomStream from_state(std::uint64_t state) {
        RandomStream stream;
        stream.state_ = state;
        return stream;
    }

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

private:
    static constexpr std::uint64_t kStride = 0x9e3779b97f4a7c15;

    static constexpr std::uint64_t mix(std::uint64_t bits) {
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }

    std::uint64_t state_ = 0;
};

}  // namespace lotflow
