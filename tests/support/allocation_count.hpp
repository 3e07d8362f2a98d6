#pragma once
#include <cstddef>

namespace lotflow::testing {

/// How often this thread has called operator new, apart from the over-aligned forms.
std::size_t allocation_count();

}  // namespace lotflow::testing
