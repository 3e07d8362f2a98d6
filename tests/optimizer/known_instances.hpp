#pragma once
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "lotflow/model/importers/import.hpp"

// Public instances under $LOTFLOW_SHARED/data. Each list is empty where that folder is absent.
namespace lotflow::testing {

struct KnownInstance {
    std::string format;
    std::filesystem::path file;
    int number = 1;
    double best_known = 0;

    [[nodiscard]] Scenario import() const { return import_scenario(format, file, number); }
};

/// Calls `visit(folder, fields)` for each row of a family's best-known.csv.
template <class Visitor>
void visit_best_known(const std::string& family, Visitor visit) {
    const char* shared = std::getenv("LOTFLOW_SHARED");
    if (shared == nullptr) return;
    const auto folder = std::filesystem::path(shared) / "data" / family;
    std::ifstream table(folder / "best-known.csv");
    std::string line;
    std::getline(table, line);
    while (std::getline(table, line)) {
        std::replace(line.begin(), line.end(), ',', ' ');
        std::istringstream fields(line);
        visit(folder, fields);
    }
}

/// All values but that of instance 19 are proven optima.
inline std::vector<KnownInstance> wt40_instances() {
    std::vector<KnownInstance> instances;
    visit_best_known("smtwt", [&](const std::filesystem::path& folder, std::istream& fields) {
        std::string set;
        int number = 0;
        double value = 0;
        if (fields >> set >> number >> value && set == "wt40") {
            instances.push_back({"orlib-wt", folder / "wt40.txt", number, value});
        }
    });
    return instances;
}

/// ta001 to ta010. All values are proven optima.
inline std::vector<KnownInstance> taillard_20_by_5_instances() {
    std::vector<KnownInstance> instances;
    visit_best_known("flowshop", [&](const std::filesystem::path& folder, std::istream& fields) {
        std::string name;
        int jobs = 0;
        int machines = 0;
        double value = 0;
        if (fields >> name >> jobs >> machines >> value && jobs == 20 && machines == 5) {
            instances.push_back({"taillard", folder / (name + ".txt"), 1, value});
        }
    });
    return instances;
}

}  // namespace lotflow::testing
