#pragma once
#include <memory>
#include <span>
#include <string_view>

#include "optimizer/search/search.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// A search, by the name that users give it.
struct Algorithm {
    std::string_view name;
    /// The workers must outlive the search.
    std::unique_ptr<Search> (*start)(Workers& workers, const SearchSettings& settings);
};

/// All algorithms. The first is the default.
[[nodiscard]] std::span<const Algorithm> algorithms();

}  // namespace lotflow
