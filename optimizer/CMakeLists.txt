lotflow_library(optimizer)
target_link_libraries(lotflow_optimizer PUBLIC lotflow::model
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt TBB::tbb)
lotflow_build_quickly(lotflow_optimizer optimizer/experiments/studies)

lotflow_public_headers(problem/solution.hpp run/optimize.hpp)
lotflow_moved_header(optimizer/scheduling/optimize.hpp optimizer/run/optimize.hpp)

# ThreadSanitizer would take each of oneTBB's task objects for a race, since it cannot see the library hand them over.
# The two files that hold oneTBB's templates are left out, and tell it of that order through execution/hand_over.hpp.
if(LOTFLOW_RACES)
  set_source_files_properties(execution/in_order.cpp search/workers.cpp PROPERTIES
                              COMPILE_OPTIONS -fno-sanitize=thread
                              COMPILE_DEFINITIONS LOTFLOW_RACES
                              SKIP_PRECOMPILE_HEADERS ON)
endif()
