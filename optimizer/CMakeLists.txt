lotflow_library(optimizer)
target_link_libraries(lotflow_optimizer PUBLIC lotflow::model
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt TBB::tbb)
# Ranks refuse to work for another version.
target_compile_definitions(lotflow_optimizer PRIVATE LOTFLOW_VERSION="${PROJECT_VERSION}")
lotflow_unit_option(lotflow_optimizer -O1 optimizer/experiments/studies)

lotflow_public_headers(problem/solution.hpp run/optimize.hpp)
lotflow_public_headers(execution/stop.hpp)
lotflow_moved_header(optimizer/scheduling/optimize.hpp optimizer/run/optimize.hpp)

# ThreadSanitizer would take each of oneTBB's task objects for a race, since it cannot see the library hand them over.
# The file that holds oneTBB's templates is left out, and tells it of that order through execution/hand_over.hpp.
if(LOTFLOW_RACES)
  # It is optimised, or it would link to other units' instrumented copies of inline functions such as std::atomic's.
  set_source_files_properties(execution/threads.cpp PROPERTIES
                              COMPILE_OPTIONS "-fno-sanitize=thread;-O2"
                              COMPILE_DEFINITIONS LOTFLOW_RACES
                              SKIP_PRECOMPILE_HEADERS ON)
endif()
