#pragma once
#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "model/io/importers/import.hpp"
#include "tests/support/shared_data.hpp"

// Public instances under $LOTFLOW_SHARED/data. Each list is empty where that folder is absent.
namespace lotflow::testing {

struct KnownInstance {
    std::string format;
    std::filesystem::path file;
    int number = 1;
    double best_known = 0;
    bool is_proven = true;

    [[nodiscard]] Scenario import() const { return import_scenario(format, file, number); }
};

/// Calls `visit(folder, fields)` for each row of a family's best-known.csv.
template <class Visitor>
void visit_best_known(const std::string& family, Visitor visit) {
    const auto found = shared_data(family);
    if (!found) return;
    const std::filesystem::path& folder = *found;
    std::ifstream table(folder / "best-known.csv");
    std::string line;
    std::getline(table, line);
    while (std::getline(table, line)) {
        std::replace(line.begin(), line.end(), ',', ' ');
        std::istringstream fields(line);
        visit(folder, fields);
    }
}

/// The set "wt40" or "wt50".
inline std::vector<KnownInstance> tardiness_instances(const std::string& wanted) {
    const auto open = wanted == "wt40" ? std::vector{19} : std::vector{11, 12, 14, 19, 36, 44, 66, 87, 88, 111};
    std::vector<KnownInstance> instances;
    visit_best_known("smtwt", [&](const std::filesystem::path& folder, std::istream& fields) {
        std::string set;
        int number = 0;
        double value = 0;
        if (fields >> set >> number >> value && set == wanted) {
            const bool is_proven = std::find(open.begin(), open.end(), number) == open.end();
            instances.push_back({"orlib-wt", folder / (set + ".txt"), number, value, is_proven});
        }
    });
    return instances;
}

/// The shops of a family whose name starts with `wanted`, or whose size it is: "20x5" for 20 jobs on 5 machines.
inline std::vector<KnownInstance> shops(const std::string& family, const std::string& format,
                                        const std::string& extension, const std::string& wanted) {
    std::vector<KnownInstance> instances;
    visit_best_known(family, [&](const std::filesystem::path& folder, std::istream& fields) {
        std::string name;
        std::string jobs;
        std::string machines;
        double value = 0;
        std::string proven;
        if (fields >> name >> jobs >> machines >> value &&
            (name.starts_with(wanted) || jobs + "x" + machines == wanted)) {
            fields >> proven;
            instances.push_back({format, folder / (name + extension), 1, value, proven != "no"});
        }
    });
    return instances;
}

inline auto flow_shops(const std::string& wanted) { return shops("flowshop", "taillard", ".txt", wanted); }
inline auto job_shops(const std::string& wanted) { return shops("jobshop", "jsp", "", wanted); }
inline auto flexible_job_shops(const std::string& wanted) { return shops("fjsp", "fjsp", ".fjs", wanted); }

inline auto wt40_instances() { return tardiness_instances("wt40"); }
inline auto taillard_20_by_5_instances() { return flow_shops("20x5"); }

}  // namespace lotflow::testing
