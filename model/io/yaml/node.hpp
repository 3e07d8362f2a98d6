#pragma once
#include <cstdint>
#include <deque>
#include <memory_resource>
#include <span>
#include <string_view>

#include "model/scenario/source.hpp"

namespace lotflow {

struct YamlEntry;

/// An immutable YAML value: a small handle to contents in a YamlStore. Copies share the contents, as aliases do.
class YamlNode {
public:
    enum class Kind : std::uint8_t { null, scalar, list, map };

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
    [[nodiscard]] bool is_list() const { return kind_ == Kind::list; }
    [[nodiscard]] bool is_map() const { return kind_ == Kind::map; }

    /// A scalar as typed. A null that was spelt as a word keeps it, since a lot may be called NULL. Otherwise empty.
    [[nodiscard]] std::string_view text() const {
        return is_list() || is_map() ? std::string_view() : std::string_view(static_cast<const char*>(data_), size_);
    }
    /// Empty unless it is a list.
    [[nodiscard]] std::span<const YamlNode> items() const;
    /// Empty unless it is a map. Merges have been applied, and the keys are distinct.
    [[nodiscard]] std::span<const YamlEntry> entries() const;
    /// The entry of a key, or null. Takes linear time.
    [[nodiscard]] const YamlEntry* find(std::string_view key) const;

    [[nodiscard]] Position position() const { return {file_ != nullptr ? *file_ : nullptr, line_, column_}; }

private:
    friend class YamlStore;

    const void* data_ = nullptr;
    const std::shared_ptr<const std::string>* file_ = nullptr;
    std::uint32_t size_ = 0;
    std::uint32_t line_ = 0;
    std::uint32_t column_ = 0;
    Kind kind_ = Kind::null;
};

struct YamlEntry {
    YamlNode key;
    YamlNode value;
    /// The key was not there until a setting's path named it. Where keys are the user's own names, that is a slip.
    bool is_implied = false;
};

/// Owns the contents of nodes, and must outlive them. A node may hold nodes of other stores.
class YamlStore {
public:
    [[nodiscard]] YamlNode null(const Position& position, std::string_view spelling = {});
    [[nodiscard]] YamlNode scalar(const Position& position, std::string_view text);
    [[nodiscard]] YamlNode list(const Position& position, std::span<const YamlNode> items);
    [[nodiscard]] YamlNode map(const Position& position, std::span<const YamlEntry> entries);

private:
    template <class Element>
    YamlNode make(YamlNode::Kind kind, const Position& position, std::span<const Element> contents);

    std::pmr::monotonic_buffer_resource memory_;
    std::deque<std::shared_ptr<const std::string>> files_;
};

}  // namespace lotflow
