#pragma once
#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "model/io/importers/smt2020/table.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/each_reporting.hpp"
#include "model/scenario/scenario.hpp"

// A model of the SMT2020 testbed is a folder of AutoSched tables. docs/importing.md says what each column becomes.
namespace lotflow::smt2020 {

template <class Item>
using ByName = std::map<std::string, Item, std::less<>>;

/// What the tool file says of a machine, beyond what a Machine holds before the routes are known.
struct ToolGroup {
    std::size_t machine = 0;
    Row row;
    bool batches = false;
    bool cascades = false;
    bool has_min_runs = false;
    /// The setups that its steps need.
    std::set<std::string, std::less<>> families{};
};

/// The route of one or more parts.
struct PartRoute {
    std::string name;
    std::string file;
    /// Step names by step number.
    std::map<int, std::string> steps{};
};

/// The scenario so far, and what later tables refer to.
struct Model {
    std::filesystem::path folder;
    Diagnostics& diagnostics;
    Scenario scenario{};
    ByName<ToolGroup> groups{};
    ByName<PartRoute> routes{};
    ByName<const PartRoute*> parts{};

    /// See read_table.
    [[nodiscard]] std::vector<Row> table(const std::string& file, Names columns) const {
        return read_table(find_file(folder, file), columns, diagnostics);
    }
};

// In the order in which they must be called. Each throws InputError.
void add_tools(Model& model);
void add_stops(Model& model);
void add_routes(Model& model);
void add_setups(Model& model);

/// The item that a cell names.
template <class Items>
auto& named(Items& items, const Row& row, std::string_view column, std::string_view kind) {
    const auto found = items.find(row.text(column));
    if (found != items.end()) return found->second;
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) names.push_back(item.first);
    row.refuse(column, unknown_name(kind, row.text(column), names));
}

/// Adds an item under the name in a cell.
template <class Item>
Item& define(ByName<Item>& items, const Row& row, std::string_view column, Item item) {
    const auto [entry, is_new] = items.try_emplace(row.text(column), std::move(item));
    if (!is_new) row.refuse(column, "an earlier row has this name too; keep one");
    return entry->second;
}

}  // namespace lotflow::smt2020
