#include "model/io/yaml/field.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

std::string mismatch(std::string_view what, const YamlNode& node) {
    const std::string found = node.is_map()         ? "a map"
                              : node.is_list()      ? "a list"
                              : node.text().empty() ? "nothing"
                                                    : in_quotes(node.text());
    return fmt::format("expected {}, but found {}", what, found);
}

constexpr std::string_view kCommaAdvice =
    "a comma ends a value, so write numbers with a decimal point and no thousands separators";

/// Inside braces, YAML takes the 5 of "1,5" for a key with no value.
bool may_follow_comma(std::string_view key, const YamlNode& value) {
    return value.is_null() && !key.empty() && key.front() >= '0' && key.front() <= '9';
}

/// Explains the two slips that YAML itself takes for a key with no value.
std::string unknown_key(std::string_view kind, const YamlEntry& entry, std::span<const std::string> names) {
    const std::string_view key = entry.key.text();
    const std::string what = fmt::format("{} key", kind);
    if (entry.value.is_null() && key.find(':') != std::string_view::npos) {
        return fmt::format("unknown {} {}; put a space after the colon", what, in_quotes(key));
    }
    if (may_follow_comma(key, entry.value)) return fmt::format("unknown {} {}; {}", what, in_quotes(key), kCommaAdvice);
    return unknown_name(what, key, names);
}

/// The entry of each key, or null. A misspelt key stands in for the one that was meant, so one slip gives one message.
std::vector<const YamlEntry*> match(const MapKeys& accepted, const Field& map) {
    std::vector<const YamlEntry*> given(accepted.keys.size());
    const auto index_of = [&](std::string_view name) {
        const auto has_name = [&](const MapKeys::Key& key) { return key.name == name; };
        return static_cast<std::size_t>(std::find_if(accepted.keys.begin(), accepted.keys.end(), has_name) -
                                        accepted.keys.begin());
    };
    for (const YamlEntry& entry : map.node().entries()) {
        if (const std::size_t index = index_of(entry.key.text()); index < given.size()) {
            given[index] = &entry;
            continue;
        }
        std::vector<std::string> names;
        names.reserve(given.size());
        for (const MapKeys::Key& key : accepted.keys) names.emplace_back(key.name);
        map.reading().diagnostics.error(entry.key.position(), unknown_key(accepted.kind, entry, names));
        const std::optional<std::string> meant = nearest_name(entry.key.text(), names);
        if (meant && given[index_of(*meant)] == nullptr) given[index_of(*meant)] = &entry;
    }
    return given;
}

}  // namespace

std::string_view Field::scalar(std::string_view what) const {
    if (!node_.text().empty()) return node_.text();
    if (may_follow_comma(key_, node_)) throw ValueError(fmt::format("{}; {}", mismatch(what, node_), kCommaAdvice));
    throw ValueError(mismatch(what, node_));
}

void Field::expected(std::string_view what) const {
    reading_.is_whole = false;
    throw ValueError(mismatch(what, node_));
}

void Field::limit_size(std::int64_t most, std::string_view what) const {
    const std::int64_t size = std::ssize(node_.items()) + std::ssize(node_.entries());
    if (size > most) throw InputError(position(), fmt::format("there are {} {}; the limit is {}", size, what, most));
}

std::string Field::name() const {
    if (node_.text().empty()) expected("a name");
    return std::string(node_.text());
}

bool Field::reads_the_clock() const {
    const std::string_view text = node_.text();
    return scan_time_of_day(text) || (reading_.instants.rules().start && scan_date(text));
}

std::vector<Field> Field::items(std::size_t count, std::string_view form) const {
    if (!node_.is_list()) expected(form);
    if (node_.items().size() != count) {
        throw ValueError(fmt::format("expected {}, but found a list of {}", form, node_.items().size()));
    }
    std::vector<Field> fields;
    fields.reserve(count);
    for (const YamlNode& item : node_.items()) fields.emplace_back(key_, item, reading_);
    return fields;
}

std::size_t Field::index_among(std::span<const std::string_view> names) const {
    const std::string_view text = scalar("a name");
    const auto found = std::find(names.begin(), names.end(), text);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    throw ValueError(unknown_name("value", text, std::vector<std::string>(names.begin(), names.end())));
}

void Field::visit(const Visitor& visitor) const {
    try {
        visitor(*this);
    } catch (const ValueError& error) {
        reading_.diagnostics.error(position(), fmt::format("{}: {}", key_, error.what()));
    }
}

void Field::each_item(const Visitor& visitor) const {
    if (!node_.is_list() && !node_.is_null()) expected("a list");
    for (const YamlNode& item : node_.items()) {
        Field(key_, item, item.is_null() ? place_ : item, reading_).visit(visitor);
    }
}

void Field::one_or_each_item(const Visitor& visitor) const {
    if (node_.is_list()) return each_item(visitor);
    visit(visitor);
}

void Field::each_entry(const Visitor& visitor) const {
    if (!node_.is_map() && !node_.is_null()) expected("a map of 'name: value' entries");
    for (const YamlEntry& entry : node_.entries()) child(entry).visit(visitor);
}

void Field::each_definition(std::string_view kind, const Visitor& visitor) const {
    for (const YamlEntry& entry : node_.entries()) {
        if (!entry.is_implied) continue;
        std::vector<std::string> names;
        for (const YamlEntry& other : node_.entries()) {
            if (!other.is_implied) names.emplace_back(other.key.text());
        }
        reading_.is_whole = false;
        reading_.diagnostics.error(entry.key.position(),
                                   fmt::format("{} (to add it, write +{} in the path)",
                                               unknown_name(kind, entry.key.text(), names), entry.key.text()));
    }
    each_entry(visitor);
}

Source MapKeys::visit(const Field& map, const std::function<void(std::size_t, const Field&)>& read) const {
    if (!map.node().is_map() && !map.node().is_null()) {
        map.expected(fmt::format("a map of {} keys such as '{}: ...'", kind, keys.front().name));
    }
    Source source{map.position(), {}};
    source.keys.reserve(map.node().entries().size());
    const std::vector<const YamlEntry*> given = match(*this, map);
    for (std::size_t index = 0; index < keys.size(); ++index) {
        const bool is_required = keys[index].presence == Presence::required;
        const YamlEntry* entry = given[index];
        if (entry == nullptr && is_required) {
            map.reading().is_whole = false;
            map.reading().diagnostics.error(source.position,
                                            fmt::format("this {} has no '{}'; add that key", kind, keys[index].name));
        }
        if (entry == nullptr || (!is_required && entry->value.is_null() && entry->value.text().empty())) continue;
        source.keys.push_back({keys[index].name, entry->key.position()});
        map.child(*entry).visit([&](const Field& field) { read(index, field); });
    }
    return source;
}

}  // namespace lotflow
