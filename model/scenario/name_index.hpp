#pragma once
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/scenario/diagnostics.hpp"

namespace lotflow {

/// What is known of each name of one kind. The names must outlive the index.
template <class Item>
class NameIndex {
public:
    /// The name's item, which is made if the name is new.
    Item& operator[](std::string_view name) {
        const auto [entry, is_new] = items_.try_emplace(name);
        if (is_new) names_.push_back(name);
        return entry->second;
    }

    [[nodiscard]] const Item* find(std::string_view name) const {
        const auto entry = items_.find(name);
        return entry == items_.end() ? nullptr : &entry->second;
    }

    /// In the order in which they came.
    [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

    /// The message for a name that is not here.
    [[nodiscard]] std::string unknown(std::string_view kind, std::string_view name) const {
        return unknown_name(kind, name, std::vector<std::string>(names_.begin(), names_.end()));
    }

private:
    std::unordered_map<std::string_view, Item> items_;
    std::vector<std::string_view> names_;
};

}  // namespace lotflow
