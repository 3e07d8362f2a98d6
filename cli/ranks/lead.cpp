#include "cli/ranks/lead.hpp"

#include <stdexcept>

#include <fmt/format.h>

#include "cli/command_line.hpp"
#include "cli/output/console.hpp"
#include "cli/output/terminal_text.hpp"
#include "optimizer/execution/cluster/packing.hpp"

namespace lotflow::cli {
namespace {

Lead* lead_of_process = nullptr;

std::string packed_briefing(const std::string& assignment, const KeptFiles::Contents& files) {
    std::vector<std::string> texts;
    std::vector<std::string> found;
    texts.reserve(files.bytes.size());
    found.reserve(files.found.size());
    for (const auto& [path, bytes] : files.bytes) texts.push_back(pack(path, bytes));
    for (const auto& [written, path] : files.found) found.push_back(pack(written, path));
    return pack(version(), assignment, texts, found);
}

}  // namespace

Briefing Briefing::unpacked(std::string_view bytes) {
    std::string lead_version;
    bytes = unpack(bytes, lead_version);
    if (lead_version != version())
        throw std::runtime_error(fmt::format("it has lotflow {}, and rank 0 has {}", version(), lead_version));

    Briefing briefing;
    std::vector<std::string> texts;
    std::vector<std::string> found;
    unpack(bytes, briefing.assignment, texts, found);
    std::string path;
    for (const std::string& entry : texts) {
        std::string text;
        unpack(entry, path, text);
        briefing.files.bytes[path] = std::move(text);
    }
    for (const std::string& entry : found) {
        const std::string_view rest = unpack(entry, path);
        unpack(rest, briefing.files.found[path]);
    }
    return briefing;
}

Lead::Lead(Network& network) : cluster_(network) { lead_of_process = this; }

Lead::~Lead() { lead_of_process = nullptr; }

Lead* Lead::of_process() { return lead_of_process; }

Cluster& Lead::assign(std::string assignment, unsigned threads, const char* piece) {
    piece_ = piece;
    auto describe = [this, assignment = std::move(assignment)] {
        print_message(fmt::format("Sharing the work among {} ranks, with {} threads in all.", cluster_.rank_count(),
                                  cluster_.thread_count()));
        return packed_briefing(assignment, files_.contents());
    };
    cluster_.assign(std::move(describe), threads);
    return cluster_;
}

void Lead::sum_up() const {
    if (piece_ != nullptr)
        print_message(fmt::format("The other ranks did {}.", counted(cluster_.answered_elsewhere(), piece_)));
}

}  // namespace lotflow::cli
