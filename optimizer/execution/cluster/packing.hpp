#pragma once
#include <cstddef>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

// The bodies of messages. A field is a plain value, a string, or a list of fields. Values go as they lie in memory,
// which keeps every bit of a double; the ranks are all the same program.
namespace lotflow {
namespace packing {

template <class Field>
concept List = requires(const Field& field) {
    std::span(field);
};

template <class Field>
concept Plain = std::is_trivially_copyable_v<Field> && !List<Field> && !std::is_pointer_v<Field>;

template <Plain Field>
void put(std::string& bytes, const Field& field) {
    bytes.append(reinterpret_cast<const char*>(&field), sizeof field);
}

template <List Field>
void put(std::string& bytes, const Field& items) {
    put(bytes, items.size());
    if constexpr (Plain<typename Field::value_type>) {
        bytes.append(reinterpret_cast<const char*>(items.data()), std::span(items).size_bytes());
    } else {
        for (const auto& item : items) put(bytes, item);
    }
}

inline void require(std::string_view bytes, std::size_t size) {
    if (bytes.size() < size) throw std::runtime_error("a message between the ranks is cut short");
}

inline void take_bytes(std::string_view& bytes, void* place, std::size_t size) {
    require(bytes, size);
    if (size > 0) std::memcpy(place, bytes.data(), size);
    bytes.remove_prefix(size);
}

template <Plain Field>
void take(std::string_view& bytes, Field& field) {
    take_bytes(bytes, &field, sizeof field);
}

template <List Field>
void take(std::string_view& bytes, Field& items) {
    std::size_t count = 0;
    take(bytes, count);
    require(bytes, count);
    items.resize(count);
    if constexpr (Plain<typename Field::value_type>) {
        take_bytes(bytes, items.data(), std::span(items).size_bytes());
    } else {
        for (auto& item : items) take(bytes, item);
    }
}

}  // namespace packing

template <class... Fields>
[[nodiscard]] std::string pack(const Fields&... fields) {
    std::string bytes;
    (packing::put(bytes, fields), ...);
    return bytes;
}

/// Reads the first fields of what `pack` wrote, and returns the rest. Throws std::runtime_error if they are not there.
template <class... Fields>
std::string_view unpack(std::string_view bytes, Fields&... fields) {
    (packing::take(bytes, fields), ...);
    return bytes;
}

}  // namespace lotflow
