# The fuzz targets, to replay their stored inputs.
add_library(fuzz_targets OBJECT ../fuzz/accepted.cpp ../fuzz/targets.cpp)
target_link_libraries(fuzz_targets PRIVATE test_basics lotflow::model)

lotflow_tests(readers lotflow::model fuzz_targets)
