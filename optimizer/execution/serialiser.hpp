#pragma once
#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace lotflow {

/// Writes values to bytes, or reads them back: the state of a search, or a message between ranks. One function lists
/// the fields for both directions: `state(evaluations_, random_, chains_)`.
///
/// A field is a number, a struct of integers without padding, a string, a vector of fields, or a type with a member
/// `void transfer(Serialiser&)`. Numbers go as they lie in memory, which keeps every bit of a double.
class Serialiser {
public:
    /// For writing.
    Serialiser() = default;
    /// For reading. Bytes that run out throw std::runtime_error.
    explicit Serialiser(std::string_view bytes) : unread_(bytes), is_reading_(true) {}

    [[nodiscard]] bool is_reading() const { return is_reading_; }
    [[nodiscard]] const std::string& written() const& { return written_; }
    [[nodiscard]] std::string written() && { return std::move(written_); }

    template <class... Fields>
    void operator()(Fields&... fields) {
        (transfer(fields), ...);
    }

    /// For a list of items that are no fields. `transfer_item` lists the fields of one.
    template <class Item, class TransferItem>
    void each(std::vector<Item>& items, const TransferItem& transfer_item) {
        transfer_size(items);
        for (Item& item : items) transfer_item(item);
    }

    /// With any padding, so that equal values may give different bytes. That will do for a message, and not for a file.
    template <class Value>
    void as_in_memory(Value& value) {
        static_assert(std::is_trivially_copyable_v<Value>);
        transfer_bytes(&value, sizeof value);
    }

private:
    template <class Field>
    void transfer(Field& field) {
        if constexpr (requires { field.transfer(*this); }) {
            field.transfer(*this);
        } else {
            static_assert(std::is_floating_point_v<Field> || std::has_unique_object_representations_v<Field>);
            as_in_memory(field);
        }
    }

    template <class Item>
    void transfer(std::vector<Item>& items) {
        if constexpr (std::is_arithmetic_v<Item>) {
            transfer_size(items);
            transfer_bytes(items.data(), items.size() * sizeof(Item));
        } else {
            each(items, [this](Item& item) { transfer(item); });
        }
    }

    void transfer(std::string& text) {
        transfer_size(text);
        transfer_bytes(text.data(), text.size());
    }

    template <class List>
    void transfer_size(List& list) {
        std::size_t size = list.size();
        transfer(size);
        if (!is_reading_) return;
        require(size);
        list.resize(size);
    }

    void transfer_bytes(void* place, std::size_t size) {
        if (size == 0) return;
        if (!is_reading_) {
            written_.append(static_cast<const char*>(place), size);
            return;
        }
        require(size);
        std::memcpy(place, unread_.data(), size);
        unread_.remove_prefix(size);
    }

    void require(std::size_t bytes) const {
        if (unread_.size() < bytes) throw std::runtime_error("a saved state or a message is cut short");
    }

    std::string written_;
    std::string_view unread_;
    bool is_reading_ = false;
};

template <class... Fields>
[[nodiscard]] std::string serialise(const Fields&... fields) {
    Serialiser writer;
    writer(const_cast<Fields&>(fields)...);  // Writing changes nothing.
    return std::move(writer).written();
}

template <class... Fields>
void deserialise(std::string_view bytes, Fields&... fields) {
    Serialiser reader(bytes);
    reader(fields...);
}

template <class Field>
[[nodiscard]] Field deserialised(std::string_view bytes) {
    Field field{};
    deserialise(bytes, field);
    return field;
}

}  // namespace lotflow
