#pragma once
#include <functional>
#include <string>
#include <string_view>

#include <pugixml.hpp>

#include "model/io/workbook/archive.hpp"

// The XML of a workbook. Some programs give its elements a prefix, so names are compared without one.
namespace lotflow::workbook {

[[nodiscard]] bool is_named(pugi::xml_node node, std::string_view name);
/// Null if there is none.
[[nodiscard]] pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

/// A small part as a whole. Throws InputError.
[[nodiscard]] pugi::xml_document read_document(Part part);

/// Goes through the long lists of a part, and holds only a few of their items in memory at a time.
class ItemReader {
public:
    explicit ItemReader(Part part) : part_(std::move(part)) {}

    /// Visits each `item` of the next element `list`, until `visit` returns false. Returns whether there is such an
    /// element. Throws InputError.
    bool each(std::string_view list, std::string_view item, const std::function<bool(pugi::xml_node)>& visit);

private:
    bool read_more();
    /// Drops all up to the end of the element's start tag, and returns that tag; nothing if there is none.
    std::string enter(std::string_view list);

    Part part_;
    std::string text_;
};

}  // namespace lotflow::workbook
