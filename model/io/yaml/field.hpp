#pragma once
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/distribution.hpp"
#include "model/io/text/instants.hpp"
#include "model/io/text/scalars.hpp"
#include "model/io/yaml/node.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow {

/// What all fields of one document share while it is read.
struct Reading {
    Diagnostics& diagnostics;
    /// Of durations that are bare numbers.
    TimeUnit unit = TimeUnit::hours;
    /// False once a name or a whole part could not be read. Checks across parts would then only report echoes of that.
    bool is_whole = true;
    InstantReader instants{diagnostics, {}, nullptr};
};

/// A YAML value with the key that it stands under.
///
/// The conversions throw ValueError. The functions that visit fields report it at the field's place and go on with the
/// next, so that a reader is written as if all were well, and still reports every fault of a file.
class Field {
public:
    using Visitor = std::function<void(const Field&)>;

    /// The root of a document; `key` says what it is.
    Field(std::string_view key, const YamlNode& node, Reading& reading) : Field(key, node, node, reading) {}

    /// An item of a list has the key of the list.
    [[nodiscard]] std::string_view key() const { return key_; }
    [[nodiscard]] const YamlNode& node() const { return node_; }
    [[nodiscard]] Position position() const { return place_.position(); }
    [[nodiscard]] Reading& reading() const { return reading_; }

    /// As typed, even where it looks like a number or a boolean.
    [[nodiscard]] std::string name() const;
    [[nodiscard]] double number() const { return parse_number(scalar("a number")); }
    [[nodiscard]] double share() const { return parse_share(scalar("a share such as 0.2 or 20%")); }
    [[nodiscard]] int integer() const { return parse_int(scalar("a whole number")); }
    [[nodiscard]] std::int64_t large_integer() const { return parse_integer(scalar("a whole number")); }
    [[nodiscard]] bool boolean() const { return parse_boolean(scalar("true or false")); }
    [[nodiscard]] Time duration() const { return parse_duration(scalar("a duration"), reading_.unit); }
    [[nodiscard]] Time signed_duration() const { return parse_signed_duration(scalar("a duration"), reading_.unit); }
    /// A date, a time of day, or a duration from time 0.
    [[nodiscard]] Time instant(IfEarly if_early = IfEarly::refuse) const {
        return reading_.instants.instant(scalar("a duration or a date"), reading_.unit, if_early, position());
    }
    /// Whether it is a date or a time of day.
    [[nodiscard]] bool reads_the_clock() const;
    /// A list of exactly `count` values, which `form` shows to the user.
    [[nodiscard]] std::vector<Field> items(std::size_t count, std::string_view form) const;
    /// A duration in a place where it may be left to chance.
    [[nodiscard]] Distribution distribution() const;
    /// The same for an instant.
    [[nodiscard]] Distribution random_instant() const;

    /// `names` are in the order of the enumeration.
    template <class Enumeration>
    [[nodiscard]] Enumeration one_of(std::span<const std::string_view> names) const {
        return static_cast<Enumeration>(index_among(names));
    }

    /// Visits this field itself.
    void visit(const Visitor& visitor) const;
    /// Visits the items of a list.
    void each_item(const Visitor& visitor) const;
    /// Visits the items of a list, or else the field as the only one.
    void one_or_each_item(const Visitor& visitor) const;
    /// Visits the entries of a map with any keys.
    void each_entry(const Visitor& visitor) const;
    /// Visits the entries of a map whose keys define names. A setting cannot add one by misspelling its path.
    void each_definition(std::string_view kind, const Visitor& visitor) const;

    [[nodiscard]] Field child(const YamlEntry& entry) const {
        return {entry.key.text(), entry.value, entry.key, reading_};
    }

    /// Throws InputError for a list or map with more of `what`, before they take up memory.
    void limit_size(std::int64_t most, std::string_view what) const;
    /// Gives up on a field of the wrong shape.
    [[noreturn]] void expected(std::string_view what) const;

private:
    Field(std::string_view key, const YamlNode& node, const YamlNode& place, Reading& reading)
        : key_(key), node_(node), place_(place), reading_(reading) {}

    [[nodiscard]] std::string_view scalar(std::string_view what) const;
    [[nodiscard]] std::size_t index_among(std::span<const std::string_view> names) const;

    std::string_view key_;
    YamlNode node_;
    /// The key where there is one: an alias or an empty value has no useful place of its own.
    YamlNode place_;
    Reading& reading_;
};

enum class Presence : std::uint8_t { optional, required };

/// The keys that one kind of map accepts.
struct MapKeys {
    struct Key {
        /// A string literal.
        std::string_view name;
        Presence presence;
    };

    std::string_view kind;
    std::vector<Key> keys;

    /// Calls `read` with the index of each key that the map has, in the order of `keys`, and reports missing and
    /// unknown ones. An optional key with no value counts as absent.
    Source visit(const Field& map, const std::function<void(std::size_t, const Field&)>& read) const;
};

/// Reads one kind of map into a Target, by a table that has one row for each key.
template <class Target>
class MapReader {
public:
    struct Row {
        std::string_view name;
        void (*read)(const Field&, Target&);
        Presence presence = Presence::optional;
    };

    MapReader(std::string_view kind, std::initializer_list<Row> rows) : rows_(rows), keys_{kind, {}} {
        for (const Row& row : rows) keys_.keys.push_back({row.name, row.presence});
    }

    [[nodiscard]] const MapKeys& keys() const { return keys_; }

    /// Returns where the map and its keys were written.
    Source read(const Field& map, Target& target) const {
        return keys_.visit(map, [&](std::size_t index, const Field& field) { rows_[index].read(field, target); });
    }

private:
    std::vector<Row> rows_;
    MapKeys keys_;
};

}  // namespace lotflow
