#pragma once
#include <cstdint>
#include <string_view>

#include <boost/crc.hpp>

namespace lotflow {

/// CRC-64/XZ. It tells texts apart that differ by accident, and is the same on every platform.
using Digest = boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~std::uint64_t{0}, ~std::uint64_t{0}, true, true>;

/// Adds the text and a mark of its end, so that "ab", "c" differs from "a", "bc".
inline void add_text(Digest& digest, std::string_view text) {
    digest.process_bytes(text.data(), text.size());
    digest.process_byte(0);
}

}  // namespace lotflow
