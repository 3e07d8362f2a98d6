find_package(Catch2 REQUIRED)
find_package(nlohmann_json REQUIRED)

# What every test program needs. Tests are written for Catch2 2.13; support/catch3 lets them compile with Catch2 3.
add_library(test_basics INTERFACE)
target_include_directories(test_basics INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_basics INTERFACE LOTFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The time of a test goes into compiling it; the code under test keeps the build's own optimisation.
target_compile_options(test_basics INTERFACE -O0)
target_link_libraries(test_basics INTERFACE fmt::fmt)
if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC support/catch_main.cpp)
  target_compile_options(catch_main PRIVATE -O0 -fno-sanitize=undefined)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_link_libraries(test_basics INTERFACE catch_main)
else()
  target_include_directories(test_basics INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/support/catch3)
  target_link_libraries(test_basics INTERFACE Catch2::Catch2WithMain)
endif()

# One precompiled header serves all test programs.
if(LOTFLOW_PCH)
  file(CONFIGURE OUTPUT test_headers.cpp CONTENT "")
  add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/test_headers.cpp)
  target_link_libraries(test_headers PRIVATE test_basics)
  target_precompile_headers(test_headers PRIVATE ${LOTFLOW_COMMON_HEADERS} <catch2/catch.hpp>)
endif()

# Makes the test program NAME_tests of all sources below the current folder. The other arguments are libraries to link.
function(lotflow_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_basics ${ARGN})
  lotflow_unit_for_each_folder(${name}_tests)
  if(LOTFLOW_PCH)
    target_precompile_headers(${name}_tests REUSE_FROM test_headers)
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests --warn NoAssertions)
endfunction()

# The exit status of a suite that lacks something that it needs.
set(LOTFLOW_SKIPPED 77)

# Adds the suite NAME_shared: the tests of NAME_tests with the tag [.shared], which need data from LOTFLOW_SHARED.
# It ends at its first failure, so that a later skip cannot hide one.
function(lotflow_shared_tests name)
  add_test(NAME ${name}_shared COMMAND ${name}_tests [shared] --abort --warn NoAssertions)
  set_tests_properties(${name}_shared PROPERTIES SKIP_RETURN_CODE ${LOTFLOW_SKIPPED})
endfunction()

add_library(allocation_count OBJECT support/allocation_count.cpp)
target_link_libraries(allocation_count PRIVATE test_basics)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
list(FILTER suites EXCLUDE REGEX "/(benchmarks|fuzz|install/fetch)/CMakeLists.txt$")
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
