#pragma once
#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/distribution.hpp"

// Pieces of YAML text that read back as the values that they were made from.
namespace lotflow::yaml {

/// In quotes only where it needs them.
[[nodiscard]] std::string name_text(std::string_view name);
/// With units.
[[nodiscard]] std::string time_text(const Distribution& time);
/// A percentage, where that is exact.
[[nodiscard]] std::string share_text(double share);

[[nodiscard]] std::string in_brackets(const std::vector<std::string>& items);
[[nodiscard]] std::string one_or_list(const std::vector<std::string>& items);
/// Each item starts a new line.
[[nodiscard]] std::string with_dashes(const std::vector<std::string>& items, std::size_t indent);

/// The entries of a map, with their values already in YAML.
class Entries {
public:
    void add(std::string_view key, std::string_view value) {
        entries_.push_back(fmt::format("{}:{}{}", key, value.starts_with('\n') ? "" : " ", value));
    }
    void add_map(std::string_view key, const Entries& map) {
        if (!map.empty()) add(key, map.in_braces());
    }
    /// Unless it has the first of its enumeration's names.
    template <class Enumeration>
    void add_choice(std::string_view key, Enumeration value, std::span<const std::string_view> names) {
        if (value != Enumeration{}) add(key, names[static_cast<std::size_t>(value)]);
    }
    template <class Value>
    void add_if_set(std::string_view key, const std::optional<Value>& value) {
        if (value) add(key, fmt::to_string(*value));
    }
    /// With its unit. A fixed time of 0 is left out.
    void add_time(std::string_view key, const Distribution& time) {
        if (time != Distribution{}) add(key, time_text(time));
    }
    template <class Value>
    void add_time_if_set(std::string_view key, const std::optional<Value>& time) {
        if (time) add(key, time_text(*time));
    }
    void add_name(std::string_view key, std::string_view name) {
        if (!name.empty()) add(key, name_text(name));
    }
    template <class Value>
    void add_unless(std::string_view key, Value value, Value standard) {
        if (value != standard) add(key, fmt::to_string(value));
    }

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] std::string in_braces() const { return fmt::format("{{{}}}", fmt::join(entries_, ", ")); }
    /// The first entry is not indented, since it goes on with a line.
    [[nodiscard]] std::string one_a_line(std::size_t indent) const {
        return fmt::format("{}", fmt::join(entries_, fmt::format("\n{:{}}", "", indent)));
    }

private:
    std::vector<std::string> entries_;
};

template <class Item, class Write>
std::vector<std::string> texts_of(const std::vector<Item>& items, Write write) {
    std::vector<std::string> texts(items.size());
    std::transform(items.begin(), items.end(), texts.begin(), write);
    return texts;
}

}  // namespace lotflow::yaml
