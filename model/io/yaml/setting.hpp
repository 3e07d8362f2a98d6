#pragma once
#include <string_view>

#include "model/io/yaml/node.hpp"

namespace lotflow {

/// The document with the YAML text `value` at `path`. The original stays as it is, and so does every other use of an
/// anchor. Throws InputError.
///
/// Dots separate the parts of the path. A part is a key; the name, id or number (from 1) of a list item; or `*` for all
/// entries. Missing keys are made, and marked as implied unless the part starts with `+`.
[[nodiscard]] YamlNode with_setting(const YamlNode& root, std::string_view path, std::string_view value,
                                    YamlStore& store);

}  // namespace lotflow
