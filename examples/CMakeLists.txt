# This folder is a project of its own as well: copy it to begin yours.
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.22)
  project(lotflow_examples LANGUAGES CXX)
  find_package(lotflow 0.1 REQUIRED)
  enable_testing()
endif()

# Builds NAME.cpp with a library. As a test, it must print these lines and no others.
function(example name library)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${library})
  if(CMAKE_PROJECT_NAME STREQUAL "lotflow")
    lotflow_compile_options(${name})
  endif()
  list(JOIN ARGN "\n" lines)
  add_test(NAME example_${name} COMMAND ${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${lines}\n$")
endfunction()

# In theory, a customer of this queue stays 1 / (2 - 1) = 1 h.
example(single_queue lotflow::engine
        "A customer stays (0.99|1.00|1.01) h, give or take 0.0[01] h")

example(own_rules lotflow::model
        "long starts at 1 h"
        "medium starts at 1 h"
        "short starts at 4 h")

# The lots end at 3, 4 and 6 h in the order a b c, at 4, 1 and 6 h in b a c, and at 6, 1 and 3 h in b c a.
example(fab_in_code lotflow::optimizer
        "As listed, the weighted tardiness is 2 h"
        "a b c: tardiness 2 h, cycle time 4.33 h"
        "b a c: tardiness 5 h, cycle time 3.67 h"
        "b c a: tardiness 15 h, cycle time 3.33 h")

# A lotflow that is part of your project has this library only with LOTFLOW_REPORT. The fab is that of fab_in_code.
if(TARGET lotflow::report)
  configure_file(three-lots.yaml three-lots.yaml COPYONLY)
  example(compare_and_search lotflow::report
          "edd: tardiness 5 h"
          "as_written: tardiness 2 h"
          "spt: tardiness 15 h"
          "3 schedules on the front, from a tardiness of 2 h"
          "The report is results/report.html")
endif()
