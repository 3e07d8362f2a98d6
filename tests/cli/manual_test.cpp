#include <sstream>

#include <catch2/catch.hpp>

#include "workspace.hpp"

namespace lotflow::testing {
namespace {

struct CodeBlock {
    std::string language;
    std::string text;
};

std::vector<CodeBlock> code_blocks(const std::string& markdown) {
    std::vector<CodeBlock> blocks;
    std::istringstream lines(markdown);
    bool inside = false;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) {
            inside = !inside;
            if (inside) blocks.push_back({line.substr(3), ""});
        } else if (inside) {
            blocks.back().text += line + '\n';
        }
    }
    return blocks;
}

TEST_CASE_METHOD(Workspace, "the tutorial's commands run, and print what it shows", "[manual]") {
    std::string printed;
    for (const CodeBlock& block : code_blocks(read(LOTFLOW_SOURCE_DIR "/docs/tutorial.md"))) {
        if (block.language == "yaml") write("fab.yaml", block.text);
        if (block.language == "csv") write("lots.csv", block.text);
        if (block.language == "sh") printed = output("set -e\n" + block.text);
        if (block.language == "text") CHECK_THAT(printed, Catch::Matchers::Contains(block.text));
    }
    CHECK_FALSE(read("schedule/operations.csv").empty());
}

}  // namespace
}  // namespace lotflow::testing
