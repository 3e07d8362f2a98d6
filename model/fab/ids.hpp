#pragma once
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

// Each kind of index is a type of its own, so that a table cannot be read with the wrong one.
namespace lotflow {

enum class MachineId : std::uint32_t {};
/// Counts through the tools of all machines.
enum class ToolId : std::uint32_t {};
/// Counts through the families of the machines that have setups.
enum class FamilyId : std::uint32_t {};
/// Counts through the locations that the transport table names.
enum class LocationId : std::uint32_t {};
enum class LaneId : std::uint32_t {};

template <class Id>
inline constexpr Id kNo{std::numeric_limits<std::uint32_t>::max()};

template <class Id>
[[nodiscard]] constexpr std::uint32_t index_of(Id id) {
    return static_cast<std::uint32_t>(id);
}

template <class Id>
[[nodiscard]] constexpr Id id_at(std::size_t index) {
    return static_cast<Id>(index);
}

template <class Id>
[[nodiscard]] constexpr Id after(Id id, std::uint32_t distance = 1) {
    return static_cast<Id>(index_of(id) + distance);
}

/// The ids from `first` up to, but without, `stop`.
template <class Id>
struct Range {
    struct Iterator {
        Id id;
        Id operator*() const { return id; }
        void operator++() { id = after(id); }
        bool operator==(const Iterator&) const = default;
    };

    Id first{};
    Id stop{};

    [[nodiscard]] Iterator begin() const { return {first}; }
    [[nodiscard]] Iterator end() const { return {stop}; }
    [[nodiscard]] bool empty() const { return first == stop; }
    [[nodiscard]] std::uint32_t size() const { return index_of(stop) - index_of(first); }
    [[nodiscard]] std::uint32_t offset_of(Id id) const { return index_of(id) - index_of(first); }
    [[nodiscard]] Id operator[](std::uint32_t offset) const { return after(first, offset); }
};

/// A vector indexed by one kind of id.
template <class Id, class Row>
class Table : public std::vector<Row> {
public:
    using std::vector<Row>::vector;

    [[nodiscard]] Row& operator[](Id id) { return std::vector<Row>::operator[](index_of(id)); }
    [[nodiscard]] const Row& operator[](Id id) const { return std::vector<Row>::operator[](index_of(id)); }
    [[nodiscard]] Id next_id() const { return id_at<Id>(this->size()); }
    [[nodiscard]] Range<Id> ids() const { return {Id{}, next_id()}; }
};

}  // namespace lotflow
