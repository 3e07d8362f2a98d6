#include "model/io/yaml/setting.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "model/io/yaml/parser.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// What a path calls an item of a list. A step without a name goes by its machine, and a stream by its product.
std::string_view name_of_item(const YamlNode& item) {
    for (const std::string_view key : {"id", "name", "machine", "product", "route"}) {
        if (const YamlEntry* entry = item.find(key)) return entry->value.text();
    }
    return item.entries().size() == 1 ? item.entries().front().key.text() : item.text();
}

std::vector<std::string_view> names_in(const YamlNode& node) {
    std::vector<std::string_view> names;
    for (const YamlEntry& entry : node.entries()) names.push_back(entry.key.text());
    for (const YamlNode& item : node.items()) names.push_back(name_of_item(item));
    return names;
}

/// Names may hold dots themselves, so the longest one that fits wins.
std::string_view first_part(std::string_view path, std::span<const std::string_view> names) {
    std::size_t length = std::min(path.find('.'), path.size());
    for (const std::string_view name : names) {
        const bool fits = path.starts_with(name) && (path.size() == name.size() || path[name.size()] == '.');
        if (fits) length = std::max(length, name.size());
    }
    return path.substr(0, length);
}

/// Copies the nodes along a path, and shares all others with the original.
class Rewriter {
public:
    Rewriter(Position option, const YamlNode& value, YamlStore& store)
        : option_(std::move(option)), value_(value), store_(store) {}

    /// `owner` is the part of the path that led to the node.
    YamlNode rewrite(const YamlNode& node, std::string_view owner, std::string_view path) {
        if (path.empty()) return value_;
        const std::vector<std::string_view> names = names_in(node);
        const std::string_view part = first_part(path, names);
        const std::string_view rest = path.substr(std::min(part.size() + 1, path.size()));
        if (part.empty() || part == "+") refuse("the path has an empty part; write it as KEY.KEY.KEY");
        // A bare name is short for {name: {}}, as with a rule that is given its first parameter.
        if (node.kind() == YamlNode::Kind::scalar && (node.text() != part || rest.empty())) {
            refuse(fmt::format("{} is the single value {}, so there is no {} in it", in_quotes(owner),
                               in_quotes(node.text()), in_quotes(part)));
        }
        if (part == "*" && names.empty()) refuse(fmt::format("{} has no entries for * to match", in_quotes(owner)));
        return node.is_list() ? rewrite_list(node, names, part, rest) : rewrite_map(node, part, rest);
    }

private:
    [[noreturn]] void refuse(std::string message) const { throw InputError(option_, std::move(message)); }

    YamlNode rewrite_map(const YamlNode& map, std::string_view part, std::string_view rest) {
        const bool adds = part.starts_with('+') && map.find(part) == nullptr;
        if (adds) part.remove_prefix(1);
        std::vector<YamlEntry> entries(map.entries().begin(), map.entries().end());
        if (part != "*" && map.find(part) == nullptr) entries.push_back({store_.scalar(option_, part), {}, !adds});
        for (YamlEntry& entry : entries) {
            if (part != "*" && entry.key.text() != part) continue;
            // Messages about the new value then name the option, not the line that it replaced.
            if (rest.empty()) entry.key = store_.scalar(option_, entry.key.text());
            entry.value = rewrite(entry.value, entry.key.text(), rest);
        }
        return store_.map(map.is_map() ? map.position() : option_, entries);
    }

    YamlNode rewrite_list(const YamlNode& list, std::span<const std::string_view> names, std::string_view part,
                          std::string_view rest) {
        std::vector<YamlNode> items(list.items().begin(), list.items().end());
        bool has_matched = false;
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (part != "*" && names[index] != part) continue;
            items[index] = rewrite(items[index], part, rest);
            has_matched = true;
        }
        if (!has_matched) {
            YamlNode& item = items[numbered_item(names, part)];
            item = rewrite(item, part, rest);
        }
        return store_.list(list.position(), items);
    }

    [[nodiscard]] std::size_t numbered_item(std::span<const std::string_view> names, std::string_view part) const {
        std::size_t number = 0;
        if (std::from_chars(part.data(), part.data() + part.size(), number).ptr != part.data() + part.size()) {
            refuse(unknown_name("item", part, std::vector<std::string>(names.begin(), names.end())));
        }
        if (number < 1 || number > names.size()) {
            refuse(fmt::format("there is no item {}; items count from 1, and this list has {}", part, names.size()));
        }
        return number - 1;
    }

    Position option_;
    YamlNode value_;
    YamlStore& store_;
};

}  // namespace

YamlNode with_setting(const YamlNode& root, std::string_view path, std::string_view value, YamlStore& store) {
    const Position option = position_of(fmt::format("--set {}={}", path, value));
    if (path.empty() || path.ends_with('.') || std::count(path.begin(), path.end(), '.') > limits::kYamlDepth) {
        throw InputError(option, "this is not a path; write it as KEY.KEY.KEY");
    }
    Diagnostics diagnostics;
    const YamlNode node = parse_yaml(decode_text(std::string(value), option), store, diagnostics, Lines::omitted);
    diagnostics.throw_errors();
    return Rewriter(option, node, store).rewrite(root, "the file", decode_text(std::string(path), option).text);
}

}  // namespace lotflow
