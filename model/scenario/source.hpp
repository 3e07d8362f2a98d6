#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lotflow {

/// A place in an input. Lines and columns count from 1; 0 means unknown, as for data built in code.
struct Position {
    /// A file name, or the text of a command-line option.
    std::shared_ptr<const std::string> file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    /// They are the row and column of a workbook's cell, and `file` is "FILE:SHEET".
    bool is_cell = false;
};

/// Where an item of a scenario and each of its keys was written.
struct Source {
    struct Key {
        /// Refers to a string literal.
        std::string_view name;
        Position position;
    };

    Position position;
    std::vector<Key> keys;

    /// The place of the key, or of the whole item if the key was not written.
    [[nodiscard]] const Position& of(std::string_view key) const {
        for (const Key& written : keys) {
            if (written.name == key) return written.position;
        }
        return position;
    }
};

}  // namespace lotflow
