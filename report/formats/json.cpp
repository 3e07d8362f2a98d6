#include "report/formats/json.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "report/formats/cell.hpp"

namespace lotflow::report {
namespace {

std::string json_string(std::string_view text) {
    const auto is_plain = [](unsigned char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
    if (std::ranges::all_of(text, is_plain)) return '"' + std::string(text) + '"';
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// The items, each shown by `show`, between `open` and `close`.
template <class Items, class Show>
std::string joined(const char* open, const Items& items, Show show, const char* separator, const char* close) {
    std::string text = open;
    for (const auto& item : items) {
        if (&item != &items.front()) text += separator;
        text += show(item);
    }
    return text += close;
}

}  // namespace

Json Json::value(const Cell& cell, TimeUnit unit) {
    if (cell.text() != nullptr) return Json(json_string(*cell.text()));
    std::string digits = exact_digits(cell, unit);
    const bool finite = digits.find_first_of("0123456789") != std::string::npos;
    return Json(finite ? std::move(digits) : "null");
}

Json Json::texts(const std::vector<std::string>& texts) { return Json(joined("[", texts, json_string, ", ", "]")); }

Json Json::values(const std::vector<Cell>& cells) {
    return Json(joined(
        "[", cells, [](const Cell& cell) { return value(cell).text_; }, ", ", "]"));
}

Json Json::row(const std::vector<Json>& items) {
    const auto show = [](const Json& item) { return std::string_view(item.text_); };
    return Json(joined("[", items, show, ", ", "]"));
}

Json Json::list(const std::vector<Json>& items) {
    if (items.empty()) return Json("[]");
    const auto show = [](const Json& item) { return std::string_view(item.text_); };
    return Json(joined("[\n    ", items, show, ",\n    ", "\n  ]"));
}

Json Json::object(const std::vector<Member>& members) {
    const auto show = [](const Member& member) { return json_string(member.name) + ": " + member.value.text_; };
    return Json(joined("{", members, show, ", ", "}"));
}

std::vector<Json::Member> Json::members(const Table& table, std::size_t row) {
    std::vector<Member> all;
    all.reserve(table.columns.size());
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        all.push_back({table.columns[column], value(table.rows[row][column], table.unit)});
    }
    return all;
}

Json Json::records(const Table& table) {
    std::vector<Json> objects;
    objects.reserve(table.rows.size());
    for (std::size_t row = 0; row < table.rows.size(); ++row) objects.push_back(object(members(table, row)));
    return list(objects);
}

std::string Json::document(const std::vector<Member>& members) {
    std::string text = fmt::format("{{\n  \"format\": {}", kResultFormat);
    for (const Member& member : members)
        text.append(",\n  " + json_string(member.name) + ": ").append(member.value.text_);
    return text += "\n}\n";
}

}  // namespace lotflow::report
