#pragma once
#include <vector>

#include "model/io/yaml/field.hpp"
#include "model/scenario/scenario.hpp"

// The readers of a scenario's parts. Each kind of map has one table, and its keys are read in the order of that table,
// whatever their order in the file.
namespace lotflow {

[[nodiscard]] std::vector<Machine> read_machines(const Field& field);
[[nodiscard]] std::vector<Step> read_steps(const Field& field);
[[nodiscard]] std::vector<Job> read_job_list(const Field& field);
[[nodiscard]] std::vector<Release> read_releases(const Field& field);

[[nodiscard]] OptimizerSettings read_optimizer(const Field& field);

[[nodiscard]] std::vector<MapKeys> optimizer_keys();
[[nodiscard]] std::vector<MapKeys> machine_keys();
[[nodiscard]] std::vector<MapKeys> step_keys();
[[nodiscard]] std::vector<MapKeys> lot_keys();

/// Reads a map as one more of the items.
template <class Item>
Item& append(std::vector<Item>& items, const MapReader<Item>& reader, const Field& map) {
    Item& item = items.emplace_back();
    item.source = reader.read(map, item);
    return item;
}

/// Reads a map as an optional part.
template <class Part>
void read_part(std::optional<Part>& part, const MapReader<Part>& reader, const Field& map) {
    Part& value = part.emplace();
    value.source = reader.read(map, value);
}

/// Reads a value whose absence would itself be reported, so that one slip gives one message.
template <class Read, class... Arguments>
auto vital(const Field& field, Read read, Arguments... arguments) {
    try {
        return (field.*read)(arguments...);
    } catch (const ValueError&) {
        field.reading().is_whole = false;
        throw;
    }
}

}  // namespace lotflow
