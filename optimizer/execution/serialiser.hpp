#pragma once
#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace lotflow {

/// Writes the state of a search to bytes, or reads it back. One function lists the fields for both directions:
/// `state(evaluations_, random_, chains_)`. A field is a number, a RandomStream, a vector of fields, or a type with a
/// member `void transfer(Serialiser&)`.
class Serialiser {
public:
    /// For writing.
    Serialiser() = default;
    /// For reading. Bytes that run out throw std::runtime_error.
    explicit Serialiser(std::string_view bytes) : unread_(bytes), is_reading_(true) {}

    [[nodiscard]] bool is_reading() const { return is_reading_; }
    [[nodiscard]] const std::string& written() const { return written_; }

    template <class... Fields>
    void operator()(Fields&... fields) {
        (transfer(fields), ...);
    }

private:
    template <class Field>
    void transfer(Field& field) {
        if constexpr (requires { field.transfer(*this); }) {
            field.transfer(*this);
        } else {
            static_assert(std::is_floating_point_v<Field> || std::has_unique_object_representations_v<Field>);
            if (!is_reading_) {
                written_.append(reinterpret_cast<const char*>(&field), sizeof field);
                return;
            }
            require(sizeof field);
            std::memcpy(&field, unread_.data(), sizeof field);
            unread_.remove_prefix(sizeof field);
        }
    }

    template <class Item>
    void transfer(std::vector<Item>& items) {
        std::size_t count = items.size();
        transfer(count);
        if (is_reading_) require(count);
        items.resize(count);
        for (Item& item : items) transfer(item);
    }

    void require(std::size_t bytes) const {
        if (unread_.size() < bytes) throw std::runtime_error("the saved state of the search is cut short");
    }

    std::string written_;
    std::string_view unread_;
    bool is_reading_ = false;
};

}  // namespace lotflow
