lotflow_library(optimizer)
target_link_libraries(lotflow_optimizer PUBLIC lotflow::model
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt TBB::tbb)
lotflow_build_quickly(lotflow_optimizer optimizer/studies)

# ThreadSanitizer would take each of oneTBB's task objects for a race, since it cannot see the library hand them over.
# The two files that hold oneTBB's templates are left out, and tell it of that order through parallel/hand_over.hpp.
if(LOTFLOW_RACES)
  set_source_files_properties(parallel/in_order.cpp search/workers.cpp PROPERTIES
                              COMPILE_OPTIONS -fno-sanitize=thread
                              COMPILE_DEFINITIONS LOTFLOW_RACES
                              SKIP_PRECOMPILE_HEADERS ON)
endif()
