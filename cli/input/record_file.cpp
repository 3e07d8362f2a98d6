#include "cli/input/record_file.hpp"

#include <nlohmann/json.hpp>

#include "cli/input/solution_file.hpp"
#include "model/io/text/text_file.hpp"

namespace lotflow::cli {

RunRecord read_record(const std::filesystem::path& file) {
    const TextFile text = read_text(file);
    try {
        const auto document = nlohmann::ordered_json::parse(text.text);
        check_result_format(document.at("format").get<std::uint64_t>(), text.position);
        const auto text_at = [&](const char* key) { return document.at(key).get<std::string>(); };
        RunRecord record{.version = text_at("version"),
                         .command = document.at("command").get<std::vector<std::string>>(),
                         .seed = document.at("seed").get<std::uint64_t>(),
                         .input = text_at("input")};
        if (document.contains("files")) record.files = document.at("files").get<std::vector<std::string>>();
        if (document.contains("solution")) record.solution = text_at("solution");
        if (document.contains("fingerprint")) record.fingerprint = text_at("fingerprint");
        if (document.contains("stopped_by"))
            record.early_end = {document.at("stopped_after").get<std::uint64_t>(),
                                text_at("stopped_by") == "interrupt"};
        return record;
    } catch (const nlohmann::json::exception& error) {
        const std::string cause = error.what();
        throw InputError(text.position, "this is not a whole record of a run:" + cause.substr(cause.find(']') + 1));
    }
}

}  // namespace lotflow::cli
