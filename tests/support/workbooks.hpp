#pragma once
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

#include <zip.h>

namespace lotflow::testing {

using ZipParts = std::map<std::string, std::string>;

enum class Packing : std::uint8_t { deflated, stored };

inline std::string zip_of(const ZipParts& parts, Packing packing = Packing::deflated) {
    zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, text] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
        const zip_int32_t method = packing == Packing::deflated ? ZIP_CM_DEFLATE : ZIP_CM_STORE;
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), method, 1);
    }
    zip_stat_t whole;
    if (zip_close(archive) != 0 || zip_source_stat(memory, &whole) != 0) throw std::runtime_error("cannot zip");
    std::string bytes(whole.size, '\0');
    zip_source_open(memory);
    zip_source_read(memory, bytes.data(), bytes.size());
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

/// The parts of a workbook with the sheets One and Two, of which only the first is filled. Style 1 is a date.
inline ZipParts workbook_parts(std::string_view rows) {
    return {
        {"xl/workbook.xml",
         R"(<workbook><sheets><sheet name="One" r:id="a"/><sheet name="Two" r:id="b"/></sheets></workbook>)"},
        {"xl/_rels/workbook.xml.rels", R"(<Relationships>
<Relationship Id="a" Type="/worksheet" Target="one.xml"/><Relationship Id="b" Type="/worksheet" Target="/xl/two.xml"/>
<Relationship Id="c" Type="/sharedStrings" Target="texts.xml"/><Relationship Id="d" Type="/styles" Target="styles.xml"/>
</Relationships>)"},
        {"xl/one.xml", "<worksheet><sheetData>" + std::string(rows) + "</sheetData></worksheet>"},
        {"xl/two.xml", "<worksheet><sheetData/></worksheet>"},
        {"xl/styles.xml", R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>)"},
    };
}

inline std::string text_cells(std::initializer_list<std::string_view> texts) {
    std::string cells;
    for (const std::string_view text : texts)
        cells.append("<c t='inlineStr'><is><t>").append(text).append("</t></is></c>");
    return cells;
}

}  // namespace lotflow::testing
