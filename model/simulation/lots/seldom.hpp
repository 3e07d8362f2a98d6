#pragma once

namespace lotflow {

/// Marks a branch that a simple fab does not take, so that the compiler lays the other out as straight code. Searches
/// run simple fabs millions of times. A whole fab waits for memory instead, and was measured to lose nothing by it.
[[nodiscard, gnu::always_inline]] inline bool seldom(bool condition) {
    return __builtin_expect(static_cast<long>(condition), 0) != 0;
}

}  // namespace lotflow
