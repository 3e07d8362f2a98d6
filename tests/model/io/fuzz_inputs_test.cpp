// Replays the fuzzer's stored inputs, without the fuzzer.
#include <iterator>

#include "tests/fuzz/targets.hpp"
#include "tests/model/io/inputs.hpp"

namespace {

/// Passes on each file of FOLDER/TARGET with its target, and returns how many there were.
int replay(const std::string& folder, void (*check)(const lotflow::fuzz::Target&, const std::string& bytes)) {
    int count = 0;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(LOTFLOW_SOURCE_DIR "/tests/fuzz/" + folder)) {
        if (!entry.is_regular_file()) continue;
        CAPTURE(entry.path());
        std::ifstream file(entry.path(), std::ios::binary);
        check(lotflow::fuzz::targets().at(entry.path().parent_path().filename().string()),
              {std::istreambuf_iterator(file), {}});
        ++count;
    }
    return count;
}

}  // namespace

TEST_CASE("the fuzzer's seeds are accepted, so that it starts deep inside each reader", "[fuzz]") {
    replay("seeds", [](const auto& target, const std::string& bytes) { CHECK(target(bytes)); });
    for (const auto& target : lotflow::fuzz::targets()) {
        CHECK_FALSE(std::filesystem::is_empty(LOTFLOW_SOURCE_DIR "/tests/fuzz/seeds/" + target.first));
    }
}
