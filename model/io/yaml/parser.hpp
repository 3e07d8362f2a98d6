#pragma once
#include "model/io/text/text_file.hpp"
#include "model/io/yaml/node.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow {

/// Whether places get a line and column. The value of a command-line option needs none.
enum class Lines : std::uint8_t { counted, omitted };

/// The one document of a text, which is null if the text is empty. Throws InputError if it is not YAML or passes a
/// limit. Faults that leave the rest readable, such as a key given twice, go to `diagnostics`.
[[nodiscard]] YamlNode parse_yaml(const TextFile& file, YamlStore& store, Diagnostics& diagnostics,
                                  Lines lines = Lines::counted);

}  // namespace lotflow
