#pragma once
#include <string>

namespace lotflow {

/// A file as it was read.
struct SourceFile {
    /// What the scenario calls it. Empty for the scenario's own text.
    std::string name;
    /// Where it was found.
    std::string path;
    /// A workbook as it is, and any text in UTF-8.
    std::string bytes;
};

}  // namespace lotflow
