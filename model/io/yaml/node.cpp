#include "model/io/yaml/node.hpp"

#include <memory>

namespace lotflow {

std::span<const YamlNode> YamlNode::items() const {
    if (!is_list()) return {};
    return {static_cast<const YamlNode*>(data_), size_};
}

std::span<const YamlEntry> YamlNode::entries() const {
    if (!is_map()) return {};
    return {static_cast<const YamlEntry*>(data_), size_};
}

const YamlEntry* YamlNode::find(std::string_view key) const {
    for (const YamlEntry& entry : entries()) {
        if (entry.key.text() == key) return &entry;
    }
    return nullptr;
}

template <class Element>
YamlNode YamlStore::make(YamlNode::Kind kind, const Position& position, std::span<const Element> contents) {
    static_assert(std::is_trivially_destructible_v<Element>);
    if (files_.empty() || files_.back() != position.file) files_.push_back(position.file);
    YamlNode node;
    if (!contents.empty()) {
        auto* copy = static_cast<Element*>(memory_.allocate(contents.size_bytes(), alignof(Element)));
        std::uninitialized_copy(contents.begin(), contents.end(), copy);
        node.data_ = copy;
    }
    node.file_ = &files_.back();
    node.size_ = static_cast<std::uint32_t>(contents.size());
    node.line_ = position.line;
    node.column_ = position.column;
    node.kind_ = kind;
    return node;
}

YamlNode YamlStore::null(const Position& position, std::string_view spelling) {
    return make<char>(YamlNode::Kind::null, position, spelling);
}

YamlNode YamlStore::scalar(const Position& position, std::string_view text) {
    return make<char>(YamlNode::Kind::scalar, position, text);
}

YamlNode YamlStore::list(const Position& position, std::span<const YamlNode> items) {
    return make(YamlNode::Kind::list, position, items);
}

YamlNode YamlStore::map(const Position& position, std::span<const YamlEntry> entries) {
    return make(YamlNode::Kind::map, position, entries);
}

}  // namespace lotflow
