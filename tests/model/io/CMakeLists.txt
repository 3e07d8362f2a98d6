# The fuzz targets, to replay their stored inputs.
add_library(fuzz_targets OBJECT ../../fuzz/accepted.cpp ../../fuzz/targets.cpp)
target_link_libraries(fuzz_targets PRIVATE test_basics lotflow::model Zip::Zip)

lotflow_tests(io lotflow::model fuzz_targets Zip::Zip)
lotflow_shared_tests(io)

# Inputs of many megabytes would take minutes under the sanitizers.
add_test(NAME io_large COMMAND io_tests [large] --warn NoAssertions)
set_tests_properties(io_large PROPERTIES LABELS plain)
