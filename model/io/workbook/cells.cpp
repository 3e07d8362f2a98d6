#include "model/io/workbook/cells.hpp"

#include <charconv>
#include <cmath>
#include <map>
#include <optional>

#include <fmt/format.h>

#include "model/io/text/scanning.hpp"
#include "model/io/text/text_file.hpp"
#include "model/io/workbook/xml.hpp"
#include "model/scenario/limits.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::workbook {
namespace {

template <class Number, class... Base>
std::optional<Number> number_in(std::string_view text, Base... base) {
    Number value{};
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size()) return std::nullopt;
    return value;
}

/// XML cannot hold control characters, so they are written as _x000D_; and an underscore before such a text as _x005F_.
std::string unescaped(std::string text) {
    constexpr std::size_t kLength = 7;
    constexpr int kHexadecimal = 16;
    if (text.find("_x00") == std::string::npos) return text;
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        const bool may_be_escape = rest.starts_with("_x00") && rest.size() >= kLength && rest[kLength - 1] == '_';
        const auto code = may_be_escape ? number_in<std::uint8_t>(rest.substr(4, 2), kHexadecimal) : std::nullopt;
        const bool is_escape = code && *code < 0x80;
        plain += is_escape ? static_cast<char>(*code) : rest.front();
        rest.remove_prefix(is_escape ? kLength : 1);
    }
    return plain;
}

/// Of a plain text, or of its runs in several fonts. A guide to its pronunciation is no part of it.
std::string text_of(pugi::xml_node holder) {
    std::string text;
    for (const pugi::xml_node child : holder.children()) {
        if (is_named(child, "t")) text += child.child_value();
        if (is_named(child, "r")) text += child_named(child, "t").child_value();
    }
    return unescaped(std::move(text));
}

TableCell fault(std::string cause) { return {std::move(cause), 0, TableCell::Kind::fault}; }

TableCell text_cell(std::string text) {
    if (!tidy_text(text)) return fault("the cell holds a control character, or is not valid text");
    if (const std::string_view trimmed = trim(text); trimmed.size() < text.size()) return {std::string(trimmed)};
    return {std::move(text)};
}

struct Reference {
    std::uint32_t row = 0;
    std::uint32_t column = 0;
};

/// Such as "C3".
std::optional<Reference> reference_in(std::string_view text) {
    const std::string_view letters = scanning::take_while(text, scanning::is_letter);
    const auto row = number_in<std::uint32_t>(text);
    if (letters.empty() || letters.size() > 3 || !row || *row == 0) return std::nullopt;
    std::uint32_t column = 0;
    for (const char letter : letters) column = column * 26 + static_cast<std::uint32_t>(letter) % 32;
    return Reference{*row, column};
}

class CellReader {
public:
    CellReader(const Common& common, Sheet& sheet) : common_(common), sheet_(sheet) {}

    /// Whether the row has a value. Rows and cells that do not state their place follow the ones before.
    bool read_row(pugi::xml_node row) {
        at_ = {row.attribute("r").as_uint(at_.row + 1), 0};
        bool has_value = false;
        for (const pugi::xml_node node : row.children()) {
            if (!is_named(node, "c")) continue;
            const pugi::xml_attribute stated = node.attribute("r");
            const auto place = stated.empty() ? Reference{at_.row, at_.column + 1} : reference_in(stated.value());
            if (!place || place->row == 0 || place->column > limits::kCsvColumns)
                refuse_damaged(sheet_.position(), "a cell has no valid place");
            at_ = *place;
            const TableCell cell = value_of(node);
            has_value |= !cell.text.empty();
            sheet_.add(at_.row, at_.column, cell);
        }
        if (has_value && row.attribute("hidden").as_bool()) sheet_.note_hidden_row();
        return has_value;
    }

private:
    [[nodiscard]] TableCell value_of(pugi::xml_node cell) const {
        const std::string_view type = cell.attribute("t").value();
        if (type == "inlineStr") return text_cell(text_of(child_named(cell, "is")));
        const pugi::xml_node stored = child_named(cell, "v");
        const std::string_view value = stored.child_value();
        if (type == "str" && !stored.empty()) return text_cell(unescaped(std::string(value)));
        if (value.empty()) {
            if (child_named(cell, "f").empty()) return {};
            return fault("its formula has no stored value; open the workbook in a spreadsheet program, and save it");
        }
        if (type == "s") return shared_text(trim(value));
        if (type == "b") return {value == "0" ? "FALSE" : "TRUE"};
        if (type == "d") return text_cell(std::string(value));
        if (type == "e")
            return fault(fmt::format("the cell holds the error {}", in_quotes(is_utf8(value) ? value : "#")));
        return number(trim(value), cell.attribute("s").as_uint());
    }

    [[nodiscard]] TableCell shared_text(std::string_view number) const {
        const auto index = number_in<std::size_t>(number);
        if (!index || *index >= common_.texts.size()) refuse_damaged(sheet_.position(), "a cell's text is missing");
        return text_cell(common_.texts[*index]);
    }

    [[nodiscard]] TableCell number(std::string_view text, unsigned style) const {
        const auto value = number_in<double>(text);
        if (!value || !std::isfinite(*value)) return fault("the cell's number is not a finite one");
        if (style >= common_.formats.size()) return NumberFormat().cell_of(*value, common_.day_zero);
        TableCell cell = common_.formats[style].cell_of(*value, common_.day_zero);
        // The format may have added text of its own.
        return cell.kind == TableCell::Kind::text ? text_cell(std::move(cell.text)) : cell;
    }

    const Common& common_;
    Sheet& sheet_;
    Reference at_;
};

std::vector<Sheet::Merge> read_merges(ItemReader& items) {
    std::vector<Sheet::Merge> merges;
    items.each("mergeCells", "mergeCell", [&](pugi::xml_node merge) {
        const std::string_view range = merge.attribute("ref").value();
        const auto first = reference_in(range.substr(0, range.find(':')));
        const auto last = reference_in(range.substr(range.find(':') + 1));
        if (first && last && first->row < last->row) merges.push_back({first->row, first->column, last->row});
        return true;
    });
    return merges;
}

}  // namespace

std::vector<std::string> read_shared_texts(Part part) {
    const Position file = part.archive();
    std::vector<std::string> texts;
    ItemReader(std::move(part)).each("sst", "si", [&](pugi::xml_node item) {
        if (std::ssize(texts) == limits::kJobs) refuse_damaged(file, "it has more texts than it can use");
        texts.push_back(text_of(item));
        return true;
    });
    return texts;
}

std::vector<NumberFormat> read_formats(Part styles) {
    const pugi::xml_document document = read_document(std::move(styles));
    std::map<unsigned, NumberFormat> own;
    for (const pugi::xml_node format : child_named(document.document_element(), "numFmts").children())
        own[format.attribute("numFmtId").as_uint()] = NumberFormat::of_code(format.attribute("formatCode").value());
    std::vector<NumberFormat> formats;
    for (const pugi::xml_node style : child_named(document.document_element(), "cellXfs").children()) {
        if (!is_named(style, "xf")) continue;
        const unsigned id = style.attribute("numFmtId").as_uint();
        formats.push_back(own.contains(id) ? own.at(id) : NumberFormat::built_in(id));
    }
    return formats;
}

void read_cells(Part part, const Common& common, std::size_t most_rows, Sheet& sheet) {
    ItemReader items(std::move(part));
    CellReader reader(common, sheet);
    const auto read_row = [&](pugi::xml_node row) { return !reader.read_row(row) || --most_rows > 0; };
    if (!items.each("sheetData", "row", read_row)) refuse_damaged(sheet.position(), "the sheet has no cells");
    sheet.sort();
    if (most_rows > 0) sheet.fill(read_merges(items));
}

}  // namespace lotflow::workbook
