#include "tests/cli/workspace.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lotflow::testing {

namespace fs = std::filesystem;

Workspace::Workspace() {
    std::string name = (fs::temp_directory_path() / "lotflow-test-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    folder_ = name;
    fs::copy(LOTFLOW_SOURCE_DIR "/scenarios", folder_ / "scenarios", fs::copy_options::recursive);
    fs::create_directory(folder_ / ".bin");
    fs::create_symlink(LOTFLOW_PROGRAM, folder_ / ".bin/lotflow");
    write("fab.yaml", kThreeJobs);
}

Workspace::~Workspace() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

Finished Workspace::shell(const std::string& command) const {
    const std::string script =
        fmt::format("cd '{}' && PATH=\"$PWD/.bin:$PATH\" && (\n{}\n) >.out 2>.err", folder_.string(), command);
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

std::string Workspace::output(const std::string& command) const {
    const Finished finished = shell(command);
    INFO(command << "\n" << finished.err);
    REQUIRE(finished.status == 0);
    return finished.out;
}

std::string Workspace::refusal(const std::string& command) const {
    const Finished finished = shell(command);
    INFO(command << "\n" << finished.err);
    CHECK(finished.status == 2);
    CHECK(finished.out.empty());
    return finished.err;
}

void Workspace::write(const std::string& name, const std::string& contents) const {
    std::ofstream(folder_ / name, std::ios::binary) << contents;
}

std::string Workspace::read(const std::string& name) const {
    std::ostringstream contents;
    contents << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
    return contents.str();
}

}  // namespace lotflow::testing
