#pragma once
#include <cstdint>

// Upper limits on input, well above real use. They turn a slip or a damaged file into a message, where it would
// otherwise exhaust the memory. docs/files.md lists them.
namespace lotflow::limits {

inline constexpr std::int64_t kFileMegabytes = 256;
inline constexpr std::int64_t kYamlMegabytes = 64;
inline constexpr std::int64_t kYamlDepth = 64;
/// Keys and values, counted before parsing as commas, colons and line ends.
inline constexpr std::int64_t kYamlValues = 5'000'000;
/// How many values all aliases and merges of a file may stand for.
inline constexpr std::int64_t kAliasedValues = 4'000'000;
/// Of all parts of a workbook once they are unpacked, and of the text that the cells of one sheet stand for.
inline constexpr std::int64_t kWorkbookMegabytes = 256;
/// Of a workbook's styles, its list of sheets, one row or one text.
inline constexpr std::int64_t kWorkbookPieceMegabytes = 16;
inline constexpr std::int64_t kSheets = 1'000;
inline constexpr std::int64_t kCsvColumns = 16'384;

/// Of each file that an importer reads.
inline constexpr std::int64_t kImportMegabytes = 16;
inline constexpr std::int64_t kImportRows = 100'000;
/// Of one benchmark instance. The scenario that is made of it stays within the limits of YAML.
inline constexpr std::int64_t kImportOperations = 500'000;
inline constexpr std::int64_t kImportMachines = 10'000;

inline constexpr std::int64_t kMachines = 100'000;
inline constexpr std::int64_t kJobs = 10'000'000;
/// The lots of release streams that are in the fab at one time.
inline constexpr std::int64_t kReleasedLots = 1'000'000;
/// Of all machines together.
inline constexpr std::int64_t kTools = 1'000'000;
/// Each tool counts once for each of its machine's maintenance stops.
inline constexpr std::int64_t kToolStops = 2'000'000;
inline constexpr std::int64_t kStepsOfRoute = 100'000;
/// The steps of all jobs together. Here and below, each alternative and each timer counts as a step.
inline constexpr std::int64_t kOperations = 200'000'000;
/// A named route is compiled once for each lot size and choice of recipes. These are the steps of all such copies.
inline constexpr std::int64_t kVariantSteps = 5'000'000;
inline constexpr std::int64_t kAlternatives = 1'000;
inline constexpr std::int64_t kWafers = 1'000'000;
inline constexpr std::int64_t kMaintenanceOfMachine = 100;
/// Releases of one stream, and wafers between two stops.
inline constexpr std::int64_t kCount = 1'000'000'000'000;
inline constexpr std::int64_t kReplications = 100'000;
inline constexpr std::int64_t kTimersOfStep = 100;
inline constexpr std::int64_t kRepeats = 10'000;
inline constexpr std::int64_t kBatchSize = kJobs;
inline constexpr std::int64_t kPriority = 1'000'000'000;
inline constexpr double kWeight = 1e12;
inline constexpr double kCost = 1e15;

inline constexpr std::int64_t kPopulation = 100'000;
/// The keys of all members of a population together.
inline constexpr std::int64_t kPopulationKeys = 200'000'000;
inline constexpr std::int64_t kDecisions = 1'000;
inline constexpr std::int64_t kValuesOfDecision = 10'000;
inline constexpr std::int64_t kValuesOfAllDecisions = 1'000'000;
inline constexpr std::int64_t kEvaluations = 1'000'000'000'000'000;

}  // namespace lotflow::limits
