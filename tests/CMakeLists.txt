find_package(Catch2 2.13 REQUIRED)

# Catch2's main is slow to compile and never hot.
add_library(catch_main OBJECT support/catch_main.cpp)
target_compile_options(catch_main PRIVATE -O0)
target_link_libraries(catch_main PUBLIC Catch2::Catch2)

# Makes the test program NAME_tests of all sources in the current folder. The other arguments are libraries to link.
function(lotflow_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name}_tests PRIVATE LOTFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The time of a test goes into compiling it; the code under test keeps the build's own optimisation.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE catch_main fmt::fmt ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER suites EXCLUDE REGEX "/(benchmarks|fuzz)/CMakeLists.txt$")
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
