#include <fstream>
#include <sstream>

#include <catch2/catch.hpp>

#include "model/rules/built_in.hpp"

namespace lotflow::test {
namespace {

std::string source_text(const std::string& path) {
    std::ifstream file(LOTFLOW_SOURCE_DIR "/" + path);
    REQUIRE(file);
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

TEST_CASE("the manual has a row for every rule and policy, with its parameters", "[manual]") {
    const std::string manual = source_text("docs/rules.md");
    const auto check_row = [&](const auto& type) {
        CAPTURE(type.name);
        const std::size_t begin = manual.find("\n| `" + type.name + "`");
        REQUIRE(begin != std::string::npos);
        const std::string row = manual.substr(begin, manual.find('\n', begin + 1) - begin);
        for (const ParameterType& parameter : type.parameters) {
            std::ostringstream entry;
            entry << '`' << parameter.name << ": " << parameter.default_value << '`';
            CHECK_THAT(row, Catch::Matchers::Contains(entry.str()));
        }
    };
    for (const RuleType& type : built_in_rules()) check_row(type);
    for (const BatchPolicyType& type : built_in_batch_policies()) check_row(type);
}

}  // namespace
}  // namespace lotflow::test
