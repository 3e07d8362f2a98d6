#include "model/io/workbook/xml.hpp"

#include <fmt/format.h>

#include "model/scenario/input_error.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow::workbook {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
/// A space by itself is text: it may be one run of a cell.
constexpr unsigned kParseOptions = pugi::parse_default | pugi::parse_ws_pcdata_single;
constexpr std::string_view kAfterName = " \t\r\n/>";

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

void limit_piece(const std::string& text, const Position& file) {
    if (text.size() <= std::size_t{limits::kWorkbookPieceMegabytes} << 20U) return;
    throw InputError(file, fmt::format("a row, a text or the styles of this workbook take more than the limit of {} MB",
                                       limits::kWorkbookPieceMegabytes));
}

std::string_view name_of_tag(std::string_view tag) { return tag.substr(1, tag.find_first_of(kAfterName, 1) - 1); }

/// Where the last start tag begins that opens with `opening`, such as "<row".
std::size_t last_start(std::string_view text, std::string_view opening) {
    for (std::size_t at = text.rfind(opening); at != kNowhere && at > 0; at = text.rfind(opening, at - 1)) {
        if (text.find_first_of(kAfterName, at + opening.size()) == at + opening.size()) return at;
    }
    return 0;
}

}  // namespace

bool is_named(pugi::xml_node node, std::string_view name) { return without_prefix(node.name()) == name; }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([name](pugi::xml_node child) { return is_named(child, name); });
}

pugi::xml_document read_document(Part part) {
    std::string text;
    while (part.read_more(text)) limit_piece(text, part.archive());
    pugi::xml_document document;
    if (!document.load_buffer(text.data(), text.size(), kParseOptions)) refuse_damaged(part.archive(), "it is not XML");
    return document;
}

bool ItemReader::read_more() {
    limit_piece(text_, part_.archive());
    return part_.read_more(text_);
}

std::string ItemReader::enter(std::string_view list) {
    do {
        std::size_t open = text_.find('<');
        for (std::size_t close = 0; open != kNowhere && (close = text_.find('>', open)) != kNowhere;
             open = text_.find('<', close)) {
            const std::string_view tag = std::string_view(text_).substr(open, close + 1 - open);
            if (without_prefix(name_of_tag(tag)) != list) continue;
            std::string found(tag);
            text_.erase(0, close + 1);
            return found;
        }
        text_.erase(0, open);
    } while (read_more());
    return "";
}

bool ItemReader::each(std::string_view list, std::string_view item, const std::function<bool(pugi::xml_node)>& visit) {
    const std::string tag = enter(list);
    if (tag.empty() || tag.ends_with("/>")) return !tag.empty();
    const std::string_view name = name_of_tag(tag);
    const std::string opening = fmt::format("<{}{}", name.substr(0, name.size() - list.size()), item);
    const std::string closing = fmt::format("</{}", name);

    pugi::xml_document items;
    while (true) {
        const std::size_t end = text_.find(closing);
        const std::size_t whole = end != kNowhere ? end : last_start(text_, opening);
        if (!items.load_buffer_inplace(text_.data(), whole, kParseOptions | pugi::parse_fragment, pugi::encoding_utf8))
            refuse_damaged(part_.archive(), "it is not XML");
        for (const pugi::xml_node node : items.children()) {
            if (is_named(node, item) && !visit(node)) return true;
        }
        text_.erase(0, whole);
        if (end != kNowhere) return true;
        if (!read_more()) refuse_damaged(part_.archive(), "a list in it does not end");
    }
}

}  // namespace lotflow::workbook
